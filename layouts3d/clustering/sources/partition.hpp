#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "layouts3d/core/buckets.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery::clustering {

/// One level of clusters.
struct Partition {
    static constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

    std::vector<std::uint32_t> ofNode;  ///< Below `count`, or none.
    std::uint32_t count = 0;

    /// Every node in a part of its own.
    static Partition singletons(std::uint32_t nodes);

    Buckets<std::uint32_t> parts() const;

    /// Both drop the empty parts.
    void numberByFirstNode();
    void numberLargestFirst();
};

/// Unnamed clusters, the largest first.
Clusters flatClusters(Partition partition);

}  // namespace orrery::clustering
