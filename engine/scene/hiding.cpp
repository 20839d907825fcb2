#include "engine/scene/hiding.hpp"

#include <algorithm>
#include <functional>

#include "engine/scene/searches.hpp"
#include "engine/scene/values.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/graph/paths.hpp"
#include "layouts3d/query/matching.hpp"

namespace orrery::engine {
namespace {

NodeFlags passing(const LaidOutGraph& laidOut, const ValueFilter& filter) {
    const Values values = valuesOf(laidOut, filter.measure);
    std::vector<bool> textPasses;
    const std::string word = normalisedForSearch(filter.word);
    for (std::uint32_t code = 0; values.texts && code < values.texts->values.size(); ++code)
        textPasses.push_back(normalisedForSearch(values.texts->values[code]).find(word) != std::string::npos);
    const auto passes = [&](std::uint32_t row) -> bool {
        if (!values.texts) return values.number(row) >= filter.least && values.number(row) <= filter.most;
        return values.texts->codes[row] != TextColumn::missing && textPasses[values.texts->codes[row]];
    };

    NodeFlags kept(laidOut.graph().nodeCount());
    for (std::uint32_t row = 0; row < values.count; ++row) {
        if (!passes(row)) continue;
        const Edge ends =
            values.ofEdges ? laidOut.graph().edges[EdgeId{row}] : Edge{NodeId{row}, NodeId{row}};
        kept[ends.source] = kept[ends.target] = true;
    }
    return kept;
}

NodeFlags passing(const LaidOutGraph& laidOut, const Hiding& hiding) {
    NodeFlags kept =
        hiding.filter ? passing(laidOut, *hiding.filter) : NodeFlags(laidOut.graph().nodeCount(), true);
    if (Progress unwatched; !hiding.query.empty())
        std::ranges::transform(kept, matchesIn(laidOut, hiding.query, unwatched), kept.begin(),
                               std::bit_and());
    const Hierarchy& tree = laidOut.tree();
    for (auto node = tree.order.rbegin(); laidOut.isTree() && node != tree.order.rend(); ++node)
        if (kept[*node] && tree.parent[*node] != noNode) kept[tree.parent[*node]] = true;
    return kept;
}

NodeVector<NodeId> foldAndFilter(const LaidOutGraph& laidOut, const Hiding& hiding) {
    const Hierarchy& tree = laidOut.tree();
    const std::size_t count = tree.order.size();
    NodeFlags kept =
        hiding.filter || !hiding.query.empty() ? passing(laidOut, hiding) : NodeFlags(count, true);
    if (hiding.vicinity) {
        NodeFlags near(count);
        for (const NodeId node :
             nodesWithin(laidOut.graph(), hiding.vicinity->centre, hiding.vicinity->steps))
            near[node] = kept[node];
        kept = std::move(near);
    }

    NodeFlags closed(count);
    for (const NodeId node : hiding.folded) closed[node] = true;
    NodeVector<NodeId> standIn(count);
    for (const NodeId node : tree.order) {
        const NodeId parent = tree.parent[node];
        if (parent != noNode && closed[parent]) {
            closed[node] = true;
            standIn[node] = standIn[parent];
        } else {
            standIn[node] = kept[node] ? node : noNode;
        }
    }
    return standIn;
}

/// A closed cluster shows, for all its members, if any of them would.
void standInForClosed(const LaidOutGraph& laidOut, const Contraction& contraction,
                      NodeVector<NodeId>& standIn) {
    const ClusterTree& clusters = *laidOut.clusters();
    for (const ClusterId cluster : contraction.closed) {
        const auto members = clusters.members(cluster);
        if (std::ranges::none_of(members, [&](NodeId node) { return standIn[node] == node; })) continue;
        const NodeId shown = laidOut.geometry->representativeOf(laidOut, cluster);
        for (const NodeId node : members) standIn[node] = shown;
    }
    for (NodeId& shown : standIn)
        if (shown != noNode) shown = standIn[shown];
}

}  // namespace

NodeVector<NodeId> findStandIns(const LaidOutGraph& laidOut, const Hiding& hiding,
                                const ClusterView& clusters, const Contraction* contraction) {
    const std::uint32_t count = laidOut.graph().nodeCount();
    const auto hidden =
        laidOut.clusters() ? clusters.hiddenNodes(*laidOut.clusters(), count) : NodeVector<bool>();
    NodeVector<NodeId> standIn;
    if (hiding != Hiding()) {
        standIn = foldAndFilter(laidOut, hiding);
    } else if (contraction || !hidden.empty()) {
        for (const NodeId node : laidOut.graph().nodes()) standIn.push_back(node);
    }
    for (const NodeId node : hidden.ids())
        if (standIn[node] != noNode && (hidden[node] || hidden[standIn[node]])) standIn[node] = noNode;
    if (contraction) standInForClosed(laidOut, *contraction, standIn);
    return standIn;
}

}  // namespace orrery::engine
