#pragma once

#include "engine/panel/neighbour_list.hpp"

namespace orrery::engine::gui {

/// What there is to say about the hovered thing, or else the selection, or else the graph.
class Details {
public:
    /// Returns the height that it would like.
    float draw(Ui& ui, Pick hovered);

private:
    void drawNode(Ui& ui, NodeId own);

    NeighbourList neighbours_;
    NodeId selection_ = noNode;
};

}  // namespace orrery::engine::gui
