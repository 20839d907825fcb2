#include "engine/panel/node_links.hpp"

#include "engine/app/navigation.hpp"
#include "engine/panel/link_flow.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine::gui {

std::string nameInWhole(const Ui& ui, NodeId node) {
    const std::string_view label = ui.scene().laidOut->whole()->document.graph.label(node);
    return std::string(label.empty() ? "(unnamed)" : label);
}

Color dotFor(const Ui& ui, NodeId node) {
    const Scene& scene = ui.scene();
    const NodeId own = scene.laidOut->dataset->fromWhole(node);
    if (own == noNode) return ui.theme.neutral.faded(0.25);
    return scene.appearance->nodeColors[own].faded(scene.visible->shows(own) ? 1 : 0.25);
}

void actAsNode(Ui& ui, NodeId node, bool clicked) {
    if (ImGui::IsItemHovered()) ui.hovered = {ui.scene().laidOut->dataset->fromWhole(node)};
    if (ImGui::IsItemHovered() && ImGui::IsMouseReleased(ImGuiMouseButton_Right)) ui.app.menuWantedFor = node;
    if (clicked) pickFromList(ui.session, node, ImGui::GetIO().KeyShift);
}

void drawNodeChain(Ui& ui, std::span<const NodeId> nodes, std::string_view separator, NodeId stressed) {
    constexpr std::size_t mostAtEachEnd = 60;
    LinkFlow flow(ui, separator);
    for (std::size_t at = 0; at < nodes.size(); ++at) {
        if (at == mostAtEachEnd && nodes.size() > 2 * mostAtEachEnd) {
            flow.plain(withCommas(nodes.size() - 2 * mostAtEachEnd) + " more", ui.theme.dimText);
            at = nodes.size() - mostAtEachEnd;
        }
        const bool isStressed = nodes[at] == stressed;
        actAsNode(ui, nodes[at],
                  flow.link(nameInWhole(ui, nodes[at]),
                            isStressed ? ui.theme.accent : mix(ui.theme.dimText, ui.theme.text, 0.45),
                            isStressed ? Weight::Bold : Weight::Regular));
    }
}

}  // namespace orrery::engine::gui
