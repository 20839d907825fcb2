#include "engine/panel/comparison_panel.hpp"

#include "engine/panel/comparison_parts.hpp"
#include "engine/panel/layout_tab.hpp"

namespace orrery::engine::gui {
namespace {

void drawPaneHeader(Ui& ui, std::size_t pane, float width) {
    Workspace& workspace = ui.app.workspace;
    Ui own{ui.app, workspace.pane(pane), ui.atlas, ui.theme, ui.scale, ui.keyboard, ui.device, ui.widgets};
    const float height = ImGui::GetFrameHeight();
    const float margin = 4 * ui.scale;
    ImGui::SetCursorPos({margin, margin});
    drawPaneBadge(ui, cursorCorner() + height / 2, pane);
    if (ImGui::InvisibleButton("badge", {height, height})) workspace.activate(pane);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(std::clamp(width - 80 * ui.scale, 60 * ui.scale, 170 * ui.scale));
    if (drawLayoutMenu(own, Pace::Quick)) workspace.activate(pane);

    const TaskStatus* job = own.session.job();
    const auto run = workspace.runIn(pane);
    std::string remark = run ? workspace.runs()[*run].details : "";
    if (own.scene().laidOut->pipeline.asStored) remark = own.scene().laidOut->dataset->title;
    if (job && job->seconds() > 0.25) remark = job->state().stage + "…";
    ImGui::SameLine();
    const float closeAt = width - height - margin;
    if (const float room = closeAt - ImGui::GetCursorPosX() - 2 * margin; room > 40 * ui.scale)
        ui.textAt(cursorCorner() + glm::vec2(margin, height / 2), {0, 0.5F}, remark, ui.theme.dimText, 12,
                  Weight::Regular, room);
    ImGui::SetCursorPosX(closeAt);
    if (ui.button("×", "Close this pane", true, height))
        ui.later = [&workspace, pane] { workspace.closePane(pane); };
}

void drawPaneFrames(Ui& ui, const WindowLayout& areas) {
    for (std::size_t pane = 0; pane < areas.panes.size(); ++pane) {
        const PixelArea& area = areas.panes[pane];
        const glm::vec2 low(area.corner);
        const glm::vec2 high = glm::min(low + glm::vec2(area.size),
                                        glm::vec2(areas.sceneArea.corner) + glm::vec2(areas.sceneArea.size));
        const bool active = pane == ui.app.workspace.activeNumber();
        ImGui::GetBackgroundDrawList()->AddRect(
            {low.x, low.y}, {high.x, high.y},
            (active ? colorOfPane(ui, pane).faded(0.75) : ui.theme.field).packed(), 0, 0, ui.scale);
        const std::string id = "pane" + std::to_string(pane);
        Ui::dockedWindow(id.c_str(),
                         {area.corner - glm::ivec2(0, areas.headerHeight), {area.size.x, areas.headerHeight}},
                         [&] { drawPaneHeader(ui, pane, high.x - low.x); });
    }
}

}  // namespace

Color colorOfPane(const Ui& ui, std::size_t pane) {
    return paletteOf(ui.scene().style().palette, ui.scene().style().theme).categories[pane];
}

void drawPaneBadge(const Ui& ui, glm::vec2 centre, std::size_t pane) {
    ImGui::GetWindowDrawList()->AddCircleFilled({centre.x, centre.y}, 8.5F * ui.scale,
                                                colorOfPane(ui, pane).packed());
    ui.textAt(centre, {0.5F, 0.5F}, std::string(1, static_cast<char>('A' + pane)), ui.theme.background, 11,
              Weight::Bold);
}

void ComparisonPanel::draw(Ui& ui, const WindowLayout& areas) {
    const Workspace& workspace = ui.app.workspace;
    if (areas.panes.size() < 2 || areas.panes.size() != workspace.size()) return;
    PaneRuns shown;
    std::vector<const SortedEdges*> bends;
    std::vector<const SortedEdges*> lengths;
    bool anyBends = false;
    for (std::size_t pane = 0; pane < workspace.size(); ++pane) {
        shown.push_back(workspace.runIn(pane));
        const std::shared_ptr<const Scene> scene = workspace.pane(pane).transition().sharedScene();
        const bool measurable = shown.back() && scene->laidOut->hasFixedPositions();
        const EdgeStatistics* statistics =
            measurable ? statistics_.at(pane).request(
                             {scene->visible}, [scene](Progress&) { return measureEdges(*scene); },
                             ui.session.wake())
                       : nullptr;
        bends.push_back(statistics ? &statistics->bends : nullptr);
        lengths.push_back(statistics ? &statistics->lengths : nullptr);
        anyBends = anyBends || (statistics && statistics->bends.most() > 0);
    }

    Ui::dockedWindow("board", areas.comparisonArea, [&] {
        const glm::vec2 room(ImGui::GetContentRegionAvail().x, ImGui::GetContentRegionAvail().y);
        const float gap = 16 * ui.scale;
        const float chart = std::floor(std::min(0.22F * room.x, 300 * ui.scale));
        drawRunTable(ui, shown, {room.x - 2 * (chart + gap), room.y});
        ImGui::SameLine(0, gap);
        drawRunPlot(ui, shown, {chart, room.y});
        ImGui::SameLine(0, gap);
        ImGui::BeginGroup();
        const float height = anyBends ? std::floor((room.y - ImGui::GetStyle().ItemSpacing.y) / 2) : room.y;
        if (anyBends) drawHistogram(ui, "Edges by bends", bends, true, {chart, height});
        drawHistogram(ui, "Edges by length", lengths, anyBends, {chart, height});
        ImGui::EndGroup();
    });
    drawPaneFrames(ui, areas);
}

}  // namespace orrery::engine::gui
