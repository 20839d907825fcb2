#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/orthogonal/weave/loom.hpp"

namespace orrery {

/// Temperatures are in bends.
struct Schedule {
    double hot = 0;
    double cold = 0;
    std::uint64_t work = 0;
    int fineRise = 0;  ///< Added to every edge's fine, fifty times in all.
};

/// Lowers the total price of the edges by simulated annealing. Each move shifts nodes or forces an edge onto
/// a straighter route, and routes anew whatever that displaces.
void anneal(Loom& loom, const Schedule& schedule, Random& random, Progress& progress);

}  // namespace orrery
