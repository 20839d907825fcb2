#pragma once

#include <vector>

#include "engine/labels/canvas.hpp"
#include "engine/render/frame_spec.hpp"
#include "engine/scene/theme.hpp"

namespace orrery::engine {

/// The cards with the caption and the measures. Adds their places to `taken`.
void drawCaptions(const Titles& titles, const Theme& theme, Canvas& canvas, std::vector<Rect>& taken);

/// Dims the whole picture behind the title.
void drawTitleCard(const Titles& titles, const Theme& theme, Canvas& canvas);

}  // namespace orrery::engine
