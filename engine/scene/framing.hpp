#pragma once

#include "engine/camera/camera.hpp"
#include "engine/scene/scene.hpp"

// Where to put the camera. `aspect` is the picture's width over its height.

namespace orrery::engine {

/// What the scene has on show.
Exhibit exhibitOf(const Scene& scene);

/// The whole scene from the direction that shows it best.
Camera openingView(const Scene& scene, double aspect);

Camera viewFrom(const Scene& scene, const Viewpoint& viewpoint, double aspect);

/// The whole scene, looking the way `camera` does.
Camera wholeView(const Scene& scene, const Camera& camera, double aspect);

/// A node with what hangs below it, or among its neighbours if nothing does.
Camera nodeView(const Scene& scene, NodeId node, const Camera& camera, double aspect);

/// The same, turned as little as it takes for nothing to be in front of the node.
Camera clearNodeView(const Scene& scene, NodeId node, const Camera& camera, double aspect);

Camera clusterView(const Scene& scene, ClusterId cluster, const Camera& camera, double aspect);

/// Around everything on show.
Ball boundsOf(const Scene& scene);

}  // namespace orrery::engine
