#pragma once

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// Draws the style options. Returns what the user wants a file dialog for.
std::optional<FilePurpose> drawStyleTab(Ui& ui);

}  // namespace orrery::engine::gui
