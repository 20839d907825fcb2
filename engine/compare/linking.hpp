#pragma once

#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// The node of `to` with the id that `node` has in `from`; noNode if there is none.
NodeId sameNode(const Dataset& from, NodeId node, const Dataset& to);
/// The same for an edge, by its ends.
EdgeId sameEdge(const Dataset& from, EdgeId edge, const Dataset& to);

/// Whether a pane with this scene moves with the others.
inline bool canLinkCamera(const Scene& scene) {
    return scene.laidOut->hasFixedPositions() && scene.visible->shownCount > 0;
}

/// A pane's scene, and the camera that frames all of it.
struct LinkedPane {
    const Scene& scene;
    Camera home;
};

/// `follower`'s camera turned as `camera` is in `leader`.
Camera turnedAlong(const Scene& leader, const Camera& camera, const Scene& follower);

/// The camera that does in `follower` what `camera` does in `leader`: it is turned, zoomed and panned alike,
/// and if it is close to the selection, it is close to the selection there too.
Camera linkedCamera(const LinkedPane& leader, const Camera& camera, const LinkedPane& follower);

/// The leader's style, but for colours and sizes that the follower has no values for.
Style linkedStyle(const Style& leader, const Scene& follower);

}  // namespace orrery::engine
