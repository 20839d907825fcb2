#pragma once

#include <string>
#include <vector>

#include "engine/scene/laid_out_graph.hpp"
#include "layouts3d/query/ordering.hpp"

namespace orrery::engine::gui {

struct ListRequest {
    std::string query;
    std::string sortBy;  ///< A field's name. If empty, the best matches come first.
    SortOrder order = SortOrder::Usual;
    std::size_t mostSorted = allOfThem;

    bool operator==(const ListRequest&) const = default;
};

/// All matches in the whole graph, with its numbers.
struct MatchList {
    std::vector<NodeId> nodes;  ///< Those in the part on show come first.
    std::size_t inPart = 0;
    std::optional<NodeField> sortedBy;
    std::function<double(NodeId)> numberOf;  ///< Null unless they are sorted by a number.
};

/// A query without words lists files by their size. The result refers to the laid-out graph. Throws
/// UsageError and Cancelled.
MatchList listMatches(const LaidOutGraph& laidOut, const ListRequest& request, Progress& progress);

}  // namespace orrery::engine::gui
