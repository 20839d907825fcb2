#include "layouts3d/planar/rows.hpp"

namespace orrery {

std::vector<LayoutInfo> planarRows() {
    return {};
}

}  // namespace orrery
