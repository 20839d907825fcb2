#pragma once

#include <cstdint>
#include <vector>

#include "layouts3d/spring/common/solver.hpp"

namespace orrery::force {

struct Spring {
    std::uint32_t node = 0;
    float strength = 1;
};

/// A network, or a coarser likeness of it whose nodes and springs each stand for several.
struct Level {
    RowsOf<Spring> springs;
    std::vector<float> charges;
    std::vector<std::uint32_t> parents;  ///< Each node's number on the next coarser level.

    std::uint32_t size() const { return springs.size(); }
};

/// The level that has a node for each of the `groupCount` parents of `fine`. Charges and strengths add up.
Level merged(const Level& fine, std::uint32_t groupCount, const Pulse& pulse);

/// The network itself and ever coarser levels, down to a few nodes. Each has at most half the nodes of the
/// one before, whatever the degrees: nodes merge along heavy edges, and those left over with others that
/// share their neighbour (two-hop matching; LaSalle et al. 2015). A component that is down to one node stays
/// so.
std::vector<Level> coarsen(const Network& network, const Setting& setting);

}  // namespace orrery::force
