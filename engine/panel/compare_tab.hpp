#pragma once

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// The number of panes and how they are linked. Returns what the user wants a file dialog for.
std::optional<FilePurpose> drawCompareTab(Ui& ui);

}  // namespace orrery::engine::gui
