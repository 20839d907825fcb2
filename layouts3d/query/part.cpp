#include "layouts3d/query/part.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/graph/reach.hpp"
#include "layouts3d/query/extract.hpp"
#include "layouts3d/query/lineage.hpp"
#include "layouts3d/query/matching.hpp"
#include "layouts3d/query/walk.hpp"
#include "layouts3d/registry/graph_shape.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/trees/subtree_weights.hpp"

namespace orrery {
namespace {

PartAnchors anchorsOf(const PartRequest& request, const Graph& graph) {
    const auto named = [&](const std::optional<std::string>& name) {
        return name ? requireNode(graph, *name) : noNode;
    };
    PartAnchors anchors{named(request.under), named(request.from), named(request.to)};
    anchors.walk.reserve(request.walk.size());
    for (const std::string& name : request.walk) anchors.walk.push_back(requireNode(graph, name));
    return anchors;
}

/// Starts with every node, and narrows the selection by one condition after another.
class NodeSelector {
public:
    NodeSelector(const PartRequest& request, const QueryScope& scope)
        : request_(request),
          scope_(scope),
          graph_(scope.graph()),
          tree_(scope.tree),
          mostSteps_(request.steps.value_or(Reach::unreached)) {}

    Selection select(Progress& progress) && {
        const Query query = parseQuery(request_.where);
        checkQuery(query, scope_);
        const PartAnchors& anchors = selection_.anchors = anchorsOf(request_, graph_);
        if (request_.from && request_.to) {
            keepPaths(anchors.from, anchors.to);
        } else if (request_.from) {
            keepReach(anchors.from, Follow::Outgoing);
        } else if (request_.to) {
            keepReach(anchors.to, Follow::Incoming);
        } else if (!request_.walk.empty()) {
            keep(frameOf(scope_.index.adjacency(), anchors.walk));
        }
        if (!request_.followsEdges()) hangInTree();
        if (request_.under) {
            keepDescendants(anchors.under);
        } else if (request_.steps && !request_.followsEdges()) {
            const auto depthOf = [&](NodeId node) { return tree_.depth[node]; };
            keep({tree_.order.begin(), std::ranges::upper_bound(tree_.order, mostSteps_, {}, depthOf)});
        }
        keepFlagged(matchQuery(query, scope_, progress));
        return std::move(selection_);
    }

private:
    void keepFlagged(const NodeFlags& flags) {
        if (std::exchange(isAll_, false)) selection_.nodes = flaggedNodes(flags);
        std::erase_if(selection_.nodes, [&](NodeId node) { return flags[node] == 0; });
    }

    /// The first nodes that are kept give their order.
    void keep(std::vector<NodeId> nodes) {
        if (std::exchange(isAll_, false)) {
            selection_.nodes = std::move(nodes);
            return;
        }
        NodeFlags flags(graph_.nodeCount());
        for (const NodeId node : nodes) flags[node] = 1;
        keepFlagged(flags);
    }

    Reach reach(NodeId start, Follow follow, std::uint32_t steps) const {
        return reachFrom(graph_, scope_.index.adjacency(), start, follow, steps);
    }

    void keepReach(NodeId start, Follow follow) {
        Reach found = reach(start, follow, mostSteps_);
        keep(std::move(found.nodes));
        selection_.steps = std::move(found.steps);
    }

    void keepPaths(NodeId from, NodeId to) {
        // Against the arrows, any two packages are two steps apart by way of the C library. Only in a tree
        // does such a path tell something.
        const std::array attempts{Follow::Outgoing, Follow::Both};
        const Connection path = connect(graph_, scope_.index.adjacency(), from, to,
                                        std::span(attempts).first(isHierarchy(graph_) ? 2 : 1));
        const bool ignoresArrows = graph_.directed && path.follows == Follow::Both;
        keepReach(from, ignoresArrows ? Follow::Both : Follow::Outgoing);
        const std::string ends = fmt::format("from '{}' to '{}'", graph_.label(from), graph_.label(to));
        if (path.nodes.empty()) {
            selection_.notices.push_back("no path leads " + ends);
        } else if (path.edges.size() > mostSteps_) {
            selection_.notices.push_back(
                fmt::format("the shortest path {} has {}", ends, counted(path.edges.size(), "step")));
        } else if (ignoresArrows) {
            selection_.notices.push_back(fmt::format("the path {} goes against some arrows", ends));
        }
        if (!request_.steps || path.nodes.empty()) {
            keep(path.nodes);
            return;
        }
        const Reach back = reach(to, ignoresArrows ? Follow::Both : Follow::Incoming, mostSteps_);
        std::erase_if(selection_.nodes, [&](NodeId node) {
            return std::uint64_t{selection_.steps[node]} + back.steps[node] > mostSteps_;
        });
    }

    void hangInTree() {
        if (request_.under || isHierarchy(graph_) || hasSeveralParents(graph_))
            selection_.parentEdge = tree_.parentEdge;
    }

    void keepDescendants(NodeId top) {
        const std::uint32_t levels = request_.followsEdges() ? Reach::unreached : mostSteps_;
        if (const auto downward = request_.root ? std::nullopt : wayToChildren(graph_, tree_)) {
            Reach found = reach(top, *downward, levels);
            keep(std::move(found.nodes));
            if (!selection_.parentEdge.empty()) selection_.parentEdge = std::move(found.edgeBack);
            return;
        }
        if (!isHierarchy(graph_) && !hasSeveralParents(graph_))
            selection_.notices.emplace_back(
                "the graph is a network, so this is a branch of one spanning tree; --from and --to follow "
                "all edges");
        std::vector<NodeId> nodes = tree_.subtree(top);
        std::erase_if(nodes, [&](NodeId node) { return tree_.depth[node] - tree_.depth[top] > levels; });
        keep(std::move(nodes));
        if (!selection_.parentEdge.empty()) selection_.parentEdge[top] = noEdge;
    }

