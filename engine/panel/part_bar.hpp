#pragma once

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// Says which part of the graph is on show, with links back and a choice of steps. Nothing for a whole graph.
void drawPartBar(Ui& ui);

}  // namespace orrery::engine::gui
