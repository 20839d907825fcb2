#include "engine/panel/outline.hpp"

#include <algorithm>
#include <cmath>

#include "engine/panel/node_links.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/query/quantity.hpp"

namespace orrery::engine::gui {
namespace {

/// A scroll bar is no use across more rows than this, so larger families are listed a page at a time.
constexpr std::uint32_t childrenAPage = 2000;

/// The outline is of the part on show, in the hierarchy that is drawn.
QueryScope scopeOfOutline(const LaidOutGraph& laidOut) {
    return {laidOut.dataset->document, laidOut.tree(), laidOut.dataset->index};
}

}  // namespace

void Outline::sortBy(const LaidOutGraph& laidOut, const std::string& name) {
    const QueryScope scope = scopeOfOutline(laidOut);
    field_ = name.empty() ? std::nullopt : findField(scope, name);
    sort_.field = field_ ? name : "";
    if (field_ && field_->attribute && field_->numbers)
        field_ = findField(scope, std::string(totalPrefix) + name);
    numberOf_ = field_ && field_->numbers ? field_->numbers() : nullptr;
    // Sorting looks the numbers up, and must not work them out again for each family.
    if (field_ && numberOf_) field_->numbers = [known = numberOf_] { return known; };
    sortedFamilies_.clear();
    firstListed_.clear();
    followed_ = noNode;
    stale_ = true;
}

std::span<const NodeId> Outline::familyOf(const LaidOutGraph& laidOut, NodeId parent) {
    const std::span<const NodeId> family =
        parent == noNode ? laidOut.tree().roots() : laidOut.tree().children(parent);
    if (!field_ || family.size() < 2) return family;
    const auto [entry, isNew] = sortedFamilies_.try_emplace(parent, family.begin(), family.end());
    if (isNew) sortByField(entry->second, *field_, sort_.order, scopeOfOutline(laidOut));
    return entry->second;
}

void Outline::centreFamilyOn(const LaidOutGraph& laidOut, NodeId node) {
    const NodeId parent = laidOut.tree().parent[node];
    if (laidOut.tree().siblings(node).size() <= childrenAPage) return;
    const std::span<const NodeId> family = familyOf(laidOut, parent);
    firstListed_[parent] = static_cast<std::uint32_t>(std::ranges::find(family, node) - family.begin()) /
                           childrenAPage * childrenAPage;
    stale_ = true;
}

/// Files are listed by size from the start. Within one graph the order stays as the user chose it.
void Outline::start(const LaidOutGraph& laidOut) {
    const Hierarchy& tree = laidOut.tree();
    SortChoice sort = sort_;
    if (graph_.lock() != laidOut.whole())
        sort = {std::string(countsBytes(laidOut.dataset->document, bytesAttribute) ? bytesAttribute : "")};
    *this = {};
    listed_ = laidOut.pipeline.hierarchy;
    graph_ = laidOut.whole();
    sort_ = sort;
    sortBy(laidOut, sort.field);
    expanded_.resize(tree.order.size());
    // Opens the rows down to the first node that has several children.
    for (auto family = tree.roots(); family.size() == 1 && tree.depth[family[0]] < 8;
         family = tree.children(family[0]))
        expanded_[indexOf(family[0])] = true;
}

void Outline::follow(const Scene& scene) {
    const Hierarchy& tree = scene.tree();
    if (listed_.lock() != scene.laidOut->pipeline.hierarchy) start(*scene.laidOut);
    const NodeId selection = scene.settings.selection;
    if (std::exchange(followed_, selection) == selection || selection == noNode) return;
    for (NodeId node = selection; node != noNode; node = tree.parent[node]) {
        centreFamilyOn(*scene.laidOut, node);
        if (node == selection || expanded_[indexOf(node)]) continue;
        expanded_[indexOf(node)] = stale_ = true;
    }
    scrolls_ = true;
}

void Outline::relist(const LaidOutGraph& laidOut) {
    lines_.clear();
    std::vector<Line> stack;
    const auto pushFamily = [&](NodeId parent) {
        const std::span<const NodeId> family = familyOf(laidOut, parent);
        const auto count = static_cast<std::uint32_t>(family.size());
        const std::uint32_t first = count > childrenAPage ? firstListed_[parent] : 0;
        const std::uint32_t last = std::min(first + childrenAPage, count);
        if (last < count) stack.push_back({family[last], count - last});
        for (std::uint32_t at = last; at-- > first;) stack.push_back({family[at]});
        if (first > 0) stack.push_back({family[first - 1], first});
    };
    pushFamily(noNode);
    while (!stack.empty()) {
        const Line line = lines_.emplace_back(stack.back());
        stack.pop_back();
        if (line.skipped == 0 && expanded_[indexOf(line.node)]) pushFamily(line.node);
    }
}

void Outline::draw(Ui& ui) {
    const LaidOutGraph& laidOut = *ui.scene().laidOut;
    const Hierarchy& tree = laidOut.tree();
    follow(ui.scene());
    if (!tree.order.empty() && drawSortMenu(ui, sort_, scopeOfOutline(laidOut), "the file's order"))
        sortBy(laidOut, sort_.field);
    if (std::exchange(stale_, false)) relist(laidOut);

    ImGui::BeginChild("outline");
    if (std::exchange(scrolls_, false))
        ui.scrollToRow(std::ranges::find(lines_, followed_, &Line::node) - lines_.begin());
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

std::pair<std::string, float> Outline::totalOf(const LaidOutGraph& laidOut, NodeId node) const {
    const Hierarchy& tree = laidOut.tree();
    const NodeId parent = tree.parent[node];
    if (field_ && field_->kind == NodeField::Kind::Text)
        return {std::string(field_->textOf(scopeOfOutline(laidOut), node)), 0};
    if (!field_ || !numberOf_ || field_->name == "descendants") {
        if (tree.size[node] == 1) return {};
        return {withCommas(tree.size[node] - 1),
                parent == noNode ? 0 : 1.0 * tree.size[node] / tree.size[parent]};
    }
    const double number = numberOf_(node);
    if (std::isnan(number)) return {};
    const bool hasShare = field_->name.starts_with(totalPrefix) && parent != noNode && numberOf_(parent) > 0;
    return {formatQuantity(number, field_->isBytes),
            hasShare ? std::clamp(number / numberOf_(parent), 0.0, 1.0) : 0};
}

void Outline::drawLine(Ui& ui, int at, float indent) {
    const Scene& scene = ui.scene();
    const auto [node, skipped] = lines_[at];
    const float arrowRoom = 13 * ui.scale;
    if (skipped > 0) {
        if (ui.row(at, {.text = withCommas(skipped) + " more…", .indent = indent + arrowRoom}))
            centreFamilyOn(*scene.laidOut, node);
        return;
    }
    const std::uint32_t below = scene.tree().size[node] - 1;
    auto [note, share] = totalOf(*scene.laidOut, node);
    if (scene.settings.hiding.folded.contains(node)) note.insert(0, 1, '+');
    const NodeId inWhole = scene.laidOut->dataset->inWhole(node);
    const Ui::TreeClick click =
        ui.treeRow(at,
                   {nameInWhole(ui, inWhole), note, dotFor(ui, inWhole), node == scene.settings.selection,
                    indent, 0, share},
                   below > 0 ? std::optional<bool>(expanded_[indexOf(node)]) : std::nullopt);
    actAsNode(ui, inWhole, click == Ui::TreeClick::Name);
    if (click == Ui::TreeClick::None || below == 0) return;
    expanded_[indexOf(node)] = click == Ui::TreeClick::Name || !expanded_[indexOf(node)];
    stale_ = true;
}

}  // namespace orrery::engine::gui
