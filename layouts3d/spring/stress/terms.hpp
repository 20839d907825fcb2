#pragma once

#include <cstdint>
#include <vector>

#include "layouts3d/spring/common/solver.hpp"
#include "layouts3d/spring/kernels/kernels.hpp"

namespace orrery::force {

/// A node whose distance to every other is known, and which stands in for those around it.
struct Pivot {
    std::uint32_t node = 0;
    float radius = 0;              ///< Of the region that it stands for.
    float farthest = 0;            ///< The greatest of the distances.
    std::vector<float> distances;  ///< Padded to whole blocks with zeros.
};

/// The pairs of nodes whose distances are to be matched. In a small network every node is a pivot, which
/// gives all pairs. In a large one each node has exact terms for its nearest, and a sample of pivots for the
/// rest (after Ortmann, Klimenta and Brandes 2017), so memory is linear.
struct StressTerms {
    std::vector<Pivot> pivots;
    std::vector<std::vector<NearBlock>> near;  ///< Each holds one term for every node.
    std::vector<float> horizons;  ///< For each node, the distance from which on the pivots count.
};

StressTerms chooseTerms(const Network& network, const Setting& setting);

}  // namespace orrery::force
