#pragma once

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// The overlay of keys.
void drawHelp(Ui& ui, bool& open);

}  // namespace orrery::engine::gui
