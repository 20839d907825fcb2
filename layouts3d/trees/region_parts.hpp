#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/trees/subtree_weights.hpp"

namespace orrery {

/// Lists what shares one region of a map. Nodes are given by their ranks.
///
/// A child that is nearly all of the region's subtree gets no region of its own, for its siblings would be
/// slivers along that one's side. Its children are listed instead, and so on down the *spine* of such nodes.
class RegionParts {
public:
    enum class Kind : std::uint8_t {
        Subtree,  ///< An inner node with its descendants.
        Cell,     ///< One node.
        Lattice,  ///< Leaves of one weight, after their parent if that belongs in their midst.
        Chain,    ///< Many nodes that each have one child, from the top down.
    };
    struct Part {
        double weight;
        std::uint32_t first;  ///< A rank for a subtree or cell, and otherwise an index for membersOf().
        std::uint32_t count;
        Kind kind;
    };

    RegionParts(const Hierarchy& tree, const SubtreeWeights& weights)
        : tree_(tree), weights_(weights.total) {}

    /// The parts run from the spine's lower end upward, and in each family from the heaviest down.
    void listSubtree(std::uint32_t top);
    void listRoots();

    std::span<const Part> parts() const { return parts_; }
    /// From the top down.
    std::span<const std::uint32_t> spine() const { return spine_; }
    /// How many of the spine's nodes come before its first part of the kind Chain.
    std::size_t nodesAboveChains() const { return nodesAboveChains_; }
    /// So many parts, the first ones, lie in the subtree of the lowest of those nodes.
    std::size_t commonParts() const { return commonParts_; }
    std::span<const std::uint32_t> membersOf(const Part& part) const {
        return std::span(members_).subspan(part.first, part.count);
    }

private:
    std::uint32_t childCount(std::uint32_t rank) const {
        return tree_.childStarts[rank + 1] - tree_.childStarts[rank];
    }
    void clear();
    void findSpine(std::uint32_t top);
    double ownWeight(std::uint32_t rank) const;
    void addChain(std::span<const std::uint32_t> chain);
    void addFamily(std::uint32_t parent, std::uint32_t from, std::uint32_t to, std::uint32_t leftOut);
    bool addLeaves(std::uint32_t parent);

    const Hierarchy& tree_;
    const std::vector<double>& weights_;
    std::vector<Part> parts_;
    std::vector<std::uint32_t> members_;
    std::vector<std::uint32_t> spine_;
    std::size_t nodesAboveChains_ = 0;
    std::size_t commonParts_ = 0;
    std::vector<std::uint32_t> leaves_;
};

}  // namespace orrery
