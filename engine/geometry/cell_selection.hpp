#pragma once

#include <functional>

#include "engine/geometry/cell_queue.hpp"

namespace orrery::engine {

/// A cell whose marks stand in for those of the cells below it that are left out.
struct SelectedCell {
    CellQueue::Entry entry;
    float nodeWeight = 1;
    float edgeWeight = 1;
    float keptIfReceded = 1;  ///< A factor for both, in a layer that recedes.
};

/// Takes cells from the queue while `accept` says so. The weights keep the total of the nodes and of the
/// edges, and pass from a cell to its halves as those grow on screen, so that detail never pops.
std::vector<SelectedCell> selectCells(CellQueue queue,
                                      const std::function<bool(const CellQueue::Entry&)>& accept);

}  // namespace orrery::engine
