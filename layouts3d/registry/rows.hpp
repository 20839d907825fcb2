#pragma once

#include <vector>

#include "layouts3d/registry/registry.hpp"

namespace orrery {

// The registry's rows for each family of layouts. They are defined under rows/.

std::vector<LayoutInfo> treeRows();
std::vector<LayoutInfo> hyperbolicRows();
std::vector<LayoutInfo> mapRows();
std::vector<LayoutInfo> springRows();
std::vector<LayoutInfo> orthogonalRows();
std::vector<LayoutInfo> layeredRows();
std::vector<LayoutInfo> clusteringRows();
std::vector<LayoutInfo> circularRows();
std::vector<LayoutInfo> planarRows();

}  // namespace orrery
