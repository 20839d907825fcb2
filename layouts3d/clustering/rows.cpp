#include "layouts3d/clustering/rows.hpp"

namespace orrery {

std::vector<LayoutInfo> clusteringRows() {
    return {};
}

}  // namespace orrery
