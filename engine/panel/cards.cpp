#include "engine/panel/cards.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/core/text.hpp"

namespace orrery::engine::gui {
namespace {

/// A job shorter than this is over before a progress card could be read.
constexpr double waitSeconds = 0.25;

void drawToolbar(Ui& ui, bool isNarrow) {
    Session& session = ui.session;
    const LaidOutGraph& laidOut = *ui.scene().laidOut;
    if (!isNarrow) {
        if (ui.button("←", "Back to the last place (Alt ←)", session.canGoBack())) session.goBack();
        ImGui::SameLine();
        if (ui.button("→", "Forward (Alt →)", session.canGoForward())) session.goForward();
        ImGui::SameLine();
    }
    drawHistoryButtons(ui, 0);
    if (isNarrow) return;
    constexpr std::array<std::string_view, 2> modes{"orbit", "fly"};
    constexpr std::array<std::string_view, 2> sides{"3D", "2D"};
    if (laidOut.hasViewpoints()) {
        ImGui::SameLine();
        if (ui.segments("mode", modes, static_cast<std::size_t>(ui.app.cameraController.navigation),
                        92 * ui.scale) == (ui.app.cameraController.navigation == Navigation::Fly ? 0 : 1))
            ui.app.cameraController.toggleNavigation();
    }
    ImGui::SameLine();
    if (ui.segments("sides", sides, laidOut.flat ? 1 : 0, 72 * ui.scale) == (laidOut.flat ? 0 : 1))
        session.toggleFlat();
}

/// True if it is to be cancelled.
bool drawProgress(Ui& ui, const TaskStatus& job, DraftChannel* drafts) {
    const Progress::State state = job.state();
    const float width = 220 * ui.scale;
    ImGui::BeginGroup();
    ImGui::Indent(6 * ui.scale);
    const bool paused = drafts && drafts->isPaused();
    std::string stage = state.stage.empty() ? "Working" : state.stage;
    stage += !state.total && state.done > 0 ? ": " + withCommas(state.done) : "…";
    ui.paragraph(paused ? "Paused" : stage, ui.theme.text, width);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const auto bar = [&](double from, double to, Color color) {
        ImGui::GetWindowDrawList()->AddRectFilled(
            {corner.x + static_cast<float>(from) * width, corner.y - 2 * ui.scale},
            {corner.x + static_cast<float>(to) * width, corner.y + 2 * ui.scale}, color.packed(),
            2 * ui.scale);
    };
    bar(0, 1, ui.theme.field);
    if (state.total > 0) {
        bar(0, std::min(static_cast<double>(state.done) / static_cast<double>(state.total.value_or(1)), 1.0),
            ui.theme.accent);
    } else {
        const double sway = 0.375 * (1 - std::cos(2.5 * job.seconds()));
        bar(sway, sway + 0.25, ui.theme.accent);
    }
    ImGui::Dummy({width, 2 * ui.scale});
    ImGui::EndGroup();
    ImGui::SameLine(0, 12 * ui.scale);
    if (drafts) {
        if (ui.button(paused ? "Go on###pause" : "Pause###pause", "Space", true, 58 * ui.scale))
            drafts->setPaused(!paused);
        ImGui::SameLine();
    }
    return ui.button("Cancel");
}

std::optional<Rect> drawJob(Ui& ui, glm::vec2 place) {
    AppState& app = ui.app;
    TaskStatus* fileTask = app.fileTasks.job();
    const TaskStatus* job = ui.session.job();
    if (!job) job = app.tourEditor.job() ? app.tourEditor.job() : fileTask;
    if (!job || job->seconds() < waitSeconds) return std::nullopt;
    return ui.card("progress", place, {0.5F, 1}, [&] {
        if (!drawProgress(ui, *job, ui.session.drafts())) return;
        if (job == ui.session.job()) {
            ui.session.cancelJob();
        } else {
            job == fileTask ? fileTask->cancel() : app.tourEditor.stop(ui.session);
        }
    });
}

}  // namespace

void drawHistoryButtons(Ui& ui, float width) {
    if (ui.button("Undo", "Any change to the view or the tour (Ctrl Z)", ui.app.canUndo(), width))
        ui.app.undo();
    ImGui::SameLine();
    if (ui.button("Redo", "Ctrl Y", ui.app.canRedo(), width)) ui.app.redo();
    ImGui::SameLine();
    if (ui.button("Frame all", "Show the whole drawing (Home)", true, width)) ui.session.frameAll();
}

std::vector<Rect> drawCards(Ui& ui, const WindowLayout& areas) {
    const glm::vec2 low(areas.sceneArea.corner);
    const glm::vec2 high = low + glm::vec2(areas.sceneArea.size);
    const float margin = 12 * ui.scale;
    std::vector<Rect> covered;
    if (ui.app.showsPanel && !ui.app.tourEditor.frame() && areas.panes.size() == 1)
        covered.push_back(ui.card("toolbar", {high.x - margin, margin}, {1, 0},
                                  [&] { drawToolbar(ui, high.x - low.x < 660 * ui.scale); }));
    glm::vec2 bottom((low.x + high.x) / 2, high.y - margin);
    const std::string status =
        ui.app.tourEditor.isCapturing() ? "Capturing your flight. Esc ends it." : ui.app.fileTasks.status();
    if (!status.empty()) {
        covered.push_back(ui.card("status", bottom, {0.5F, 1},
                                  [&] { ui.paragraph(status, ui.theme.text, 420 * ui.scale); }));
        bottom.y = covered.back().low.y - margin;
    }
    if (const auto card = drawJob(ui, bottom)) covered.push_back(*card);
    return covered;
}

}  // namespace orrery::engine::gui
