#pragma once

#include "engine/film/film.hpp"
#include "engine/scene/unused_settings.hpp"

namespace orrery::engine {

/// The keyframes' scenes, in order.
Scenes scenesOf(const Film& film);

/// The fields of the tour and of its keyframes that do not show in the film, apart from what its first
/// keyframe took from `base`.
std::vector<Unused> unusedFields(const Film& film, const SceneSettings& base);

/// The film's tour as it is to be stored; see dropUnusedParts().
Tour withoutUnusedParts(const Film& film);

}  // namespace orrery::engine
