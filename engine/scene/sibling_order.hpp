#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/hyperbolic/navigation.hpp"

namespace orrery::engine {

/// Sorts each family of a hyperbolic drawing so that, from anywhere, a sample of it is a prefix.
class SiblingOrder {
public:
    explicit SiblingOrder(const H3Tree& h3);

    /// The ranks of the children, by falling breadth() squared over lot(). noNode has the roots.
    std::span<const std::uint32_t> below(const Hierarchy& tree, NodeId node) const {
        const std::uint32_t first = node == noNode ? 0 : tree.childStarts[tree.rank[node]];
        const std::uint32_t end = tree.childStarts[node == noNode ? 0 : tree.rank[node] + 1];
        return std::span(ranks_).subspan(first, end - first);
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
    std::vector<std::uint32_t> ranks_;
};

}  // namespace orrery::engine
