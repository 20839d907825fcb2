#include "engine/scene/sibling_order.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::engine {

SiblingOrder::SiblingOrder(const H3Tree& h3) : children_(filled<std::vector<Child>>(h3.tree.order.size())) {
    const Hierarchy& tree = h3.tree;
    const auto sortFamilies = [&](std::uint32_t from, std::uint32_t to) {
        std::vector<std::pair<float, std::uint32_t>> keyed;
        for (std::uint32_t family = from; family < to; ++family) {
            const std::uint32_t first = family == 0 ? 0 : tree.childStarts[family - 1];
            const std::uint32_t end = tree.childStarts[family];
            if (first == end) continue;
            const double least = leastBreadth(end - first);
            keyed.clear();
            for (std::uint32_t rank = first; rank < end; ++rank) {
                const double angle = breadth(2 * std::exp(-h3.steps[tree.order[rank]].distance), least);
                keyed.emplace_back(static_cast<float>(lot(rank) / (angle * angle)), rank);
            }
            std::ranges::sort(keyed);
            std::ranges::transform(keyed, children_.begin() + first, [&](auto entry) {
                const HyperbolicStep& step = h3.steps[tree.order[entry.second]];
                return Child{step.direction, step.distance, entry.second};
            });
        }
    };
    parallelChunks(0, static_cast<std::uint32_t>(tree.childStarts.size()), sortFamilies);
}

}  // namespace orrery::engine
