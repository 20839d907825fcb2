#pragma once

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// What is known of the hovered node or edge, or else of the selection, or else of the graph.
/// Returns the height at which all of it would show.
float drawDetails(Ui& ui, Pick hovered);

}  // namespace orrery::engine::gui
