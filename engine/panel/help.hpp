#pragma once

#include "engine/panel/widgets.hpp"

namespace orrery {

/// The overlay of keys.
void drawHelp(Ui& ui, bool& open);

}  // namespace orrery
