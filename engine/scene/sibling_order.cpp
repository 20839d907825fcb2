#include "engine/scene/sibling_order.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::engine {

SiblingOrder::SiblingOrder(const H3Tree& h3) {
    std::uint32_t total = 0;
    for (std::uint32_t first = 0; const std::uint32_t end : h3.tree.childStarts) {
        if (end - first >= fewestSorted) {
            families_.push_back({first, end - first, total});
            total += end - first;
        }
        first = end;
    }
    children_ = filled<std::vector<Child>>(total);
    const auto sortFamilies = [&](std::uint32_t from, std::uint32_t to) {
        std::vector<std::pair<float, std::uint32_t>> keyed;
        for (const auto [first, count, offset] : std::span(families_).subspan(from, to - from)) {
            const double least = leastBreadth(count);
            keyed.clear();
            for (std::uint32_t rank = first; rank < first + count; ++rank) {
                const double angle = breadth(2 * std::exp(-childAt(h3, rank).distance), least);
                keyed.emplace_back(static_cast<float>(lot(rank) / (angle * angle)), rank);
            }
            std::ranges::sort(keyed);
            std::ranges::transform(keyed, children_.begin() + offset,
                                   [&](auto entry) { return childAt(h3, entry.second); });
        }
    };
    parallelChunks(0, static_cast<std::uint32_t>(families_.size()), sortFamilies, 64);
}

SiblingOrder::Children SiblingOrder::between(std::uint32_t firstRank, std::uint32_t endRank) const {
    Children children{firstRank, endRank - firstRank};
    if (children.count >= fewestSorted)
        children.sorted =
            &children_[std::ranges::lower_bound(families_, firstRank, {}, &LargeFamily::firstRank)->offset];
    return children;
}

}  // namespace orrery::engine
