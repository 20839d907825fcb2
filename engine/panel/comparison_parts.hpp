#pragma once

#include <span>

#include "engine/compare/edge_statistics.hpp"
#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

Color colorOfPane(const Ui& ui, std::size_t pane);
/// The pane's letter on its colour.
void drawPaneBadge(const Ui& ui, glm::vec2 centre, std::size_t pane);

/// For each pane, its run.
using PaneRuns = std::vector<std::optional<std::size_t>>;

/// Every run with its measures, the best of each marked, and the differences from the baseline.
void drawRunTable(Ui& ui, const PaneRuns& shown, glm::vec2 size);

/// Volume against bends with the Pareto front, or two other measures where there are none of those.
void drawRunPlot(Ui& ui, const PaneRuns& shown, glm::vec2 size);

/// `values` has each pane's, or null. A click on a bar lights its edges in every pane.
void drawHistogram(Ui& ui, const char* title, std::span<const SortedEdges* const> values, bool whole,
                   glm::vec2 size);

}  // namespace orrery::engine::gui
