#include "engine/panel/comparison_panel.hpp"

#include "engine/panel/comparison_parts.hpp"
#include "engine/panel/layout_tab.hpp"

namespace orrery::engine::gui {
namespace {

void drawPaneHeader(Ui& ui, std::size_t pane, float width) {
    Workspace& workspace = ui.desk.workspace;
    Ui own{ui.desk, workspace.pane(pane), ui.atlas, ui.theme, ui.scale, ui.keyboard, ui.device};
    const float height = ImGui::GetFrameHeight();
    const float margin = 4 * ui.scale;
    ImGui::SetCursorPos({margin, margin});
    drawPaneBadge(ui, cursorCorner() + height / 2, pane);
    if (ImGui::InvisibleButton("badge", {height, height})) workspace.activate(pane);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(std::clamp(width - 80 * ui.scale, 60 * ui.scale, 170 * ui.scale));
    if (drawLayoutMenu(own, Pace::Quick)) workspace.activate(pane);

    const Job* job = own.session.job();
    const auto run = workspace.runIn(pane);
    std::string remark = run ? workspace.runs()[*run].details : "";
    if (own.scene().subject->pipeline.asStored) remark = own.scene().subject->dataset->title;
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

void drawPaneFrames(Ui& ui, const FloorPlan& plan) {
    for (std::size_t pane = 0; pane < plan.panes.size(); ++pane) {
        const PixelArea& area = plan.panes[pane];
        const glm::vec2 low(area.corner);
        const glm::vec2 high =
            glm::min(low + glm::vec2(area.size), glm::vec2(plan.stage.corner) + glm::vec2(plan.stage.size));
        const bool active = pane == ui.desk.workspace.activeNumber();
        ImGui::GetBackgroundDrawList()->AddRect(
            {low.x, low.y}, {high.x, high.y},
            (active ? colorOfPane(ui, pane).faded(0.75) : ui.theme.field).packed(), 0, 0, ui.scale);
        const std::string id = "pane" + std::to_string(pane);
        Ui::fixture(id.c_str(),
                    {area.corner - glm::ivec2(0, plan.headerHeight), {area.size.x, plan.headerHeight}},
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

void Board::draw(Ui& ui, const FloorPlan& plan) {
    const Workspace& workspace = ui.desk.workspace;
    if (plan.panes.size() < 2 || plan.panes.size() != workspace.size()) return;
    PaneRuns shown;
    std::vector<const SortedEdges*> bends;
    std::vector<const SortedEdges*> lengths;
    bool anyBends = false;
    for (std::size_t pane = 0; pane < workspace.size(); ++pane) {
        shown.push_back(workspace.runIn(pane));
        const std::shared_ptr<const Scene> scene = workspace.pane(pane).figure().sharedScene();
        const bool measurable = shown.back() && scene->subject->look != Look::Hyperbolic;
        const EdgeFigures* figures =
            measurable
                ? figures_.at(pane).ask(
                      {scene->pose}, [scene](Progress&) { return measureEdges(*scene); }, ui.session.wake())
                : nullptr;
        bends.push_back(figures ? &figures->bends : nullptr);
        lengths.push_back(figures ? &figures->lengths : nullptr);
        anyBends = anyBends || (figures && figures->bends.most() > 0);
    }

    Ui::fixture("board", plan.board, [&] {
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
    drawPaneFrames(ui, plan);
}

}  // namespace orrery::engine::gui
