#include "engine/panel/details.hpp"

#include <cmath>

#include <fmt/format.h>

#include "engine/app/edits.hpp"
#include "engine/scene/values.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine::gui {
namespace {

void drawAttributes(Ui& ui, const Attributes& attributes, std::uint32_t row, bool ofNodes) {
    for (const Attribute& attribute : attributes) {
        const auto text = attribute.text(row);
        if (!text) continue;
        const auto* numbers = std::get_if<NumberColumn>(&attribute.column);
        const bool areBytes =
            ofNodes && numbers &&
            valuesOf(*ui.scene().laidOut, {Measure::Kind::Attribute, attribute.name}).areBytes;
        ui.pair(attribute.name, areBytes ? Values{.areBytes = true}.format((*numbers)[row]) : *text);
    }
}

/// The root and the nearest ancestors, as links that wrap like words.
void drawBreadcrumb(Ui& ui, NodeId node) {
    constexpr std::size_t nearestShown = 3;
    const Hierarchy& tree = ui.scene().tree();
    std::vector<NodeId> crumbs;
    for (NodeId above = tree.parent[node]; above != noNode && crumbs.size() < nearestShown;
         above = tree.parent[above])
        crumbs.insert(crumbs.begin(), above);
    if (tree.depth[node] > nearestShown + 1) crumbs.insert(crumbs.begin(), noNode);
    if (tree.depth[node] > nearestShown) crumbs.insert(crumbs.begin(), tree.rootOf(node));

    const float width = ImGui::GetContentRegionAvail().x;
    float used = 0;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, ui.scale});
    for (const NodeId crumb : crumbs) {
        const TextLine& line = ui.fit((crumb == noNode ? "…" : ui.nameOf(crumb)) + " › ", width, 12);
        used += line.size().x;
        if (used > line.size().x && used <= width) ImGui::SameLine();
        if (used > width) used = line.size().x;
        const ImVec2 corner = ImGui::GetCursorScreenPos();
        ImGui::PushID(static_cast<int>(indexOf(crumb)));
        if (ImGui::InvisibleButton("crumb", {line.size().x, line.size().y}) && crumb != noNode)
            ui.session.visit(crumb);
        ImGui::PopID();
        const bool live = ImGui::IsItemHovered() && crumb != noNode;
        ui.atlas.draw(*ImGui::GetWindowDrawList(), {corner.x, corner.y}, line,
                      live ? ui.theme.accent : ui.theme.dimText);
    }
    ImGui::PopStyleVar();
    if (!crumbs.empty()) ImGui::Dummy({0, 0});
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

void drawNode(Ui& ui, NodeId node) {
    const Scene& scene = ui.scene();
    if (scene.visible->closedAt(node) != noCluster && scene.visible->shows(node)) {
        drawCluster(ui, scene.visible->closedAt(node), true);
        return;
    }
    const Hierarchy& tree = scene.tree();
    if (scene.laidOut->isTree()) drawBreadcrumb(ui, node);
    ui.text(ui.nameOf(node), ui.theme.text, 15, Weight::Bold);
    if (scene.settings.pathStart != noNode && node == scene.settings.selection) {
        const std::size_t steps = scene.highlight.path.size();
        ui.pair("Path", fmt::format("{} from {}", steps == 0 ? "none" : counted(steps, "step"),
                                    ui.nameOf(scene.settings.pathStart)));
    }
    if (scene.graph().id(node) != scene.graph().label(node)) ui.pair("Id", scene.graph().id(node));
    drawAttributes(ui, scene.graph().nodeAttributes, indexOf(node), true);
    if (const auto& clusters = scene.laidOut->clusters(); clusters && clusters->clusterOf(node) != noCluster)
        ui.pair("Cluster", clusters->name(clusters->clusterOf(node)));
    const std::size_t children = tree.children(node).size();
    const std::size_t degree = scene.laidOut->dataset->degrees[node];
    if (!scene.laidOut->isTree()) {
        ui.pair("Edges", withCommas(degree));
        return;
    }
    if (children > 0)
        ui.pair("Children",
                fmt::format("{}, with {} in all", withCommas(children), withCommas(tree.size[node] - 1)));
    ui.pair("Depth", withCommas(tree.depth[node]));
    if (const std::size_t links = degree - children - (tree.parent[node] == noNode ? 0 : 1); links > 0)
        ui.pair("Cross-links", withCommas(links));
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
    const Document& document = scene.laidOut->dataset->document;
    if (scene.graph().nodeCount() == 0) {
        ui.paragraph("Open a file or a folder, drop one on this window, or try a sample.", ui.theme.dimText);
        return;
    }
    ui.paragraph("Click a node to select it, or double-click to fly there.", ui.theme.dimText);
    ui.pair("Format",
            fmt::format("{}, {}", document.format, scene.graph().directed ? "directed" : "undirected"));
    if (scene.laidOut->isTree()) {
        ui.pair("Levels", withCommas(scene.tree().height() + 1));
        if (scene.tree().roots().size() > 1) ui.pair("Roots", withCommas(scene.tree().roots().size()));
        if (!scene.tree().crossLinks.empty())
            ui.pair("Cross-links", withCommas(scene.tree().crossLinks.size()));
    }
    for (const std::string& notice : document.notices) ui.paragraph(notice, ui.theme.accent);
}

