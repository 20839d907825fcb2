#pragma once

#include "layouts3d/trees/branch_lengths.hpp"
#include "layouts3d/trees/cone.hpp"

namespace orrery {

/// The cone tree with each node moved along the axis, so that its depth is in proportion to its distance from
/// its root. Where that brings nodes close together, they shrink.
Drawing coneTreeByLengths(const Hierarchy& tree, const BranchLengths& lengths, const ConeOptions& options,
                          std::uint64_t seed, Progress& progress);

}  // namespace orrery
