#include "layouts3d/spring/rows.hpp"

namespace orrery {

std::vector<LayoutInfo> springRows() {
    return {};
}

}  // namespace orrery
