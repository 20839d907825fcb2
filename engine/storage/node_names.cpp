#include "engine/storage/node_names.hpp"

#include <algorithm>
#include <utility>

#include "layouts3d/query/matching.hpp"

namespace orrery::engine::storage {

NodeNames::Nodes NodeNames::nodesOf(const PartRequest& part) {
    if (part.isWhole()) return nullptr;
    for (const auto& [request, nodes] : parts_)
        if (request == part) return nodes;
    const Graph& graph = dataset_.document.graph;
    if (!trees_.contains(part.root)) trees_.emplace(part.root, hierarchyFor(part, graph));
    Progress unwatched;
    const Selection selection =
        selectNodes(part, {dataset_.document, trees_.at(part.root), dataset_.index}, unwatched);
    if (selection.nodes.empty()) throw Error("no node meets its conditions");
    return parts_
        .emplace_back(part, std::make_shared<const std::vector<NodeId>>(nodesOfPart(selection, graph)))
        .second;
}

std::function<NodeId(NodeId)> NodeNames::enter(const PartRequest& part) {
    const Nodes before = std::exchange(part_, nodesOf(part));
    return [before, after = part_](NodeId node) {
        const NodeId inWhole = before ? (*before)[indexOf(node)] : node;
        return after ? placeAmong(*after, inWhole) : inWhole;
    };
}

void NodeNames::check(const std::string& query) const {
    checkQuery(parseQuery(query), {dataset_.document, Hierarchy(), dataset_.index});
}

NodeId NodeNames::findInWhole(const std::string& name) {
    if (const NodeId node = dataset_.withId(name); node != noNode) return node;
    const Graph& graph = dataset_.document.graph;
    for (const NodeId node : IdRange<NodeId>(labels_.empty() ? graph.labels.size() : 0))
        if (const auto [entry, isNew] = labels_.emplace(graph.label(node), node); !isNew)
            entry->second = noNode;
    const auto found = labels_.find(name);
    return found == labels_.end() ? noNode : found->second;
}

NodeId NodeNames::find(const std::string& name) {
    const NodeId node = part_ ? placeAmong(*part_, findInWhole(name)) : findInWhole(name);
    if (node == noNode) missing_.insert(name);
    return node;
}

}  // namespace orrery::engine::storage
