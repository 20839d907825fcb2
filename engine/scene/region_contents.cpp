#include "engine/scene/region_contents.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/drawing/regions.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::engine {

RegionContents findRegionContents(const Hierarchy& tree, const Appearance& appearance,
                                  const VisibleGeometry& visible) {
    RegionContents contents;
    if (!visible.regions || (visible.standIn.empty() && appearance.nodeSizes.empty())) return contents;
    struct Sums {
        std::uint32_t shown = 0;
        std::uint32_t leaves = 0;
        float ink = 0;  ///< Of the leaves. A dot's area grows about as the fourth power of its size.
    };
    auto sums = filled<std::vector<Sums>>(tree.order.size());
    for (std::size_t rank = sums.size(); rank-- > 0;) {
        Sums below;
        for (std::uint32_t child = tree.childStarts[rank]; child < tree.childStarts[rank + 1]; ++child)
            below = {below.shown + sums[child].shown, below.leaves + sums[child].leaves,
                     below.ink + sums[child].ink};
        const NodeId node = tree.order[rank];
        if (!visible.shows(node)) {
            contents.holdAllShown = contents.holdAllShown && below.shown == 0;
        } else if (below.shown++ == 0) {
            const float size = appearance.nodeSizes.empty() ? 0 : appearance.nodeSizes[node];
            below = {1, 1, size * size * size * size};
        }
        sums[rank] = below;
    }
    contents.all.reserve(visible.regions->all.size());
    for (const SubtreeRegion& region : visible.regions->all) {
        const auto [shown, leaves, ink] = sums[tree.rank[region.node]];
        contents.all.push_back({shown, std::sqrt(std::sqrt(ink / static_cast<float>(std::max(leaves, 1U))))});
    }
    return contents;
}

}  // namespace orrery::engine
