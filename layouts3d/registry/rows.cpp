// Gathers the rows that each subject's folder declares.

#include "layouts3d/circular/rows.hpp"

#include <algorithm>
#include <iterator>

#include "layouts3d/clustering/rows.hpp"
#include "layouts3d/layered/rows.hpp"
#include "layouts3d/orthogonal/rows.hpp"
#include "layouts3d/planar/rows.hpp"
#include "layouts3d/spring/rows.hpp"
#include "layouts3d/trees/rows.hpp"

namespace orrery {

std::span<const LayoutInfo> layouts() {
    static const std::vector rows = [] {
        std::vector<LayoutInfo> all;
        for (const auto rowsOf :
             {treeRows, springRows, orthogonalRows, layeredRows, clusteringRows, circularRows, planarRows})
            std::ranges::move(rowsOf(), std::back_inserter(all));
        return all;
    }();
    return rows;
}

}  // namespace orrery
