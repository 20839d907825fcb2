#pragma once

#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// The nodes and edges that the scene shows, in its colours, at the places that `drawing` gives them.
Model solidModel(const Scene& scene, const Drawing& drawing);

}  // namespace orrery::engine