    const PartRequest& request_;
    const QueryScope& scope_;
    const Graph& graph_;
    const Hierarchy& tree_;
    std::uint32_t mostSteps_;
    Selection selection_;
    bool isAll_ = true;
};

DeclaredTree treeOver(std::span<const NodeId> nodes, const NodeVector<EdgeId>& parentEdge) {
    DeclaredTree tree;
    for (const NodeId node : nodes)
        parentEdge[node] == noEdge ? tree.roots.push_back(node) : tree.edges.push_back(parentEdge[node]);
    std::ranges::sort(tree.edges);
    return tree;
}

/// A folder that is in the part only for the files in it is as large as those are. `values` are the part's.
void recountAncestors(const Graph& part, const NodeFlags& isSelected, NumberColumn& values) {
    const Hierarchy tree = findHierarchy(part);
    NodeVector<double> below(part.nodeCount());
    for (const NodeId node : std::views::reverse(tree.order)) {
        double& value = values[indexOf(node)];
        if (isSelected[node] == 0 && !std::isnan(value)) value = below[node];
        if (tree.parent[node] != noNode) below[tree.parent[node]] += std::isnan(value) ? below[node] : value;
    }
}

/// For a part that has ancestors besides the selected nodes.
void noteAncestors(const Selection& selection, std::span<const NodeId> nodes, const QueryScope& scope,
                   Document& part) {
    std::string& notice = part.notices.emplace_back(
        fmt::format("the part has {} and {} above", counted(selection.nodes.size(), "matching node"),
                    counted(nodes.size() - selection.nodes.size(), "node")));
    const Attribute* totals = findTotals(scope.graph(), scope.tree);
    if (!totals) return;
    NodeFlags isSelected(nodes.size());
    for (const NodeId node : selection.nodes) isSelected[placeAmong(nodes, node)] = 1;
    Attribute& own = part.graph.nodeAttributes[totals - scope.graph().nodeAttributes.data()];
    recountAncestors(part.graph, isSelected, std::get<NumberColumn>(own.column));
    notice += fmt::format(", whose '{}' counts only the matches", totals->name);
}

bool isOfTreeLayout(const Drawing& drawing) {
    const LayoutInfo* layout = findLayout(drawing.layout.name);
    return layout && layout->kind == LayoutKind::Tree;
}

}  // namespace

void PartRequest::check() const {
    parseQuery(where);
    if (!walk.empty() && (from || to || steps))
        throw UsageError("a walk shows one step around each of its nodes, and takes no from, to or steps");
    if (walk.size() > longestWalk)
        throw UsageError(fmt::format("a walk may have {} nodes at most", longestWalk));
}

Selection selectNodes(const PartRequest& request, const QueryScope& scope, Progress& progress) {
    request.check();
    progress.report("Choosing the part", 0);
    return NodeSelector(request, scope).select(progress);
}

std::vector<NodeId> nodesOfPart(const Selection& selection, const Graph& graph) {
    NodeFlags kept(graph.nodeCount());
    for (NodeId node : selection.nodes) {
        while (std::exchange(kept[node], 1) == 0 && !selection.parentEdge.empty() &&
               selection.parentEdge[node] != noEdge)
            node = graph.edges[selection.parentEdge[node]].opposite(node);
    }
    return flaggedNodes(kept);
}

NodeId placeAmong(std::span<const NodeId> wholeNodes, NodeId node) {
    const auto found = std::ranges::lower_bound(wholeNodes, node);
    return found == wholeNodes.end() || *found != node
               ? noNode
               : NodeId{static_cast<std::uint32_t>(found - wholeNodes.begin())};
}

Part takePart(const PartRequest& request, const QueryScope& scope, Progress& progress) {
    const Graph& graph = scope.graph();
    Selection selection = selectNodes(request, scope, progress);
    if (selection.nodes.empty())
        throw Error("the part is empty: " +
                    (selection.notices.empty() ? "no node meets its conditions" : selection.notices.front()));
    const Extraction extraction(graph, nodesOfPart(selection, graph));
    const std::vector<NodeId>& nodes = extraction.nodes();
    Document document{.graph = extraction.graph(),
                      .format = scope.document.format,
                      .notices = std::move(selection.notices),
                      .findings = scope.document.findings};
    if (!selection.parentEdge.empty())
        document.graph.declaredTree = extraction.partOf(treeOver(nodes, selection.parentEdge));
    if (nodes.size() > selection.nodes.size()) noteAncestors(selection, nodes, scope, document);
    if (!request.walk.empty()) {
        document.drawing = drawWalk(graph, scope.index.adjacency(), selection.anchors.walk, nodes, progress);
    } else if (const auto& drawing = scope.document.drawing; drawing && !isOfTreeLayout(*drawing)) {
        document.drawing = extraction.partOf(*drawing);
    }
    return {std::move(document), nodes, std::move(selection.anchors)};
}

Hierarchy hierarchyFor(const PartRequest& request, const Graph& graph) {
    return findHierarchy(graph, request.root ? requireNode(graph, *request.root) : noNode);
}

Document partOf(Document whole, const PartRequest& request, Progress& progress) {
    if (request.isWhole()) return whole;
    const Hierarchy tree = hierarchyFor(request, whole.graph);
    const GraphIndex index(whole.graph);
    Document part = takePart(request, {whole, tree, index}, progress).document;
    part.notices.insert(part.notices.begin(), whole.notices.begin(), whole.notices.end());
    return part;
}

}  // namespace orrery
