#include "engine/panel/details.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "engine/app/navigation.hpp"
#include "engine/panel/node_links.hpp"
#include "engine/panel/node_menu.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/query/lineage.hpp"
#include "layouts3d/query/quantity.hpp"

namespace orrery::engine::gui {
namespace {

void drawAttributes(Ui& ui, const Attributes& attributes, std::uint32_t row, bool ofNodes) {
    for (const Attribute& attribute : attributes) {
        const auto text = attribute.text(row);
        if (!text) continue;
        const auto* numbers = std::get_if<NumberColumn>(&attribute.column);
        const bool areBytes =
            ofNodes && numbers && countsBytes(ui.scene().laidOut->dataset->document, attribute.name);
        ui.pair(attribute.name, areBytes ? formatQuantity((*numbers)[row], true) : *text);
    }
}

void drawLineage(Ui& ui, NodeId node, std::string_view title, NodeId stressed = noNode) {
    // Listing a deeper one in every frame would slow the window.
    constexpr std::uint32_t deepest = 20'000;
    const Hierarchy& tree = ui.scene().laidOut->wholeScope().tree;
    if (tree.depth[node] == 0) return;
    std::vector<NodeId> lineage;
    for (NodeId above = node; above != noNode && lineage.size() < deepest; above = tree.parent[above])
        lineage.push_back(above);
    std::ranges::reverse(lineage);
    ImGui::Spacing();
    ui.text(title, ui.theme.dimText, 12, Weight::Bold);
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - 3 * ui.scale);
    drawNodeChain(ui, lineage, " › ", stressed);
}

std::string_view separatorOf(const Connection& path) {
    if (path.follows == Follow::Both) return " – ";
    return path.follows == Follow::Outgoing ? " → " : " ← ";
}

void drawPathNodes(Ui& ui, const Connection& path) {
    const Scene& scene = ui.scene();
    std::vector<NodeId> nodes = path.nodes;
    for (NodeId& node : nodes) node = scene.laidOut->dataset->inWhole(node);
    // In a mere tree the lineages show the path.
    const bool isOnlyPath = scene.laidOut->wholeScope().tree.crossLinks.empty();
    if (!isOnlyPath || !scene.laidOut->isTree()) drawNodeChain(ui, nodes, separatorOf(path));
    if (!isOnlyPath && scene.graph().directed && path.follows == Follow::Both) {
        ui.paragraph("It goes against some arrows.", ui.theme.dimText);
    } else if (ui.button("Show only this path", {}, nodes.size() < scene.graph().nodeCount(), -FLT_MIN)) {
        if (path.follows == Follow::Incoming) std::ranges::reverse(nodes);
        showPath(ui.session, nodes.front(), nodes.back());
    }
}

void drawPath(Ui& ui) {
    const Scene& scene = ui.scene();
    const Connection& path = scene.highlight.connection;
    const NodeId start = scene.laidOut->dataset->inWhole(scene.settings.pathStart);
    const NodeId end = selectionInWhole(scene);
    ui.paragraph(fmt::format("From {} to {}", nameInWhole(ui, start), nameInWhole(ui, end)), ui.theme.text);
    ui.pair("Path", path.nodes.empty() ? "none" : counted(path.edges.size(), "step"));
    const bool isTree = scene.laidOut->isTree();
    const NodeId common = isTree ? commonAncestor(scene.laidOut->wholeScope().tree, start, end) : noNode;
    if (isTree) ui.pair("Common ancestor", common == noNode ? "none" : nameInWhole(ui, common));
    if (common != noNode) actAsNode(ui, common, ImGui::IsItemClicked());
    if (!path.nodes.empty()) drawPathNodes(ui, path);
    for (const NodeId node : {start, end})
        if (isTree) drawLineage(ui, node, nameInWhole(ui, node), common);
}

void drawCluster(Ui& ui, ClusterId cluster, bool closed) {
    const ClusterTree& tree = *ui.scene().laidOut->clusters();
    ui.text(tree.name(cluster), ui.theme.text, 15, Weight::Bold);
    ui.pair("Members", withCommas(tree.members(cluster).size()));
    if (!tree.children(cluster).empty())
        ui.pair("Clusters inside", withCommas(tree.children(cluster).size()));
    if (tree.parent(cluster) != noCluster) ui.pair("Part of", tree.name(tree.parent(cluster)));
    ui.paragraph(closed ? "Double-click to open it." : "Double-click to close it.", ui.theme.dimText);
}

void drawEdge(Ui& ui, EdgeId edge) {
    const Scene& scene = ui.scene();
    const auto [source, target] = scene.graph().edges[edge];
    const auto nameAt = [&](NodeId end) {
        return ui.nameOf(scene.visible->closedAt(end) == noCluster || scene.visible->shownAs(end) == noNode
                             ? end
                             : scene.visible->shownAs(end));
    };
    ui.text(fmt::format("{} {} {}", nameAt(source), scene.graph().directed ? "→" : "–", nameAt(target)),
            ui.theme.text, 15, Weight::Bold);
    if (scene.visible->countOf(edge) > 1)
        ui.pair("Stands for", counted(scene.visible->countOf(edge), "edge"));
    if (const auto& metrics = scene.laidOut->metrics) {
        ui.pair("Bends", withCommas(metrics->bends.ofEdge[edge]));
        ui.pair("Length", withCommas(metrics->lengths.ofEdge[edge]));
    }
    if (scene.visible->countOf(edge) <= 1)
        drawAttributes(ui, scene.graph().edgeAttributes, indexOf(edge), false);
}

void drawGraph(Ui& ui) {
    const Scene& scene = ui.scene();
    const Document& document = scene.laidOut->whole()->document;
    if (scene.graph().nodeCount() == 0) {
        ui.paragraph("Open a file or a folder, drop one on this window, or try a sample.", ui.theme.dimText);
        return;
    }
    ui.paragraph("Click a node to select it, double-click to fly there, or right-click for more.",
                 ui.theme.dimText);
    ui.pair("Format",
            fmt::format("{}, {}", document.format, scene.graph().directed ? "directed" : "undirected"));
    if (scene.laidOut->isTree()) {
        ui.pair("Levels", withCommas(scene.tree().height() + 1));
        if (scene.tree().roots().size() > 1) ui.pair("Roots", withCommas(scene.tree().roots().size()));
        if (!scene.tree().crossLinks.empty())
            ui.pair("Cross-links", withCommas(scene.tree().crossLinks.size()));
    }
    if (scene.laidOut->dataset->whole)
        for (const std::string& notice : scene.laidOut->dataset->document.notices)
            ui.paragraph(notice, ui.theme.dimText);
    for (const std::string& notice : document.notices) ui.paragraph(notice, ui.theme.accent);
}

void drawActions(Ui& ui, NodeId own) {
    const Scene& scene = ui.scene();
    const NodeId node = selectionInWhole(scene);
    const float width = shareOfLine(4);
    const bool entersBranch = showsBranches(scene);
    if (entersBranch ? ui.button("Enter", "Show only this branch (Enter)", scene.tree().size[own] > 1, width)
                     : ui.button("Walk", "Show it with its neighbours, and go on from any of them (Enter)",
                                 true, width))
        drillDown(ui.session, node);
    ImGui::SameLine();
    if (ui.button("Path to…", "Then pick another node anywhere; or Shift-click one", true, width))
        askForPathEnd(ui.app, own);
    ImGui::SameLine();
    if (ui.button("Copy", scene.laidOut->isTree() ? "Its path (Ctrl C)" : "Its id (Ctrl C)", true, width))
        copyPath(ui.app, node);
    ImGui::SameLine();
    if (ui.button("More…", "The same as a right-click", true, width)) ui.app.menuWantedFor = node;
}

}  // namespace

