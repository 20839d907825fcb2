#include "layouts3d/circular/rows.hpp"

namespace orrery {

std::vector<LayoutInfo> circularRows() {
    return {};
}

}  // namespace orrery
