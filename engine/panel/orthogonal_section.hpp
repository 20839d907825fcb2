#pragma once

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// An orthogonal drawing's measures, its compaction, and the player of a Split&Push run.
void drawOrthogonalSection(Ui& ui);

}  // namespace orrery::engine::gui
