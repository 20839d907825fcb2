#include "engine/panel/outline.hpp"

#include <algorithm>

#include "layouts3d/core/text.hpp"

namespace orrery::engine::gui {
namespace {

/// A scroll bar is no use across more rows than this, so larger families are listed a page at a time.
constexpr std::uint32_t childrenAPage = 2000;

}  // namespace

void Outline::centreFamilyOn(const Hierarchy& tree, NodeId node) {
    const std::span<const NodeId> family = tree.siblings(node);
    if (family.size() <= childrenAPage) return;
    firstListed_[tree.parent[node]] =
        (tree.rank[node] - tree.rank[family.front()]) / childrenAPage * childrenAPage;
    stale_ = true;
}

void Outline::follow(const Scene& scene) {
    const Hierarchy& tree = scene.tree();
    if (listed_.lock() != scene.laidOut->pipeline.hierarchy) {
        *this = {};
        listed_ = scene.laidOut->pipeline.hierarchy;
        expanded_.resize(tree.order.size());
        // Opens the rows down to the first node that has several children.
        for (auto family = tree.roots(); family.size() == 1 && tree.depth[family[0]] < 8;
             family = tree.children(family[0]))
            expanded_[indexOf(family[0])] = true;
        stale_ = true;
    }
    const NodeId selection = scene.settings.selection;
    if (std::exchange(followed_, selection) == selection || selection == noNode) return;
    for (NodeId node = selection; node != noNode; node = tree.parent[node]) {
        centreFamilyOn(tree, node);
        if (node == selection || expanded_[indexOf(node)]) continue;
        expanded_[indexOf(node)] = stale_ = true;
    }
    scrolls_ = true;
}

void Outline::relist(const Hierarchy& tree) {
    lines_.clear();
    std::vector<Line> stack;
    const auto pushFamily = [&](NodeId parent, std::span<const NodeId> family) {
        const auto count = static_cast<std::uint32_t>(family.size());
        const std::uint32_t first = count > childrenAPage ? firstListed_[parent] : 0;
        const std::uint32_t last = std::min(first + childrenAPage, count);
        if (last < count) stack.push_back({family[last], count - last});
        for (std::uint32_t at = last; at-- > first;) stack.push_back({family[at]});
        if (first > 0) stack.push_back({family[first - 1], first});
    };
    pushFamily(noNode, tree.roots());
    while (!stack.empty()) {
        const Line line = lines_.emplace_back(stack.back());
        stack.pop_back();
        if (line.skipped == 0 && expanded_[indexOf(line.node)])
            pushFamily(line.node, tree.children(line.node));
    }
}

void Outline::draw(Ui& ui) {
    const Hierarchy& tree = ui.scene().tree();
    follow(ui.scene());
    if (std::exchange(stale_, false)) relist(tree);

    ImGui::BeginChild("outline");
    if (std::exchange(scrolls_, false)) {
        const auto line = std::ranges::find(lines_, followed_, &Line::node) - lines_.begin();
        const float top = static_cast<float>(line) * ui.rowHeight();
        if (top < ImGui::GetScrollY() ||
            top + ui.rowHeight() > ImGui::GetScrollY() + ImGui::GetWindowHeight())
            ImGui::SetScrollY(top - ImGui::GetWindowHeight() / 2);
    }
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(lines_.size()), ui.rowHeight());
    while (clipper.Step()) {
        // Only the depths in sight are indented, one step each, so that any depth leaves room for the names.
        std::vector<std::uint32_t> depths;
        for (int at = clipper.DisplayStart; at < clipper.DisplayEnd; ++at)
            depths.push_back(tree.depth[lines_[at].node]);
        std::ranges::sort(depths);
        depths.erase(std::ranges::unique(depths).begin(), depths.end());
        const float step = std::min(13.0F, 84 / static_cast<float>(depths.size() + 1)) * ui.scale;
        for (int at = clipper.DisplayStart; at < clipper.DisplayEnd; ++at)
            drawLine(ui, at,
                     step * static_cast<float>(std::ranges::lower_bound(depths, tree.depth[lines_[at].node]) -
                                               depths.begin()));
    }
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

void Outline::drawLine(Ui& ui, int at, float indent) {
    const Scene& scene = ui.scene();
    const auto [node, skipped] = lines_[at];
    const float arrowRoom = 13 * ui.scale;
    if (skipped > 0) {
        if (ui.row(at, {.text = withCommas(skipped) + " more…", .indent = indent + arrowRoom}))
            centreFamilyOn(scene.tree(), node);
        return;
    }
    const std::uint32_t below = scene.tree().size[node] - 1;
    std::string note = below > 0 ? withCommas(below) : "";
    if (scene.settings.hiding.folded.contains(node)) note.insert(0, 1, '+');
    const Color dot = scene.appearance->nodeColors[node].faded(scene.visible->shows(node) ? 1 : 0.25);
    const std::string_view label = scene.graph().label(node);
    const Ui::TreeClick click = ui.treeRow(
        at, {label.empty() ? "(unnamed)" : label, note, dot, node == scene.settings.selection, indent},
        below > 0 ? std::optional<bool>(expanded_[indexOf(node)]) : std::nullopt);
    if (ImGui::IsItemHovered()) ui.hovered = {node};
    if (click == Ui::TreeClick::Name) ui.session.visit(node);
    if (click == Ui::TreeClick::None || below == 0) return;
    expanded_[indexOf(node)] = click == Ui::TreeClick::Name || !expanded_[indexOf(node)];
    stale_ = true;
}

}  // namespace orrery::engine::gui
