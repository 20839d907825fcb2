#include "layouts3d/layered/rows.hpp"

namespace orrery {

std::vector<LayoutInfo> layeredRows() {
    return {};
}

}  // namespace orrery
