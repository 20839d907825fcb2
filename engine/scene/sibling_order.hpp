#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/hyperbolic/navigation.hpp"

namespace orrery::engine {

/// Sorts each family of a hyperbolic drawing so that, from anywhere, a sample of it is a prefix.
class SiblingOrder {
public:
    /// It has a copy of its step, so that a family is read in the order of memory.
    struct Child {
        glm::vec3 direction;
        float distance;
        std::uint32_t rank;
    };

    explicit SiblingOrder(const H3Tree& h3);

    /// The children, by falling breadth() squared over lot(). noNode has the roots.
    std::span<const Child> below(const Hierarchy& tree, NodeId node) const {
        return node == noNode ? std::span(children_).first(tree.childStarts.front())
                              : belowRank(tree, tree.rank[node]);
    }
    std::span<const Child> belowRank(const Hierarchy& tree, std::uint32_t rank) const {
        return std::span(children_).subspan(tree.childStarts[rank],
                                            tree.childStarts[rank + 1] - tree.childStarts[rank]);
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
    std::vector<Child> children_;
};

}  // namespace orrery::engine
