#include "engine/panel/neighbour_list.hpp"

#include <algorithm>

#include "engine/app/navigation.hpp"
#include "engine/panel/node_links.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine::gui {

void NeighbourList::list(const Dataset& whole, NodeId node) {
    // Sorting more by name would hold up a frame.
    constexpr std::size_t mostSortedByName = 30'000;
    const Graph& graph = whole.document.graph;
    sides_ = {};
    for (const auto [other, edge] : whole.adjacency()[node])
        sides_.at(leadsOn(graph, node, edge, Follow::Outgoing) ? 0 : 1).push_back(other);
    for (std::vector<NodeId>& nodes : sides_) {
        const bool byName = nodes.size() <= mostSortedByName;
        std::ranges::sort(nodes, {},
                          [&](NodeId each) { return std::pair(byName ? graph.label(each) : "", each); });
        nodes.erase(std::ranges::unique(nodes).begin(), nodes.end());
    }
}

void NeighbourList::draw(Ui& ui, NodeId node) {
    const std::shared_ptr<const Dataset>& whole = ui.scene().laidOut->whole();
    const bool isOtherGraph = std::exchange(graph_, whole).lock() != whole;
    if (std::exchange(node_, node) != node || isOtherGraph) list(*whole, node);
    const bool isDirected = whole->document.graph.directed;
    const std::array words{(isDirected ? "Outgoing  " : "Neighbours  ") + withCommas(sides_[0].size()),
                           "Incoming  " + withCommas(sides_[1].size())};
    const std::array<std::string_view, 2> names{words[0], words[1]};
    std::size_t side = sides_.at(side_).empty() && isDirected ? 1 - side_ : side_;
    if (!isDirected) side = 0;
    const float buttonWidth = 56 * ui.scale;
    ImGui::Spacing();
    if (const auto clicked =
            ui.segments("neighbours", std::span(names).first(isDirected ? 2 : 1), side,
                        ImGui::GetContentRegionAvail().x - buttonWidth - ImGui::GetStyle().ItemSpacing.x))
        side_ = *clicked;
    const std::vector<NodeId>& nodes = sides_.at(side);
    ImGui::SameLine();
    if (ui.button("Show", "Lay out only these, and then more steps", !nodes.empty(), buttonWidth))
        showReach(ui.session, node, side == 0 ? Follow::Outgoing : Follow::Incoming, 1);
    ui.rows(nodes.size(), [&](std::size_t at) {
        actAsNode(
            ui, nodes[at],
            ui.row(static_cast<int>(at), {.text = nameInWhole(ui, nodes[at]), .dot = dotFor(ui, nodes[at])}));
    });
}

}  // namespace orrery::engine::gui
