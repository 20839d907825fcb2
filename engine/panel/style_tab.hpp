#pragma once

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// A menu of measures; returns the one that was clicked.
std::optional<Measure> drawMeasureMenu(Ui& ui, const char* name, std::span<const Measure> measures,
                                       const Measure& current);

/// Returns what the user wants a file dialog for.
std::optional<FilePurpose> drawStyleTab(Ui& ui);

}  // namespace orrery::engine::gui