void Details::drawNode(Ui& ui, NodeId own) {
    const Scene& scene = ui.scene();
    if (scene.visible->closedAt(own) != noCluster && scene.visible->shows(own)) {
        drawCluster(ui, scene.visible->closedAt(own), true);
        return;
    }
    const QueryScope scope = scene.laidOut->wholeScope();
    const NodeId node = scene.laidOut->dataset->inWhole(own);
    ui.text(ui.nameOf(own), ui.theme.text, 15, Weight::Bold);
    if (scope.graph().id(node) != scope.graph().label(node) &&
        !(scene.laidOut->isTree() && hasPathAsId(scope.graph(), node)))
        ui.pair("Id", scope.graph().id(node));
    drawAttributes(ui, scope.graph().nodeAttributes, indexOf(node), true);
    if (const auto& clusters = scene.laidOut->clusters(); clusters && clusters->clusterOf(own) != noCluster)
        ui.pair("Cluster", clusters->name(clusters->clusterOf(own)));
    const bool isInTree = showsBranches(scene);
    if (isInTree) {
        if (const std::size_t children = scope.tree.children(node).size(); children > 0)
            ui.pair("Children", fmt::format("{}, with {} in all", withCommas(children),
                                            withCommas(scope.tree.size[node] - 1)));
        ui.pair("Depth", withCommas(scope.tree.depth[node]));
        drawLineage(ui, node, "Lineage");
    }
    // In a mere tree, the neighbours are the parent and the children, which the outline lists.
    if (!isInTree || !scope.tree.crossLinks.empty()) neighbours_.draw(ui, node);
}

float Details::draw(Ui& ui, Pick hovered) {
    const SceneSettings& settings = ui.scene().settings;
    const NodeId selection = settings.selection;
    const bool hasActions = selection != noNode;
    ImGui::BeginChild("details", {0, hasActions ? -ImGui::GetFrameHeightWithSpacing() : 0});
    if (std::exchange(selection_, selection) != selection) ImGui::SetScrollY(0);
    const NodeId node = hovered.node != noNode ? hovered.node : selection;
    if (hovered.edge != noEdge) {
        drawEdge(ui, hovered.edge);
    } else if (node != noNode && node == selection && settings.pathStart != noNode) {
        drawPath(ui);
    } else if (node != noNode) {
        drawNode(ui, node);
    } else if (hovered.cluster != noCluster) {
        drawCluster(ui, hovered.cluster,
                    settings.clusters.isClosed(*ui.scene().laidOut->clusters(), hovered.cluster));
    } else {
        drawGraph(ui);
    }
    const float height = ImGui::GetCursorPosY();
    ImGui::EndChild();
    if (hasActions) drawActions(ui, selection);
    return height + (hasActions ? ImGui::GetFrameHeightWithSpacing() : 0);
}

}  // namespace orrery::engine::gui