void drawNetworkActions(Ui& ui, NodeId node, float width) {
    const Scene& scene = ui.scene();
    SceneSettings& settings = ui.session.settings();
    const bool inCluster =
        scene.laidOut->clusters() && scene.laidOut->clusters()->clusterOf(node) != noCluster;
    ImGui::SameLine();
    if (ui.button(scene.visible->closedAt(node) == noCluster ? "Close" : "Open", "Its cluster (C)", inCluster,
                  width))
        toggleClusterAt(settings, scene, node);
    ImGui::SameLine();
    if (ui.button("Group", "Make a cluster of it and its neighbours, or of all that is selected (Ctrl G)",
                  true, width))
        groupSelection(settings, scene);
    ImGui::SameLine();
    if (ui.button("Unpin", "Let it go back (Delete)", settings.pins.contains(node), width))
        settings.pins.erase(node);
}

void drawActions(Ui& ui, NodeId node) {
    const Scene& scene = ui.scene();
    const float width = shareOfLine(4);
    const bool folded = scene.settings.hiding.folded.contains(node);
    if (ui.button("Fly to", "Frame this node (F)", true, width)) ui.session.visit(node);
    if (!scene.laidOut->isTree() || scene.visible->closedAt(node) != noCluster) {
        drawNetworkActions(ui, node, width);
        return;
    }
    ImGui::SameLine();
    if (ui.button(folded ? "Unfold" : "Fold", "Hide or show what is below it (Space)",
                  scene.tree().size[node] > 1, width))
        toggleFold(ui.session.settings(), scene, node);
    ImGui::SameLine();
    if (ui.button("Turn", "Turn the cones to bring its path to the front (T)",
                  scene.laidOut->kind == DrawingKind::ConeTree, width))
        ui.session.turnToFront(node);
    ImGui::SameLine();
    if (ui.button("Root", "Hang the hierarchy from this node", scene.tree().parent[node] != noNode, width)) {
        LayoutRequest request = scene.settings.layout;
        request.root = scene.graph().id(node);
        ui.session.setLayout(std::move(request));
    }
}

}  // namespace

float drawDetails(Ui& ui, Pick hovered) {
    const NodeId selection = ui.scene().settings.selection;
    const bool hasActions = selection != noNode;
    ImGui::BeginChild("details", {0, hasActions ? -ImGui::GetFrameHeightWithSpacing() : 0});
    if (hovered.edge != noEdge) {
        drawEdge(ui, hovered.edge);
    } else if (hovered.node != noNode || selection != noNode) {
        drawNode(ui, hovered.node != noNode ? hovered.node : selection);
    } else if (hovered.cluster != noCluster) {
        drawCluster(ui, hovered.cluster,
                    ui.scene().settings.clusters.isClosed(*ui.scene().laidOut->clusters(), hovered.cluster));
    } else {
        drawGraph(ui);
    }
    const float height = ImGui::GetCursorPosY();
    ImGui::EndChild();
    if (hasActions) drawActions(ui, selection);
    return height + (hasActions ? ImGui::GetFrameHeightWithSpacing() : 0);
}

}  // namespace orrery::engine::gui
