#pragma once

#include <algorithm>

#include "layouts3d/planar/renumbering.hpp"
#include "layouts3d/planar/topology/planarisation.hpp"

namespace orrery::planar {

/// A component to draw, which has an edge at least.
struct Job {
    const Renumbering& numbering;
    const Graph& graph;  ///< In those numbers.
    const Planariser& planariser;
    double share;  ///< Its part of the whole graph's edges, and so of the work.
    Random& random;
    Progress& progress;

    /// How often to do something, at most `most` times, if all components together may spend `work` edges on
    /// it.
    int repeats(double work, int most) const {
        const double edges = graph.edgeCount() + 2.0 * planariser.crossings();
        return static_cast<int>(std::clamp(share * work / edges, 1.0, static_cast<double>(most)));
    }

    /// The first trial takes the standard embedding, and later ones any.
    Planarisation embedding(int trial) const {
        progress.report("Joining the blocks", trial);
        return trial == 0 ? planariser.standard() : planariser.varied(random);
    }
};

}  // namespace orrery::planar
