#include "layouts3d/trees/spreading.hpp"

#include <algorithm>
#include <limits>

namespace orrery {

void BeadSpreader::pool(double place) {
    Pool last{place, 1};
    for (; !pools_.empty() && pools_.back().mean > last.mean; pools_.pop_back()) {
        last.count += pools_.back().count;
        last.mean += (pools_.back().mean - last.mean) * pools_.back().count / last.count;
    }
    pools_.push_back(last);
}

bool BeadSpreader::spread(std::span<Bead> beads) {
    // With the widths before each bead taken away, the places need only ascend.
    pools_.clear();
    double taken = 0;
    double least = std::numeric_limits<double>::lowest();
    for (Bead& bead : beads) {
        taken += bead.halfWidth;
        pool(bead.place - taken);
        bead.place = taken;
        bead.least = least = std::max(least, bead.least - taken);
        bead.most -= taken;
        taken += bead.halfWidth;
    }
    double most = std::numeric_limits<double>::max();
    for (std::size_t at = beads.size(); at-- > 0;) {
        Bead& bead = beads[at];
        most = std::min(most, bead.most);
        if (bead.least > most) return false;
        bead.place += std::clamp(pools_.back().mean, bead.least, most);
        if (--pools_.back().count == 0) pools_.pop_back();
    }
    return true;
}

}  // namespace orrery
