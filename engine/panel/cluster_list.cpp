#include "engine/panel/cluster_list.hpp"

#include <algorithm>

#include "engine/scene/framing.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine::gui {
namespace {

constexpr float switchWidth = 21;

/// A small picture that can be clicked. `paint` gets its centre and colour.
bool iconSwitch(Ui& ui, const char* id, bool on, std::string_view help,
                const std::function<void(ImVec2, ImU32)>& paint) {
    const glm::vec2 size(switchWidth * ui.scale, ui.rowHeight());
    ImGui::SameLine(0, 0);
    const glm::vec2 centre = cursorCorner() + size / 2.0F;
    const bool clicked = ImGui::InvisibleButton(id, {size.x, size.y});
    const Color off = ImGui::IsItemHovered() ? ui.theme.text : mix(ui.theme.dimText, ui.theme.panel, 0.35);
    paint({centre.x, centre.y}, (on ? ui.theme.accent : off).packed());
    ui.tooltip(help);
    return clicked;
}

void drawClusterToggles(Ui& ui, const ClusterTree& tree, ClusterId cluster) {
    ClusterView& view = ui.session.settings().clusters;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ClusterKey key = keyOf(tree, cluster);
    const float unit = ui.scale;
    const bool closed = view.isClosed(tree, cluster);
    if (iconSwitch(ui, "closed", closed, closed ? "Closed; click to open" : "Open; click to close",
                   [&](ImVec2 centre, ImU32 color) {
                       if (closed) list.AddCircleFilled(centre, 5.5F * unit, color);
                       for (const glm::vec2 dot :
                            {glm::vec2(0, -3.4F), glm::vec2(-3.4F, 2.4F), glm::vec2(3.4F, 2.4F)})
                           list.AddCircleFilled({centre.x + dot.x * unit, centre.y + dot.y * unit},
                                                closed ? 0 : 2.2F * unit, color);
                   }))
        view.toggle(tree, cluster);

    const bool hidden = view.hidden.contains(key);
    const auto paintEye = [&](ImVec2 centre, ImU32 color) {
        for (const float side : {-1.0F, 1.0F})
            list.AddBezierQuadratic({centre.x - 7 * unit, centre.y},
                                    {centre.x, centre.y + 8.5F * side * unit},
                                    {centre.x + 7 * unit, centre.y}, color, 1.2F * unit);
        list.AddCircleFilled(centre, 2 * unit, color);
        if (hidden)
            list.AddLine({centre.x - 6 * unit, centre.y + 5 * unit},
                         {centre.x + 5 * unit, centre.y - 6 * unit}, color, 1.5F * unit);
    };
    if (iconSwitch(ui, "hidden", hidden, hidden ? "Hidden; click to show" : "Hide", paintEye) &&
        view.hidden.erase(key) == 0)
        view.hidden.insert(key);

    const bool isolated = view.isolated == key;
    if (!iconSwitch(ui, "isolated", isolated,
                    isolated ? "Isolated; click to show the rest" : "Show only this",
                    [&](ImVec2 centre, ImU32 color) {
                        list.AddRect({centre.x - 5.5F * unit, centre.y - 5.5F * unit},
                                     {centre.x + 5.5F * unit, centre.y + 5.5F * unit}, color, 2 * unit, 0,
                                     1.2F * unit);
                        list.AddCircleFilled(centre, 2.2F * unit, color);
                    }))
        return;
    view.isolated = isolated ? std::nullopt : std::optional(key);
    view.hidden.erase(key);
    ui.session.frameAll();
}

}  // namespace

void ClusterList::relist(const ClusterTree& tree) {
    lines_.clear();
    std::vector<ClusterId> stack;
    const auto pushChildren = [&](ClusterId parent) {
        const auto first =
            stack.insert(stack.end(), tree.children(parent).begin(), tree.children(parent).end());
        std::ranges::sort(first, stack.end(), {}, [&](ClusterId child) {
            return std::pair(tree.members(child).size(), ~indexOf(child));
        });
    };
    for (pushChildren(noCluster); !stack.empty();) {
        const ClusterId cluster = lines_.emplace_back(stack.back());
        stack.pop_back();
        if (expanded_.contains(cluster)) pushChildren(cluster);
    }
}

bool ClusterList::follow(const Scene& scene) {
    const ClusterTree& tree = *scene.laidOut->clusters();
    const NodeId selection = scene.settings.selection;
    ClusterId cluster = selection == noNode ? noCluster : scene.visible->closedAt(selection);
    if (cluster == noCluster && selection != noNode) cluster = tree.clusterOf(selection);
    if (std::exchange(followed_, cluster) == cluster || cluster == noCluster) return false;
    for (ClusterId outer = tree.parent(cluster); outer != noCluster; outer = tree.parent(outer))
        stale_ = expanded_.insert(outer).second || stale_;
    return true;
}

void ClusterList::draw(Ui& ui) {
    const std::shared_ptr<const ClusterTree>& tree = ui.scene().laidOut->clusters();
    if (std::exchange(listed_, tree).lock() != tree) {
        expanded_.clear();
        if (tree->roots().size() == 1) expanded_.insert(tree->roots().front());
        stale_ = true;
        followed_ = noCluster;
    }
    const bool scrolls = follow(ui.scene());
    if (std::exchange(stale_, false)) relist(*tree);
    ImGui::BeginChild("clusters", {0, std::max(ImGui::GetContentRegionAvail().y, 4 * ui.rowHeight())});
    if (const auto line = std::ranges::find(lines_, followed_); scrolls && line != lines_.end())
        ui.scrollToRow(line - lines_.begin());
    ui.rows(lines_.size(), [&](std::size_t at) { drawLine(ui, lines_[at]); });
    ImGui::EndChild();
}

void ClusterList::drawLine(Ui& ui, ClusterId cluster) {
    const Scene& scene = ui.scene();
    const ClusterTree& tree = *scene.laidOut->clusters();
    const NodeId member = tree.centralMember(cluster);
    const bool shows = member != noNode && scene.visible->shownAs(member) != noNode;
    const bool standsAsOne = shows && scene.visible->closedAt(member) == cluster;
    ImGui::PushID(static_cast<int>(indexOf(cluster)));
    const std::string size = withCommas(tree.members(cluster).size());
    const Ui::TreeClick click = ui.treeRow(
        0,
        {.text = tree.name(cluster),
         .note = size,
         .dot = scene.appearance->clusterColors[cluster].faded(shows ? 1 : 0.25),
         .selected = cluster == followed_,
         .indent = 11 * ui.scale * static_cast<float>(std::min(tree.depth(cluster) - 1, 6U)),
         .spare = 3 * switchWidth * ui.scale},
        tree.children(cluster).empty() ? std::nullopt : std::optional(expanded_.contains(cluster)));
    if (ImGui::IsItemHovered())
        ui.hovered = standsAsOne ? Pick{scene.visible->shownAs(member)} : Pick{.cluster = cluster};
    if (click == Ui::TreeClick::Arrow) {
        if (expanded_.erase(cluster) == 0) expanded_.insert(cluster);
        stale_ = true;
    }
    if (click == Ui::TreeClick::Name && shows)
        ui.session.flyTo(clusterView(scene, cluster, ui.session.cameraAtRest(), ui.session.aspect()));
    drawClusterToggles(ui, tree, cluster);
    ImGui::PopID();
}

}  // namespace orrery::engine::gui
