#pragma once

#include <vector>

#include "engine/scene/scene.hpp"
#include "engine/scene/unused.hpp"

namespace orrery::engine {

/// Within settings that the scene uses, the single values that it does not: numbers that stand for nothing,
/// and the layout's options that are not those of `base`.
std::vector<Unused> unusedValues(const Scene& scene, const SceneSettings& base);

}  // namespace orrery::engine
