#pragma once

#include "engine/panel/widgets.hpp"

namespace orrery {

/// A menu of measures; returns the one that was clicked.
std::optional<Measure> drawMeasureMenu(Ui& ui, const char* name, std::span<const Measure> measures,
                                       const Measure& current);

/// Returns true if the user wants to choose a model for the nodes.
bool drawStyleTab(Ui& ui);

}  // namespace orrery
