#include "engine/panel/panel.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/panel/cards.hpp"
#include "engine/panel/compare_tab.hpp"
#include "engine/panel/help.hpp"
#include "engine/panel/layout_tab.hpp"
#include "engine/panel/part_bar.hpp"
#include "engine/panel/style_tab.hpp"
#include "engine/panel/unsaved_dialogs.hpp"
#include "engine/scene/samples.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine::gui {
namespace {

void drawSamplesMenu(Ui& ui) {
    if (!ui.beginMenu("samples", 250)) return;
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
    std::string text = search_.typed() + filterTab_.typed() + files_.typed() + (filter ? filter->word : "") +
                       app.tourEditor.tour().title;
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
    nodeMenu_.draw(ui);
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

/// 0 where the tab needs all the room.
float Panel::heightOfDetails(const Ui& ui) const {
    const float screen = ImGui::GetIO().DisplaySize.y;
    const bool hasSelection = ui.scene().settings.selection != noNode;
    if (!search_.isOpen() && (tab_ == Tab::Tour || (tab_ == Tab::View && !hasSelection))) return 0;
    if (draggedDetailsHeight_) return std::clamp(*draggedDetailsHeight_, 0.1F * screen, 0.7F * screen);
    const bool isBrowsing = tab_ == Tab::Outline && !search_.isOpen();
    const float least = std::clamp((isBrowsing ? 0.27F : 0.18F) * screen, 120 * ui.scale, 250 * ui.scale);
    const float mostWithSelection = isBrowsing ? 0.5F : 0.3F;
    const float height =
        std::max(least, std::min(wantedDetailsHeight_, (hasSelection ? mostWithSelection : 0.4F) * screen));
    // In a small window, the tabs and a few rows of their lists come first.
    return std::min(height, std::max(ImGui::GetContentRegionAvail().y - 210 * ui.scale, 100 * ui.scale));
}

void Panel::drawDivider(const Ui& ui, float detailsHeight) {
    const float grip = 2 * ImGui::GetStyle().ItemSpacing.y + 1;
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y);
    const glm::vec2 left = cursorCorner() + glm::vec2(0, std::floor(grip / 2));
    ImGui::InvisibleButton("divider", {std::max(ImGui::GetContentRegionAvail().x, 1.0F), grip});
    ui.widgets.addLastItem("divider");
    if (ImGui::IsItemActive() && ImGui::GetIO().MouseDelta.y != 0)
        draggedDetailsHeight_ = detailsHeight - ImGui::GetIO().MouseDelta.y;
    const bool isLive = ImGui::IsItemHovered() || ImGui::IsItemActive();
    ImGui::GetWindowDrawList()->AddLine({left.x, left.y}, {ImGui::GetItemRectMax().x, left.y},
                                        (isLive ? ui.theme.accent : ui.theme.field).packed(), ui.scale);
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y);
}

void Panel::drawSide(Ui& ui, Pick hovered) {
    drawHeader(ui);
    drawPartBar(ui);
    search_.drawField(ui);

    const float detailsHeight = heightOfDetails(ui);
    ImGui::BeginChild("middle", {0, -detailsHeight});
    if (!search_.isOpen()) {
        drawTab(ui);
    } else if (const auto purpose = search_.drawResults(ui)) {
        browse(*purpose, ui.scene());
    }
    ImGui::EndChild();
    if (detailsHeight == 0) return;
    drawDivider(ui, detailsHeight);
    const Pick shown = ui.hovered == Pick() ? hovered : ui.hovered;
    const float height = details_.draw(ui, shown) + 2 * ImGui::GetStyle().ItemSpacing.y + 1;
    // Hovering must not move what is under the cursor.
    if (shown == Pick() || shown == Pick{.node = ui.scene().settings.selection})
        wantedDetailsHeight_ = height;
}

void Panel::drawHeader(Ui& ui) {
    const Scene& scene = ui.scene();
    const std::string& title = scene.laidOut->dataset->title;
    ui.text(title.empty() ? "Orrery" : title, ui.theme.text, 17, Weight::Bold);
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - 5 * ui.scale);
    const std::string share =
        scene.laidOut->dataset->whole ? withCommas(scene.graph().nodeCount()) + " of " : "";
    const std::string size =
        fmt::format("{}{}  ·  {}", share, counted(scene.laidOut->whole()->document.graph.nodeCount(), "node"),
                    counted(scene.graph().edgeCount(), "edge"));
    ui.text(title.empty() ? "No graph is open" : size, ui.theme.dimText, 12);
    ui.widgets.addLastItem(size);
    ImGui::Spacing();

    const float width = shareOfLine(4);
    if (ui.button("Open", "A graph file or a folder (Ctrl O)", true, width)) browse(FilePurpose::Open, scene);
    ImGui::SameLine();
    if (ui.button("Samples", {}, true, width)) ImGui::OpenPopup("samples");
    drawSamplesMenu(ui);
    ImGui::SameLine();
    if (ui.button("Export", "A picture, a model or a graph file (Ctrl E)", !title.empty(), width))
        browse(FilePurpose::Export, scene);
    ImGui::SameLine();
    if (ui.button("Keys", ui.withShortcut("Keys and mouse", 'h'), true, width)) helpOpen_ = true;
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
        case Tab::Filter: filterTab_.draw(ui); break;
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
    if (auto choice = files_.draw(ui, recent_.sources()))
        choice_.emplace(std::move(*choice)).list = search_.listRequest();
    if (toSave) browse(*toSave, ui.scene());
}

}  // namespace orrery::engine::gui
