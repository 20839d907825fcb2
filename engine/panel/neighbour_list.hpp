#pragma once

#include <array>
#include <memory>
#include <vector>

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// A node's outgoing or incoming neighbours in the whole graph.
class NeighbourList {
public:
    void draw(Ui& ui, NodeId node);

private:
    void list(const Dataset& whole, NodeId node);

    std::weak_ptr<const Dataset> graph_;
    NodeId node_ = noNode;
    std::array<std::vector<NodeId>, 2>
        sides_;  ///< The outgoing, or all in an undirected graph, and the incoming.
    std::size_t side_ = 0;
};

}  // namespace orrery::engine::gui
