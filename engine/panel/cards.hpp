#pragma once

#include <vector>

#include "engine/app/window_layout.hpp"
#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// Draws the toolbar, progress and status over the scene. Returns the areas that they cover.
std::vector<Rect> drawCards(Ui& ui, const WindowLayout& areas);

/// Undo, Redo and Frame all. A width of 0 fits each to its text.
void drawHistoryButtons(Ui& ui, float width);

}  // namespace orrery::engine::gui
