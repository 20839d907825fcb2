#pragma once

#include "engine/panel/widgets.hpp"
#include "engine/scene/style_options.hpp"

namespace orrery::engine::gui {

/// A menu of measures; returns the one that was clicked.
std::optional<Measure> drawMeasureMenu(Ui& ui, const char* name, std::span<const Measure> measures,
                                       const Measure& current);

/// Draws a control for each option of the group that suits the scene, with checkboxes in `grid`. Returns what
/// the user wants a file dialog for.
std::optional<FilePurpose> drawStyleOptions(Ui& ui, StyleGroup group, SwitchGrid& grid);
std::optional<FilePurpose> drawStyleOptions(Ui& ui, StyleGroup group);

}  // namespace orrery::engine::gui
