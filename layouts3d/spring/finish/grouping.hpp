#pragma once

#include <span>
#include <vector>

#include "layouts3d/graph/graph.hpp"
#include "layouts3d/spring/finish/figure.hpp"

namespace orrery::force {

/// Keeps clusters together and apart from each other, with any method: it changes the edges beforehand, and
/// moves the clusters as wholes afterwards. Clusters nested deeper than `mostDepth` count as their ancestor.
class Grouping {
public:
    static constexpr std::uint32_t mostDepth = 8;

    /// With `strength` 0 it does nothing, and with 1 each cluster gets a ball that holds no other node.
    Grouping(const Clusters& clusters, float strength);

    bool isActive() const { return !innermost_.empty(); }

    /// Lengthens the ties between clusters, and adds ties that make each cluster connected.
    void adjust(std::vector<Tie>& ties) const;
    /// Only adds those ties.
    void connectClusters(std::vector<Tie>& ties) const;

    /// `members` says what the figure's nodes are called in the graph.
    void separate(Figure& figure, std::span<const std::uint32_t> members, const Setting& setting) const;

private:
    std::uint32_t depthOf(std::uint32_t cluster) const { return cluster == none ? 0 : depths_[cluster]; }
    /// The cluster at this depth, from 1, that holds the node, or none.
    std::uint32_t clusterAt(std::uint32_t node, std::uint32_t depth) const;
    /// The depth of the innermost cluster that holds both ends; 0 if there is none.
    std::uint32_t sharedDepth(const Tie& tie) const;

    float strength_;
    std::vector<std::uint32_t> parents_;
    std::vector<std::uint32_t> depths_;
    std::vector<std::uint32_t> innermost_;
    std::uint32_t deepest_ = 0;
};

}  // namespace orrery::force
