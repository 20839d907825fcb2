#pragma once

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// Folding by level, the vicinity of the selection, and the filter by value.
void drawFilterTab(Ui& ui);

}  // namespace orrery::engine::gui
