#pragma once

#include <cstdint>
#include <vector>

#include "layouts3d/query/graph_index.hpp"
#include "layouts3d/query/syntax.hpp"

namespace orrery {

/// 1 or 0 for each node.
using NodeFlags = NodeVector<std::uint8_t>;

/// Throws QueryError for an unknown field, or a value that does not suit its field. It looks at no node.
void checkQuery(const Query& query, const QueryScope& scope);

/// The nodes that the query holds for; all of them for a blank one. Linear in the nodes for each term. Throws
/// QueryError and Cancelled.
NodeFlags matchQuery(const Query& query, const QueryScope& scope, Progress& progress);

/// Ascending.
std::vector<NodeId> flaggedNodes(const NodeFlags& flags);

}  // namespace orrery
