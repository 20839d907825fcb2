#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/drawing/regions.hpp"
#include "layouts3d/trees/branch_lengths.hpp"
#include "layouts3d/trees/subtree_weights.hpp"

namespace orrery {

struct LandscapeOptions {
    Surface::Shape surface = Surface::Shape::Level;
    double height = 1;  ///< Stretches the trunks.
    const BranchLengths* lengths =
        nullptr;  ///< If given, they decide how far each node hangs below its root.
};

/// The map of mapRegions() on a surface. Leaves lie on it, and each inner node stands over the middle of its
/// region, the higher the wider that is. One that has no room there stands over its own cell. No two nodes
/// overlap.
Drawing landscape(const Hierarchy& tree, const SubtreeWeights& weights, const LandscapeOptions& options,
                  Progress& progress);

/// The level landscape's map in the plane z = 0, with every node in its own cell.
Drawing treemap(const Hierarchy& tree, const SubtreeWeights& weights, Progress& progress);

}  // namespace orrery
