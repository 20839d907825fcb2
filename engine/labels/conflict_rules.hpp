#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "engine/graphics/rect.hpp"

namespace orrery::engine {

/// Chooses at most one of each feature's rectangles, so that no two overlap and many features get one: Wagner
/// and Wolff 1998, as Kaufmann and Wagner's Drawing Graphs (section 10.5.2) gives it. Features come by
/// falling importance and their rectangles by falling preference, which settles what the paper leaves open.
/// Returns the number of each feature's rectangle.
std::vector<std::optional<std::size_t>> chooseByRules(std::span<const std::vector<Rect>> features);

}  // namespace orrery::engine
