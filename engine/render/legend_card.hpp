#pragma once

#include <optional>

#include "engine/labels/canvas.hpp"
#include "engine/scene/appearance.hpp"
#include "engine/scene/theme.hpp"

namespace orrery::engine {

/// Draws the legend in the upper left corner and returns where, unless it is empty or there is no room.
std::optional<Rect> drawLegend(Canvas& canvas, const Legend& legend, const Theme& theme);

}  // namespace orrery::engine
