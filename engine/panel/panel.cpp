#include "engine/panel/panel.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "engine/panel/cards.hpp"
#include "engine/panel/compare_tab.hpp"
#include "engine/panel/details.hpp"
#include "engine/panel/filter_tab.hpp"
#include "engine/panel/help.hpp"
#include "engine/panel/layout_tab.hpp"
#include "engine/panel/style_tab.hpp"
#include "engine/panel/unsaved_dialogs.hpp"
#include "engine/scene/samples.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine::gui {
namespace {

void drawSamplesMenu(Ui& ui) {
    ImGui::SetNextWindowSize({250 * ui.scale, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {5 * ui.scale, 5 * ui.scale});
    const bool open = ImGui::BeginPopup("samples");
    ImGui::PopStyleVar();
    if (!open) return;
    for (int at = 0; const Sample& sample : samples()) {
        if (!ui.row(at++, {sample.title, sample.layout})) continue;
        ui.app.guard.requestOpen({std::string(samplePrefix).append(sample.name)});
        ImGui::CloseCurrentPopup();
    }
    if (pressed(ImGuiKey_Escape)) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace

std::string Panel::typed(const AppState& app) const {
    const auto& filter = app.session().scene().settings.hiding.filter;
    std::string text =
        search_.query() + files_.typed() + (filter ? filter->word : "") + app.tourEditor.tour().title;
    for (const Keyframe& keyframe : app.tourEditor.tour().keyframes) text += keyframe.caption;
    return text;
}

void Panel::draw(Ui& ui, const WindowLayout& areas, Pick hovered) {
    const glm::vec2 sceneCorner(areas.sceneArea.corner);
    ui.widgets.add("scene", {sceneCorner, sceneCorner + glm::vec2(areas.sceneArea.size)});
    if (areas.panelWidth > 0)
        Ui::dockedWindow("panel",
                         {{}, {areas.panelWidth, areas.sceneArea.size.y + areas.comparisonArea.size.y}},
                         [&] { drawSide(ui, hovered); });
    covered_ = drawCards(ui, areas);
    comparisonPanel_.draw(ui, areas);
    const bool wantsMap = areas.panelWidth > 0 && areas.panes.size() == 1 && !ui.app.tourEditor.frame();
    const glm::vec2 corner = sceneCorner + glm::vec2(areas.sceneArea.size) - 12 * ui.scale;
    if (const auto map = wantsMap ? overview_.draw(ui, corner) : std::nullopt) covered_.push_back(*map);
    drawDialogs(ui);
    ui.widgets.endFrame();
}

void Panel::save(AppState& app) {
    const Scene& scene = app.session().scene();
    const auto shows = [&](Tab tab) { return app.showsPanel && tab_ == tab; };
    if (!shows(Tab::Tour)) {
        const bool compares = app.workspace.size() > 1 && !shows(Tab::View);
        browse(compares ? FilePurpose::SaveComparison : FilePurpose::SaveView, scene);
    } else if (app.tourEditor.current().tour.keyframes.empty()) {
        app.fileTasks.announce("The tour has no keyframes to save yet");
    } else {
        browse(FilePurpose::SaveTour, scene);
    }
}

std::vector<Rect> Panel::coveredIn(const PixelArea& pane) const {
    std::vector<Rect> rects;
    rects.reserve(covered_.size());
    for (const Rect& rect : covered_)
        rects.push_back({rect.low - glm::vec2(pane.corner), rect.high - glm::vec2(pane.corner)});
    return rects;
}

void Panel::drawSide(Ui& ui, Pick hovered) {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    drawHeader(ui);
    search_.drawField(ui);

    const float detailsShare = tab_ == Tab::Outline ? 0.27F : 0.18F;
    const bool needsRoom =
        tab_ == Tab::Tour || (tab_ == Tab::View && ui.scene().settings.selection == noNode);
    const bool hasDetails = !needsRoom || !search_.query().empty();
    const float detailsHeight =
        hasDetails ? std::max(std::clamp(detailsShare * screen.y, 120 * ui.scale, 250 * ui.scale),
                              std::min(wantedDetailsHeight_, 0.4F * screen.y))
                   : 0;
    ImGui::BeginChild("middle", {0, -detailsHeight});
    if (search_.query().empty()) {
        drawTab(ui);
    } else {
        search_.drawMatches(ui);
    }
    ImGui::EndChild();
    if (!hasDetails) return;
    ImGui::Separator();
    const Pick shown = ui.hovered == Pick() ? hovered : ui.hovered;
    const float height = drawDetails(ui, shown) + 2 * ImGui::GetStyle().ItemSpacing.y + 1;
    // Hovering must not move what is under the cursor.
    if (shown == Pick() || shown == Pick{.node = ui.scene().settings.selection})
        wantedDetailsHeight_ = height;
}

void Panel::drawHeader(Ui& ui) {
    const Scene& scene = ui.scene();
    const std::string& title = scene.laidOut->dataset->title;
    ui.text(title.empty() ? "Orrery" : title, ui.theme.text, 17, Weight::Bold);
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - 5 * ui.scale);
    ui.text(title.empty() ? "No graph is open"
                          : fmt::format("{}  ·  {}", counted(scene.graph().nodeCount(), "node"),
                                        counted(scene.graph().edgeCount(), "edge")),
            ui.theme.dimText, 12);
    ImGui::Spacing();

    const float share = shareOfLine(4);
    if (ui.button("Open", "A graph file or a folder (Ctrl O)", true, share)) browse(FilePurpose::Open, scene);
    ImGui::SameLine();
    if (ui.button("Samples", {}, true, share)) ImGui::OpenPopup("samples");
    drawSamplesMenu(ui);
    ImGui::SameLine();
    if (ui.button("Export", "A picture, a model or a graph file (Ctrl E)", !title.empty(), share))
        browse(FilePurpose::Export, scene);
    ImGui::SameLine();
    if (ui.button("Keys", ui.withShortcut("Keys and mouse", 'h'), true, share)) helpOpen_ = true;
}

void Panel::drawTab(Ui& ui) {
    constexpr std::size_t tabsARow = 4;
    constexpr std::array<std::string_view, 2 * tabsARow> names{"outline",  "layout", "style",   "filter",
                                                               "clusters", "view",   "compare", "tour"};
    for (const std::size_t first : {std::size_t{0}, tabsARow}) {
        if (const auto clicked =
                ui.tabs(first == 0 ? "tabs" : "more tabs", std::span(names).subspan(first, tabsARow),
                        static_cast<std::size_t>(tab_) - first))
            tab_ = static_cast<Tab>(first + *clicked);
        if (first == 0) ImGui::SetCursorPosY(ImGui::GetCursorPosY() - 4 * ui.scale);
    }
    ImGui::Spacing();
    ImGui::BeginChild(ImGui::GetID("tab") + static_cast<ImGuiID>(tab_));
    std::optional<FilePurpose> purpose;
    switch (tab_) {
        case Tab::Outline: outline_.draw(ui); break;
        case Tab::Layout: drawLayoutTab(ui); break;
        case Tab::Style: purpose = drawStyleTab(ui); break;
        case Tab::Filter: drawFilterTab(ui); break;
        case Tab::Clusters: clusterTab_.draw(ui); break;
        case Tab::View: purpose = viewTab_.draw(ui); break;
        case Tab::Compare: purpose = drawCompareTab(ui); break;
        case Tab::Tour: purpose = tourTab_.draw(ui); break;
    }
    ImGui::EndChild();
    if (purpose) browse(*purpose, ui.scene());
}

void Panel::drawDialogs(Ui& ui) {
    Workspace& workspace = ui.app.workspace;
    const bool failed = !workspace.error.empty();
    std::string& message = failed ? workspace.error : workspace.notice;
    // ImGui has room for one dialog at a time. The question before closing ends the others, and a message
    // waits until they are closed.
    const bool asks = ui.app.guard.isAsking();
    if (!std::exchange(wasAsking_, asks) && asks) {
        helpOpen_ = false;
        files_.close();
    }
    const bool isFree = !asks && !helpOpen_ && !files_.isOpen();
    const std::optional<FilePurpose> toSave = drawCloseQuestion(ui, !files_.isOpen() && !choice_);
    drawRecoveryOffer(ui, isFree && message.empty() && !workspace.isBusy() && !ui.app.fileTasks.job());
    bool open = !message.empty() && isFree;
    const bool wasShown = open;
    ui.dialog(failed ? "That did not work" : "Not quite as it was saved", open, {520, 0}, [&] {
        ui.paragraph(message, ui.theme.text);
        ImGui::Spacing();
        if (ui.primaryButton("OK") || pressed(ImGuiKey_Enter)) open = false;
    });
    if (wasShown && !open) message.clear();
    drawHelp(ui, helpOpen_);
    if (auto choice = files_.draw(ui, recent_.sources())) choice_ = std::move(choice);
    if (toSave) browse(*toSave, ui.scene());
}

}  // namespace orrery::engine::gui
