#pragma once

#include <compare>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "layouts3d/core/rows_of.hpp"

namespace orrery::force {

inline constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();

/// An edge and the length it should have, where 1 is typical.
struct Tie {
    std::uint32_t a = 0;
    std::uint32_t b = 0;
    float length = 1;
};

/// A tie as seen from one end.
struct Link {
    std::uint32_t node = 0;
    float length = 1;

    auto operator<=>(const Link&) const = default;
};

/// An undirected graph without loops or parallel edges: every node's links.
using Network = RowsOf<Link>;

/// Of parallel ties the shortest is kept. None may be a loop.
Network networkOf(std::uint32_t nodes, std::span<const Tie> ties);

/// The connected components of a network, each numbered breadth first, which keeps neighbours near in memory.
class Parts {
public:
    explicit Parts(Network whole);

    std::uint32_t size() const { return members_.size(); }
    /// What the part's nodes are called in the whole.
    std::span<const std::uint32_t> members(std::uint32_t part) const { return members_[part]; }
    Network network(std::uint32_t part) const;

private:
    Network whole_;
    RowsOf<std::uint32_t> members_;
    std::vector<std::uint32_t> local_;
};

}  // namespace orrery::force
