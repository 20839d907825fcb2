#pragma once

#include "engine/camera/camera.hpp"
#include "engine/scene/scene.hpp"

// Where to put the camera. `aspect` is the picture's width over its height.

namespace orrery::engine {

/// About this many nodes or bends are enough to frame a drawing by.
inline constexpr std::size_t framingSample = 30'000;

Ball ballOf(const Scene& scene, NodeId node);
/// Of those of the nodes that are on show, or of a sample if they are many.
std::vector<Ball> ballsOf(const Scene& scene, std::span<const NodeId> nodes);

/// Adds the corners of a node's region, or with noNode those of the whole map, if the scene is a map whose
/// leaves are tiles. Those can reach far past their nodes.
void addTileCorners(const Scene& scene, NodeId node, std::vector<Ball>& balls);

/// What the scene has on show.
Exhibit exhibitOf(const Scene& scene);

/// The whole scene from the direction that shows it best.
inline Camera openingView(const Scene& scene, const PictureFormat& format) {
    return scene.geometry().openingView(scene, format);
}

/// The whole scene from a viewpoint that was found for a picture of `fittedAspect`.
Camera viewFrom(const Scene& scene, Viewpoint viewpoint, const PictureFormat& format,
                double fittedAspect = ViewpointOptions().aspect);

/// The whole scene, looking the way `camera` does, with room for the legend, the toolbar and labels.
inline Camera wholeView(const Scene& scene, const Camera& camera, const PictureFormat& format) {
    return scene.geometry().wholeView(scene, camera, format);
}

/// A node with its relations: its family in a tree, and otherwise its neighbours.
inline Camera nodeView(const Scene& scene, NodeId node, const Camera& camera, const PictureFormat& format) {
    return scene.geometry().nodeView(scene, node, camera, format);
}

/// The same, turned as little as it takes for nothing to be in front of the node.
Camera clearNodeView(const Scene& scene, NodeId node, const Camera& camera, double aspect);

Camera clusterView(const Scene& scene, ClusterId cluster, const Camera& camera, double aspect);

/// A ball around everything on show.
Ball boundsOf(const Scene& scene);

}  // namespace orrery::engine
