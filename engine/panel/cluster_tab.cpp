#include "engine/panel/cluster_tab.hpp"

#include <algorithm>

#include "engine/app/edits.hpp"
#include "engine/panel/number_field.hpp"
#include "engine/panel/style_controls.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery::engine::gui {
namespace {

void drawSourceMenu(Ui& ui, ClusterRequest& request) {
    const Graph& graph = ui.scene().graph();
    std::vector<std::string> sources;
    for (const ClusterSourceInfo& info : clusterSources())
        if (info.source != ClusterSource::Attribute &&
            (info.source != ClusterSource::File || !graph.clusters.parent.empty()))
            sources.emplace_back(info.name);
    for (const Attribute& attribute : graph.nodeAttributes) sources.push_back("attribute:" + attribute.name);
    const std::vector<std::string_view> names(sources.begin(), sources.end());
    const bool unasked = !request.wantsAny() && ui.scene().laidOut->clusters();
    ui.field("From");
    if (const auto clicked = ui.menu("source", names, unasked ? "auto" : request.sourceName())) {
        const std::vector<ClusterGroup> groups = request.groups;
        request = ClusterRequest::named(names[*clicked]);
        if (request.wantsAny()) request.groups = groups;
        if (unasked && !request.wantsAny()) changeClusters(ui.session.settings(), request);
    }
    ui.tooltip(infoOf(request.source).summary);
}

void drawSource(Ui& ui) {
    SceneSettings& settings = ui.session.settings();
    ClusterRequest request = settings.layout.clusters;
    drawSourceMenu(ui, request);
    if (infoOf(request.source).takesResolution) {
        ui.field("Resolution");
        typeableSlider(ui.theme, "##resolution", request.resolution, {0.05, 20});
        ui.tooltip("More gives smaller clusters");
    }
    if (const auto& tree = ui.scene().laidOut->clusters(); tree && infoOf(request.source).takesParts) {
        double parts = request.parts > 0 ? request.parts : static_cast<double>(tree->roots().size());
        ui.field("Parts");
        if (typeableSlider(ui.theme, "##parts", parts, {2, 200, true}))
            request.parts = static_cast<std::uint32_t>(parts);
    }
    if (request != settings.layout.clusters) changeClusters(settings, std::move(request));
}

/// Open levels grow to the right, up to all of them.
void drawLevel(Ui& ui, const ClusterTree& tree) {
    constexpr std::uint32_t mostLevels = 30;
    ClusterView& view = ui.session.settings().clusters;
    const int all = static_cast<int>(std::min(tree.height(), mostLevels)) + 1;
    int level = view.level == 0 ? all : std::min(static_cast<int>(view.level), all);
    ui.field("Level");
    if (!typeableSlider(ui.theme, "##level", level, 1, all, level == all ? "all open" : "closed at %d"))
        return;
    view.level = level == all ? 0 : level;
    view.toggled.clear();
}

void drawClusterSwitches(Ui& ui) {
    const LaidOutGraph& laidOut = *ui.scene().laidOut;
    SwitchGrid grid;
    drawStyleOptions(ui, StyleGroup::Clusters, grid);
    grid.offer(ProximityOpener::suits(laidOut), "Open when near", ui.app.proximity.isOn);
    bool together = usesClusters(laidOut.choice());
    const OptionSpec* clustering =
        laidOut.layout ? laidOut.layout->optionFor(OptionRole::Clustering) : nullptr;
    if (!clustering || !grid.offer(true, "Keep together", together)) return;
    LayoutRequest request = spelledOut(ui.scene()).layout;
    request.layout = laidOut.choice().name;
    request.clusters = ui.scene().settings.layout.clusters;
    request.options[std::string(clustering->name)] = together ? 1.0 : 0.0;
    if (!request.clusters.wantsAny()) request.clusters.source = ClusterSource::Auto;
    ui.session.setLayout(std::move(request), Pace::Quick);
}

}  // namespace

void ClusterTab::draw(Ui& ui) {
    const Scene& scene = ui.scene();
    if (scene.graph().nodeCount() == 0) return;
    drawSource(ui);
    const bool hasClusters = scene.laidOut->clusters() && !scene.laidOut->clusters()->empty();
    if (hasClusters) {
        drawLevel(ui, *scene.laidOut->clusters());
        drawClusterSwitches(ui);
    } else if (ui.primaryButton("Find clusters")) {
        changeClusters(
            ui.session.settings(),
            {.source = scene.graph().clusters.parent.empty() ? ClusterSource::Leiden : ClusterSource::File});
    }
    const bool hasSelection = scene.settings.selection != noNode || !scene.settings.marked.empty();
    if (!hasClusters) ImGui::SameLine();
    if ((hasSelection || !hasClusters) &&
        ui.button("Group the selection",
                  "Ctrl-click or Ctrl-drag selects several nodes. One alone takes its subtree or its "
                  "neighbours along (Ctrl G)",
                  hasSelection, -FLT_MIN))
        groupSelection(ui.session.settings(), scene);
    if (hasClusters) list_.draw(ui);
}

}  // namespace orrery::engine::gui
