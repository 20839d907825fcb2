#include "engine/scene/match_tree.hpp"

#include <algorithm>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace orrery::engine {

MatchTree::MatchTree(std::span<const NodeId> nodes, const Drawing& drawing, Progress& progress) {
    constexpr std::uint32_t mostInLeaf = 4;
    if (nodes.empty()) return;
    matches_.reserve(nodes.size());
    for (const NodeId node : nodes) matches_.push_back({drawing.positions[node], drawing.radii[node], node});
    cells_.push_back({.count = static_cast<std::uint32_t>(nodes.size())});
    for (std::size_t number = 0; number < cells_.size(); ++number) {
        const Cell cell = cells_[number];
        const std::span own = std::span(matches_).subspan(cell.first, cell.count);
        if (own.size() > 10'000) progress.report("Lighting the matches", 0);
        glm::dvec3 low = own.front().place;
        glm::dvec3 high = low;
        for (const Match& each : own) {
            low = glm::min(low, each.place);
            high = glm::max(high, each.place);
        }
        const glm::dvec3 middle = (low + high) / 2.0;
        cells_[number].bounds = {middle, glm::distance(low, high) / 2};
        if (own.size() <= mostInLeaf) continue;

        const glm::dvec3 sides = high - low;
        const int flatAxis = sides.x >= sides.y ? 0 : 1;
        const int axis = sides[flatAxis] >= sides.z ? flatAxis : 2;
        const bool firstIsLow = own.front().place[axis] < middle[axis];
        const auto others = std::ranges::partition(own.subspan(1), [&](const Match& each) {
            return (each.place[axis] < middle[axis]) == firstIsLow;
        });
        // Nodes at one place are halved by their order.
        const auto second = static_cast<std::uint32_t>(others.empty() ? own.size() / 2 : others.size());
        cells_[number].halves = static_cast<std::uint32_t>(cells_.size());
        cells_.push_back({.first = cell.first, .count = cell.count - second});
        cells_.push_back({.first = cell.first + cell.count - second, .count = second});
    }
}

}  // namespace orrery::engine
