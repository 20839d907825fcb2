#pragma once

#include <cstdint>
#include <vector>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/orthogonal/split/split_run.hpp"
#include "layouts3d/orthogonal/split_and_push.hpp"

namespace orrery {

/// Edges that leave a vertex by the same port, and the ports at right angles that one of them may take.
struct PortClash {
    NodeId vertex;
    std::vector<EdgeId> edges;
    std::vector<Direction> ways;
};

/// The choices that Split&Push leaves open. The phases find what is wrong; a strategy picks the split.
class SplitStrategy {
public:
    virtual ~SplitStrategy() = default;

    /// Performs a split that gives a vertex other coordinates than one of the `others` at its place.
    virtual void scatter(SplitRun& run, NodeId vertex, std::span<const NodeId> others) = 0;
    /// Moves one of the edges to one of the ways, and adds no clash elsewhere.
    virtual Lift redirect(const SplitRun& run, const PortClash& clash) = 0;
    /// Leaves an edge fewer contacts with vertices, and takes no port that is in use.
    virtual Lift avoidVertex(const SplitRun& run, std::span<const Contact> contacts) = 0;
    /// Leaves fewer pairs of segments in contact, and takes no port that is in use.
    virtual Lift uncross(const SplitRun& run, std::span<const Contact> contacts) = 0;
};

struct PhasedSplit {
    SplitPhase phase;
    Split split;
};

struct SplitResult {
    GridDrawing drawing;  ///< Of the skeleton.
    std::vector<PhasedSplit> splits;
};

/// The four phases, from the single point to a valid drawing.
SplitResult runPhases(const Skeleton& skeleton, SplitStrategy& strategy, Progress& progress);

}  // namespace orrery
