#pragma once

#include <array>

#include "engine/app/window_layout.hpp"
#include "engine/compare/edge_statistics.hpp"
#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// What a comparison adds to the window: each pane's header and frame, and beneath them the table and charts.
class ComparisonPanel {
public:
    void draw(Ui& ui, const WindowLayout& areas);

private:
    std::array<AsyncResult<EdgeStatistics>, Comparison::mostPanes> statistics_;
};

}  // namespace orrery::engine::gui
