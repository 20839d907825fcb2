#include "engine/geometry/cell_selection.hpp"

#include <glm/common.hpp>

namespace orrery::engine {

std::vector<SelectedCell> selectCells(CellQueue queue,
                                      const std::function<bool(const CellQueue::Entry&)>& accept) {
    std::vector<SelectedCell> cells;
    while (!queue.empty() && accept(queue.top())) cells.push_back({queue.take()});
    if (queue.empty()) return cells;

    const double cutoff = queue.top().pixels;
    std::vector<float> presence(cells.size(), 1);
    const auto standIn = [&](const CellQueue::Entry& entry, float share) {
        if (entry.cell == 0 || share == 0) return;
        const DetailTree::Cell& region = entry.detail().cells()[entry.cell];
        SelectedCell& parent = cells[entry.parent];
        const auto ratio = [&](std::size_t absent, std::size_t present) {
            return share * static_cast<float>(absent) / static_cast<float>(std::max<std::size_t>(present, 1));
        };
        // The parent's nodes would show in the picture what lies outside it.
        if (entry.showsNodes) {
            parent.nodeWeight += ratio(region.regionCount, entry.detail().nodesOf(parent.entry.cell).size());
        }
        if (entry.showsNodes || !parent.entry.showsNodes)
            parent.edgeWeight += ratio(region.regionEdges, entry.detail().edgesOf(parent.entry.cell).size());
    };
    for (std::size_t at = 0; at < cells.size(); ++at) {
        const CellQueue::Entry& entry = cells[at].entry;
        if (entry.cell == 0) continue;
        const auto opening = static_cast<float>(glm::smoothstep(cutoff, 1.25 * cutoff + 1e-30, entry.pixels));
        presence[at] = presence[entry.parent] * opening;
        standIn(entry, 1 - opening);
    }
    for (const CellQueue::Entry& entry : queue.waiting()) standIn(entry, 1);
    for (std::size_t at = 0; at < cells.size(); ++at) {
        cells[at].nodeWeight *= presence[at];
        cells[at].edgeWeight *= presence[at];
    }
    return cells;
}

}  // namespace orrery::engine
