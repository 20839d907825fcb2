#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/graph/graph.hpp"

namespace orrery {

struct Matches {
    std::vector<NodeId> best;
    std::size_t total = 0;
    std::size_t wholeNames = 0;  ///< Those whose name is the query itself.
};

/// Finds nodes by label or id, ignoring case and accents.
class SearchIndex {
public:
    explicit SearchIndex(const Graph& graph);

    /// The nodes that contain every word of the query. Whole labels come first, then their beginnings, the
    /// beginnings of words, the insides of labels, and ids; among equals the greater `weight` wins.
    Matches find(std::string_view query, const NodeVector<std::uint32_t>& weight, std::size_t limit) const;

    /// The node's label as it is searched, followed by a tab and its id if that differs.
    std::string_view lineOf(NodeId node) const {
        return {text_.data() + lineStarts_[indexOf(node)], text_.data() + lineStarts_[indexOf(node) + 1] - 1};
    }

private:
    std::string text_;  ///< A line a node: its label, then a tab and its id if that differs.
    std::vector<std::size_t> lineStarts_;
};

/// The node with this id, or else the only one with this label, at the end of this path, or that a search
/// finds by its whole name. Throws Error, suggesting similar names.
NodeId requireNode(const Graph& graph, std::string_view name);

}  // namespace orrery
