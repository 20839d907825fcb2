#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "layouts3d/hyperbolic/navigation.hpp"

namespace orrery::engine {

/// Sorts each large family of a hyperbolic drawing so that, from anywhere, a sample of it is a prefix. Small
/// families hold most nodes of a tree and are read whole, so they take no memory here.
class SiblingOrder {
public:
    static constexpr std::uint32_t fewestSorted = 16;

    /// It has a copy of its step, so that a family is read in the order of memory.
    struct Child {
        glm::vec3 direction;
        float distance;
        std::uint32_t rank;
    };

    /// A run of one node's children.
    struct Children {
        std::uint32_t first = 0;  ///< The first one's rank, unless they are sorted.
        std::uint32_t count = 0;
        const Child* sorted = nullptr;  ///< By falling breadth() squared over lot(). Null in a small family.

        Child at(const H3Tree& h3, std::uint32_t index) const {
            return sorted ? sorted[index] : childAt(h3, first + index);
        }
        /// Up to `most` of them, from this index on.
        Children part(std::uint32_t from, std::uint32_t most) const {
            return {first + from, std::min(count - from, most), sorted ? sorted + from : nullptr};
        }
    };

    explicit SiblingOrder(const H3Tree& h3);

    /// noNode has the roots.
    Children below(const Hierarchy& tree, NodeId node) const {
        return node == noNode ? between(0, tree.childStarts.front()) : belowRank(tree, tree.rank[node]);
    }
    Children belowRank(const Hierarchy& tree, std::uint32_t rank) const {
        return between(tree.childStarts[rank], tree.childStarts[rank + 1]);
    }

    /// In (0, 1], and evenly spread over any run of ranks.
    static float lot(std::uint32_t rank) {
        return static_cast<float>((rank * 0x9e3779b9U >> 8U) + 1) * 0x1p-24F;
    }
    /// The least angle that a child has to itself, as seen from its parent.
    static double leastBreadth(std::size_t family) { return 0.4 / std::sqrt(static_cast<double>(family)); }
    /// That angle, for a child of which a unit of length spans `unitAngle`.
    static double breadth(double unitAngle, double least) { return std::max(unitAngle, least); }

private:
    struct LargeFamily {
        std::uint32_t firstRank;
        std::uint32_t count;
        std::uint32_t offset;  ///< In `children_`.
    };

    static Child childAt(const H3Tree& h3, std::uint32_t rank) {
        const HyperbolicStep& step = h3.steps[h3.tree.order[rank]];
        return {step.direction, step.distance, rank};
    }
    Children between(std::uint32_t firstRank, std::uint32_t endRank) const;

    std::vector<LargeFamily> families_;  ///< By rank.
    std::vector<Child> children_;
};

}  // namespace orrery::engine
