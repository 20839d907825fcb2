#include "engine/panel/part_bar.hpp"

#include <fmt/format.h>

#include "engine/app/navigation.hpp"
#include "engine/panel/link_flow.hpp"
#include "engine/panel/node_links.hpp"
#include "layouts3d/query/walk.hpp"

namespace orrery::engine::gui {
namespace {

/// The nearest few ancestors; Details has them all.
void addAncestors(Ui& ui, LinkFlow& flow, NodeId top) {
    constexpr std::size_t nearestShown = 3;
    const Hierarchy& tree = ui.scene().laidOut->wholeScope().tree;
    std::vector<NodeId> above;
    for (NodeId node = tree.parent[top];
         node != noNode && tree.size[node] < tree.order.size() && above.size() <= nearestShown;
         node = tree.parent[node])
        above.insert(above.begin(), node);
    for (const NodeId node : above) {
        const bool isElided = above.size() > nearestShown && node == above.front();
        if (flow.link(isElided ? "…" : nameInWhole(ui, node), ui.theme.dimText))
            enterSubtree(ui.session, node);
    }
    if (flow.link(nameInWhole(ui, top), ui.theme.text, Weight::Bold))
        ui.session.showPart({.under = ui.scene().settings.part.under});
}

void addWalk(Ui& ui, LinkFlow& flow, std::span<const NodeId> walk) {
    if (walk.size() > fociInFrame) flow.plain("…", ui.theme.dimText);
    for (std::size_t at = walk.size() - std::min(walk.size(), fociInFrame); at < walk.size(); ++at) {
        const bool isLast = at + 1 == walk.size();
        if (flow.link(nameInWhole(ui, walk[at]), isLast ? ui.theme.text : ui.theme.dimText,
                      isLast ? Weight::Bold : Weight::Regular))
            walkBackTo(ui.session, at);
    }
}

std::string describeReach(const Ui& ui, const PartAnchors& anchors) {
    if (anchors.to == noNode) return fmt::format("what {} reaches", nameInWhole(ui, anchors.from));
    if (anchors.from == noNode) return "what reaches " + nameInWhole(ui, anchors.to);
    return fmt::format("from {} to {}", nameInWhole(ui, anchors.from), nameInWhole(ui, anchors.to));
}

void drawSteps(Ui& ui, const PartAnchors& anchors) {
    constexpr std::array<std::string_view, 6> names{"1", "2", "3", "4", "5", "all"};
    const std::optional<std::uint32_t> steps = ui.scene().settings.part.steps;
    const std::size_t all = names.size() - 1;
    const std::size_t given = steps >= 1U && steps <= all ? steps.value_or(0) - 1 : names.size();
    ui.field("Steps");
    const auto clicked = ui.tabs("steps", names, steps ? given : all);
    if (!clicked) return;
    showReach(ui.session, anchors.to == noNode ? anchors.from : anchors.to,
              anchors.to == noNode ? Follow::Outgoing : Follow::Incoming,
              *clicked == all ? std::nullopt : std::optional(static_cast<std::uint32_t>(*clicked + 1)));
}

}  // namespace

void drawPartBar(Ui& ui) {
    const PartRequest& part = ui.scene().settings.part;
    const PartAnchors& anchors = ui.scene().laidOut->dataset->anchors;
    if (part.isWhole()) return;
    {
        LinkFlow flow(ui);
        if (flow.link("Everything", ui.theme.accent)) showEverything(ui.session);
        if (anchors.under != noNode) addAncestors(ui, flow, anchors.under);
        addWalk(ui, flow, anchors.walk);
        if (part.from || part.to) flow.plain(describeReach(ui, anchors), ui.theme.text, Weight::Bold);
        if (part.steps && !part.followsEdges())
            flow.plain(fmt::format("down to level {}", *part.steps), ui.theme.text);
        if (!part.where.empty()) flow.plain(part.where, ui.theme.text, Weight::Bold);
    }
    if (part.from.has_value() != part.to.has_value()) drawSteps(ui, anchors);
}

}  // namespace orrery::engine::gui
