#pragma once

#include "engine/camera/camera.hpp"
#include "engine/scene/scene.hpp"

// Where to put the camera. `aspect` is the picture's width over its height.

namespace orrery {

/// The whole scene from the direction that shows it best.
Camera openingView(const Scene& scene, double aspect);

/// The whole scene, looking the way `camera` does.
Camera wholeView(const Scene& scene, const Camera& camera, double aspect);

/// A node with what hangs below it, or among its neighbours if nothing does.
Camera nodeView(const Scene& scene, NodeId node, const Camera& camera, double aspect);

}  // namespace orrery
