#pragma once

#include <array>

#include "engine/app/floor_plan.hpp"
#include "engine/compare/edge_figures.hpp"
#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// What a comparison adds to the window: each pane's header and frame, and beneath them the table and charts.
class Board {
public:
    void draw(Ui& ui, const FloorPlan& plan);

private:
    std::array<Memo<EdgeFigures>, Comparison::mostPanes> figures_;
};

}  // namespace orrery::engine::gui
