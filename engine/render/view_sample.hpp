#pragma once

#include <unordered_map>
#include <vector>

#include "engine/render/frame_spec.hpp"

namespace orrery::engine {

/// A cheap sample of what a picture shows, for deciding on its colours before it is drawn.
struct ViewSample {
    struct Sighting {
        NodeId node;
        double weight;  ///< How much of the picture it stands for, with the middle counting most.
    };

    std::vector<Sighting> sightings;
    bool isWhole = false;  ///< No node in the picture is left out.

    /// The nodes that the frame would draw first.
    static ViewSample ofNodes(const FrameSpec& spec);
    /// The regions of a map by their area; for any other drawing the same as ofNodes().
    static ViewSample ofBranches(const FrameSpec& spec);
};

/// How much of a sample each subtree holds.
class BranchShares {
public:
    BranchShares() = default;
    BranchShares(const ViewSample& sample, const LaidOutGraph& laidOut);

    /// From 0 to 1.
    double of(NodeId node) const;
    /// The smallest subtree that holds most, and far more than its share of the whole; or else the root of a
    /// tree that holds most. noNode if none does.
    NodeId dominant() const { return dominant_; }

private:
    std::unordered_map<NodeId, double> shares_;
    NodeId dominant_ = noNode;
};

}  // namespace orrery::engine
