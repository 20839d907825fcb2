#include "layouts3d/registry/rows.hpp"

#include <algorithm>
#include <iterator>

namespace orrery {

std::span<const LayoutInfo> layouts() {
    static const std::vector rows = [] {
        std::vector<LayoutInfo> all;
        for (const auto rowsOf : {mapRows, treeRows, hyperbolicRows, springRows, orthogonalRows, layeredRows,
                                  clusteringRows, circularRows, planarRows})
            std::ranges::move(rowsOf(), std::back_inserter(all));
        return all;
    }();
    return rows;
}

}  // namespace orrery
