#include "engine/panel/view_tab.hpp"

#include "engine/panel/style_controls.hpp"
#include "engine/scene/contracted_drawing.hpp"
#include "engine/scene/framing.hpp"

namespace orrery::engine::gui {
namespace {

void drawReading(Ui& ui, Metric metric, const std::optional<Reading>& reading, bool isCurrent = true) {
    const MetricInfo& info = infoOf(metric);
    ImGui::BeginGroup();
    ui.statistic(info.title, reading ? toText(*reading) : "…", isCurrent ? ui.theme.text : ui.theme.dimText);
    ImGui::EndGroup();
    ui.tooltip(std::string(info.meaning) +
               (reading && reading->estimated ? ".\nEstimated from a sample." : ""));
}

void drawLenses(Ui& ui) {
    checkbox(ui.withShortcut("Fisheye lens at the cursor", 'z').c_str(), ui.app.cameraController.fisheye);
    if (bool magnified = ui.session.settings().magnified;
        checkbox(ui.withShortcut("Magnify the densest region", 'g').c_str(), magnified))
        ui.session.toggleMagnified();
}

void drawDevice(Ui& ui) {
    ui.heading("Graphics device");
    ui.paragraph(ui.device.name + "  ·  " + std::string(ui.device.kind), ui.theme.dimText);
    for (const std::string& reason : ui.device.passedOver) ui.paragraph(reason, ui.theme.danger);
}

}  // namespace

void ViewTab::drawViewpoints(Ui& ui) {
    ViewpointSearch& viewpointSearch = ui.app.viewpointSearch;
    const Scene& scene = ui.scene();
    const float half = shareOfLine(2);
    if (ui.button("Best view", ui.withShortcut("Again for the next best", 'v'), true, half))
        viewpointSearch.flyToNext();
    ImGui::SameLine();
    const NodeId selection =
        scene.settings.selection == noNode ? noNode : scene.visible->shownAs(scene.settings.selection);
    if (ui.button("Unblock selection",
                  ui.withShortcut("Fly to where nothing is in front of the selected node", 'u'),
                  selection != noNode, half))
        ui.session.flyTo(clearNodeView(scene, selection, ui.session.cameraAtRest(), ui.session.aspect()));
    ui.field("Best by");
    if (const auto clicked = ui.menu("measure", viewMeasureNames,
                                     viewMeasureNames.at(static_cast<std::size_t>(viewpointSearch.measure))))
        viewpointSearch.measure = static_cast<ViewMeasure>(*clicked);
    map_.draw(ui);
}

void ViewTab::drawViewCounts(Ui& ui) {
    const std::shared_ptr<const Scene> scene = ui.session.transition().sharedScene();
    const glm::dvec3 direction = ui.session.camera().forward();
    const bool moving = ui.session.isMoving() || ImGui::IsAnyMouseDown() || ui.app.tourEditor.isPlaying();
    const bool isCurrent =
        !moving && counts_.request(
                       {scene->visible, {direction.x, direction.y, direction.z}},
                       [scene, direction](Progress&) { return countInView(exhibitOf(*scene), direction); },
                       ui.session.wake());
    const auto readingOf = [&](double ViewCounts::*count) {
        const std::optional<ViewCounts>& last = counts_.last();
        return last ? std::optional(Reading{*last.*count, last->estimated}) : std::nullopt;
    };
    if (!scene->laidOut->flat)
        drawReading(ui, Metric::ViewCrossings, readingOf(&ViewCounts::crossings), isCurrent);
    drawReading(ui, Metric::ViewOcclusions, readingOf(&ViewCounts::occlusions), isCurrent);
}

void ViewTab::drawMeasures(Ui& ui) {
    const std::shared_ptr<const Scene> scene = ui.session.transition().sharedScene();
    if (scene->laidOut->isDraft || scene->laidOut->step || !scene->laidOut->hasFixedPositions() ||
        scene->graph().nodeCount() == 0)
        return;
    ui.heading("Measures");
    drawViewCounts(ui);
    const auto work = [scene](Progress& progress) {
        const ContractedDrawing contracted(*scene, *scene->visible->placed);
        return surveyDrawing(contracted.graph(), contracted.drawing(), {.view = false}, progress);
    };
    const std::shared_ptr<const void> measured =
        scene->visible->contraction ? std::shared_ptr<const void>(scene->visible) : scene->visible->placed;
    const bool isCurrent = !ImGui::IsAnyMouseDown() && survey_.request({measured}, work, ui.session.wake());
    const std::optional<Survey>& survey = survey_.last();
    if (!survey) ui.text("Measuring…", ui.theme.dimText);
    for (const MetricInfo& info : metricInfos())
        if (survey && (*survey)[info.metric] && info.metric != Metric::ExtentInSmallestRadii)
            drawReading(ui, info.metric, (*survey)[info.metric], isCurrent || !survey_.job());
}

std::optional<FilePurpose> ViewTab::draw(Ui& ui) {
    if (ViewpointSearch::suits(ui.scene())) drawViewpoints(ui);
    if (ui.scene().laidOut->flat) drawLenses(ui);
    drawMeasures(ui);

    ui.heading("Screen");
    drawStyleOptions(ui, StyleGroup::Screen);
    const float third = shareOfLine(3);
    const bool hasGraph = ui.scene().graph().nodeCount() > 0;
    if (ui.button("Full screen", "Without the panel (F11)", true, third)) ui.app.toggleFullScreen();
    ImGui::SameLine();
    if (ui.button("Screenshot", "Into the working folder (F12)", true, third)) ui.app.wantsScreenshot = true;
    ImGui::SameLine();
    const bool saves = ui.button("Save view", "To open again exactly as it is (Ctrl S)", hasGraph, third);
    drawDevice(ui);
    return saves ? std::optional(FilePurpose::SaveView) : std::nullopt;
}

}  // namespace orrery::engine::gui
