#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string_view>

#include "layouts3d/query/fields.hpp"

// Each sorts the best `most` nodes to the front, and leaves the others behind them in any order. Ties go by
// the nodes' numbers.
namespace orrery {

inline constexpr std::size_t allOfThem = std::numeric_limits<std::size_t>::max();

/// The usual order has the greatest numbers first, and texts from A to Z.
enum class SortOrder : std::uint8_t { Usual, Reversed };

/// Nodes without a value come last in either order.
void sortByField(std::span<NodeId> nodes, const NodeField& field, SortOrder order, const QueryScope& scope,
                 std::size_t most = allOfThem);

/// As SearchIndex::find() ranks its matches.
void sortByRelevance(std::span<NodeId> nodes, std::string_view phrase,
                     const NodeVector<std::uint32_t>& weight, const QueryScope& scope,
                     std::size_t most = allOfThem);

}  // namespace orrery
