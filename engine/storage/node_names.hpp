#pragma once

#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "engine/scene/dataset.hpp"

namespace orrery::engine::storage {

/// Nodes are stored by their ids, so that a view outlives changes to its graph. Their numbers are those of
/// the part that was entered last.
class NodeNames {
public:
    explicit NodeNames(const Dataset& dataset) : dataset_(dataset.whole ? *dataset.whole : dataset) {}

    /// Returns how to renumber the nodes of the part before. Throws Error, and changes nothing, if the graph
    /// has no such part.
    std::function<NodeId(NodeId)> enter(const PartRequest& part);
    /// Throws QueryError.
    void check(const std::string& query) const;

    std::string_view nameOf(NodeId node) const {
        return dataset_.document.graph.id(part_ ? (*part_)[indexOf(node)] : node);
    }
    /// By id, or else by a label that only one node has. noNode if there is none; that is noted.
    NodeId find(const std::string& name);
    const std::set<std::string>& missing() const { return missing_; }

private:
    /// Those of a part, in the whole's numbers. Null for the whole.
    using Nodes = std::shared_ptr<const std::vector<NodeId>>;

    Nodes nodesOf(const PartRequest& part);
    NodeId findInWhole(const std::string& name);

    const Dataset& dataset_;
    std::unordered_map<std::string_view, NodeId> labels_;
    std::set<std::string> missing_;
    std::map<std::optional<std::string>, Hierarchy> trees_;  ///< By root.
    std::vector<std::pair<PartRequest, Nodes>> parts_;
    Nodes part_;
};

}  // namespace orrery::engine::storage
