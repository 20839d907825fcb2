#pragma once

#include <cstdint>

#include "layouts3d/clustering/sources/network.hpp"
#include "layouts3d/core/progress.hpp"

namespace orrery::clustering {

struct LeidenOptions {
    double resolution = 1;
    std::uint64_t seed = 1;
    std::uint32_t mostIterations = 2;  ///< It stops sooner when one gains next to nothing.
};

struct Communities {
    Partition partition;
    double modularity = 0;  ///< At the resolution that was asked for.
};

/// Traag, Waltman and van Eck, "From Louvain to Leiden: guaranteeing well-connected communities" (2019), with
/// modularity as the quality. Every community is connected.
Communities leiden(const Network& network, const LeidenOptions& options, Progress& progress);

}  // namespace orrery::clustering
