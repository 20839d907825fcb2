#pragma once

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// The registry's layouts and their options.
void drawLayoutTab(Ui& ui);

/// True if another layout was chosen.
bool drawLayoutMenu(Ui& ui, Pace pace);

}  // namespace orrery::engine::gui
