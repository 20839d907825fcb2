#include "engine/scene/highlight.hpp"

#include <algorithm>
#include <array>

#include "layouts3d/query/lineage.hpp"

namespace orrery::engine {
namespace {

Connection connectionOf(const LaidOutGraph& laidOut, const SceneSettings& settings) {
    if (settings.pathStart == noNode || settings.selection == noNode) return {};
    constexpr std::array attempts{Follow::Outgoing, Follow::Incoming, Follow::Both};
    return connect(laidOut.graph(), laidOut.dataset->adjacency(), settings.pathStart, settings.selection,
                   std::span(attempts).last(settings.pathFollowsArrows && laidOut.graph().directed ? 3 : 1));
}

std::vector<EdgeId> pathFromSelection(const LaidOutGraph& laidOut, const SceneSettings& settings,
                                      const Connection& connection) {
    if (settings.pathStart != noNode) return {connection.edges.rbegin(), connection.edges.rend()};
    std::vector<EdgeId> path;
    const Hierarchy& tree = laidOut.tree();
    for (NodeId node = settings.selection; laidOut.isTree() && tree.parent[node] != noNode;
         node = tree.parent[node])
        path.push_back(tree.parentEdge[node]);
    return path;
}

std::vector<EdgeId> litPath(const LaidOutGraph& laidOut, const VisibleGeometry& visible,
                            const SceneSettings& settings, const Connection& connection) {
    std::vector<EdgeId> path =
        settings.litEdges.empty() ? pathFromSelection(laidOut, settings, connection) : settings.litEdges;
    std::erase_if(path, [&](EdgeId edge) { return indexOf(edge) >= laidOut.graph().edgeCount(); });
    // What stands for an edge is lit in its place.
    if (visible.contraction) {
        for (EdgeId& edge : path) edge = visible.contraction->mergedInto[edge];
        std::erase(path, noEdge);
    }
    return path;
}

void addLinks(const LaidOutGraph& laidOut, const VisibleGeometry& visible, const SceneSettings& settings,
              Highlight& highlight) {
    const Graph& graph = laidOut.graph();
    const auto offer = [&](EdgeId edge) {
        const bool leaves = visible.shownAs(graph.edges[edge].source) == settings.selection;
        if (!leaves && visible.shownAs(graph.edges[edge].target) != settings.selection) return;
        (leaves ? highlight.outgoing : highlight.incoming) += visible.countOf(edge);
        if (highlight.links.size() < Highlight::mostListed && visible.countOf(edge) > 0)
            highlight.links.push_back(edge);
    };
    if (!laidOut.isTree()) {
        for (const EdgeId edge : graph.edges.ids()) offer(edge);
    } else if (settings.style.crossLinks != CrossLinks::None) {
        std::ranges::for_each(laidOut.tree().crossLinks, offer);
    }
}

void listEnds(const Graph& graph, const VisibleGeometry& visible, NodeId selection, Highlight& highlight) {
    constexpr std::size_t mostFavoured = 40;
    if (selection != noNode) highlight.ends.push_back(visible.shownAs(selection));
    for (const std::span<const EdgeId> edges : {std::span(highlight.path), std::span(highlight.links)}) {
        for (std::size_t at = 0; at < std::min(edges.size(), Highlight::mostListed); ++at) {
            const auto [source, target] = graph.edges[edges[at]];
            highlight.ends.insert(highlight.ends.end(), {visible.shownAs(source), visible.shownAs(target)});
            if (at < mostFavoured) highlight.nodes.insert(highlight.nodes.end(), {source, target});
        }
    }
    std::ranges::sort(highlight.nodes);
    std::ranges::sort(highlight.ends);
    highlight.ends.erase(std::ranges::unique(highlight.ends).begin(), highlight.ends.end());
    std::erase(highlight.ends, noNode);
}

std::vector<bool> marksOf(std::span<const NodeId> nodes, std::uint32_t nodeCount) {
    std::vector<bool> marks(nodeCount);
    for (const NodeId node : nodes) marks[indexOf(node)] = true;
    return marks;
}

void markFamily(const Hierarchy& tree, NodeId node, std::vector<bool>& marks) {
    if (tree.size[node] == 1) {
        for (const NodeId sibling : tree.siblings(node)) marks[indexOf(sibling)] = true;
        return;
    }
    for (const NodeId member : tree.subtree(node)) marks[indexOf(member)] = true;
}

}  // namespace

void Highlight::letAllRecede(std::uint32_t nodeCount) {
    inFocus = std::make_shared<const std::vector<bool>>(marksOf(ends, nodeCount));
    hasFamily = false;
}

Highlight findHighlight(const LaidOutGraph& laidOut, const VisibleGeometry& visible,
                        const SceneSettings& settings) {
    if (settings.selection == noNode && settings.litEdges.empty()) return {};
    const Graph& graph = laidOut.graph();
    Highlight highlight{.connection = connectionOf(laidOut, settings), .identity = std::make_shared<char>()};
    if (laidOut.isTree() && !highlight.connection.nodes.empty())
        highlight.summit = commonAncestor(laidOut.tree(), settings.pathStart, settings.selection);
    highlight.path = litPath(laidOut, visible, settings, highlight.connection);
    const bool showsRelations = settings.pathStart == noNode && settings.litEdges.empty();
    if (showsRelations) addLinks(laidOut, visible, settings, highlight);
    highlight.lit.resize(graph.edgeCount());
    for (const EdgeId edge : highlight.path) highlight.lit[indexOf(edge)] = true;
    for (const EdgeId edge : highlight.links) highlight.lit[indexOf(edge)] = true;
    listEnds(graph, visible, settings.selection, highlight);

    std::vector<bool> inFocus = marksOf(highlight.ends, graph.nodeCount());
    highlight.hasFamily = showsRelations && laidOut.isTree();
    if (highlight.hasFamily) markFamily(laidOut.tree(), settings.selection, inFocus);
    // While nodes are gathered for a cluster, the others must stay in sight.
    const bool isWholeTree =
        highlight.hasFamily && laidOut.tree().size[settings.selection] == graph.nodeCount();
    if (!isWholeTree && settings.marked.empty() && !highlight.ends.empty())
        highlight.inFocus = std::make_shared<const std::vector<bool>>(std::move(inFocus));
    return highlight;
}

}  // namespace orrery::engine
