#include "engine/panel/tour_tab.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include "engine/panel/node_links.hpp"
#include "engine/panel/number_field.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/registry/splits.hpp"

namespace orrery::engine::gui {
namespace {

void drawTransport(Ui& ui) {
    TourEditor& tourEditor = ui.app.tourEditor;
    if (ui.button(tourEditor.isPlaying() ? "Pause###play" : "Play###play",
                  ui.withShortcut("With no keyframes, the automatic tour", 'p'), true, 58 * ui.scale))
        tourEditor.isPlaying() ? tourEditor.pause() : tourEditor.play(ui.session);
    ImGui::SameLine();
    const double start = 0;
    const double end = tourEditor.tour().seconds();
    double playhead = std::min(tourEditor.playhead(), end);
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::BeginDisabled(end == 0);
    const auto slider = [&](double& slid) {
        return ImGui::SliderScalar("##playhead", ImGuiDataType_Double, &slid, &start, &end,
                                   fmt::format("%.1f of {:.1f} s", end).c_str(),
                                   ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_NoRoundToFormat);
    };
    if (typeableSlider(ui.theme, "##playhead", playhead, {start, end}, slider)) tourEditor.seek(playhead);
    ImGui::EndDisabled();
}

std::string nameOfKeyframe(const Ui& ui, const Keyframe& keyframe) {
    if (!keyframe.caption.empty()) return keyframe.caption;
    const NodeId selection = keyframe.settings.selection;
    if (keyframe.settings.part == ui.scene().settings.part && selection != noNode &&
        indexOf(selection) < ui.scene().graph().nodeCount())
        return ui.nameOf(selection);
    const PartRequest& part = keyframe.settings.part;
    const Dataset& whole = *ui.scene().laidOut->whole();
    const std::string anchor =
        part.walk.empty() ? part.under.value_or(part.from.value_or(part.to.value_or(""))) : part.walk.back();
    if (!anchor.empty())
        return whole.withId(anchor) == noNode ? anchor : nameInWhole(ui, whole.withId(anchor));
    if (!part.where.empty()) return part.where;
    return keyframe.settings.layout.layout.value_or("view") + (keyframe.hold == 0 ? ", in passing" : "");
}

void dragNumber(const Ui& ui, const char* id, double& value, SliderRange range, const char* format,
                float speed, float width) {
    // A refusal is written below the field, within its width.
    ImGui::BeginGroup();
    ImGui::PushTextWrapPos(ImGui::GetCursorPosX() + width);
    ImGui::SetNextItemWidth(width);
    typeableSlider(ui.theme, id, value, range, [&](double& slid) {
        return ImGui::DragScalar(id, ImGuiDataType_Double, &slid, speed, &range.least, &range.most, format,
                                 ImGuiSliderFlags_AlwaysClamp);
    });
    ImGui::PopTextWrapPos();
    ImGui::EndGroup();
}

void drawKeyframeFields(Ui& ui, Keyframe& keyframe, bool isFirst) {
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::InputTextWithHint("##caption", "Caption", &keyframe.caption);
    const float third = shareOfLine(3);
    ImGui::BeginDisabled(isFirst);
    dragNumber(ui, "##travel", keyframe.travel, {0, 600}, "Travel %.1f s", 0.03F, third);
    ImGui::EndDisabled();
    ui.tooltip("The time from the keyframe before. Drag, or double-click to type.");
    ImGui::SameLine();
    dragNumber(ui, "##hold", keyframe.hold, {0, 600}, "Hold %.1f s", 0.03F, third);
    ui.tooltip("With none, the camera passes without stopping");
    ImGui::SameLine();
    dragNumber(ui, "##orbit", keyframe.orbit, {-720, 720}, "Orbit %.0f°", 1, third);
    ui.tooltip("How far the camera swings during the hold");

    const LayoutInfo* layout =
        findLayout(keyframe.settings.layout.layout.value_or(ui.scene().laidOut->choice().name));
    const bool splits = layout && splitMethodOf(layout->name);
    bool plays = keyframe.play != Playback::None;
    if (!layout || (!splits && layout->kind != LayoutKind::Force) ||
        !checkbox(splits ? "Play the splits" : "Play the iterations", plays))
        return;
    const Playback possible = splits ? Playback::Splits : Playback::Iterations;
    keyframe.play = plays ? possible : Playback::None;
    if (plays) keyframe.hold = std::max(keyframe.hold, 5.0);
}

std::optional<FilePurpose> drawRecording(Ui& ui) {
    constexpr std::array<std::string_view, 4> names{"360p", "720p", "1080p", "4K"};
    constexpr std::array<glm::uvec2, 4> sizes{{{640, 360}, {1280, 720}, {1920, 1080}, {3840, 2160}}};
    constexpr std::array<std::string_view, 3> rateNames{"25", "30", "60"};
    constexpr std::array<std::uint32_t, 3> rates{25, 30, 60};
    TourEditor& tourEditor = ui.app.tourEditor;
    ui.heading("Film");
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::InputTextWithHint("##title", "Title card", &tourEditor.tour().title);
    checkbox("Show the measures", tourEditor.tour().showsMeasures);
    ui.field("Size");
    if (const auto clicked =
            ui.segments("size", names, std::ranges::find(sizes, tourEditor.recording.size) - sizes.begin()))
        tourEditor.recording.size = sizes.at(*clicked);
    ui.field("Frame rate");
    if (const auto clicked =
            ui.segments("fps", rateNames, std::ranges::find(rates, tourEditor.recording.fps) - rates.begin()))
        tourEditor.recording.fps = rates.at(*clicked);
    std::optional<FilePurpose> purpose;
    const float third = shareOfLine(3);
    if (ui.primaryButton("Record")) purpose = FilePurpose::Record;
    ImGui::SameLine();
    if (ui.button("Save tour", "As a file to edit, or to give to 'orrery record' (Ctrl S)",
                  !tourEditor.tour().keyframes.empty(), third))
        purpose = FilePurpose::SaveTour;
    ImGui::SameLine();
    if (ui.button("Clear", "Ctrl Z brings it back", !tourEditor.tour().keyframes.empty(), -FLT_MIN))
        tourEditor.tour() = {};
    return purpose;
}

}  // namespace

void TourTab::drawKeyframeButtons(Ui& ui, std::size_t keyframe) {
    TourEditor& tourEditor = ui.app.tourEditor;
    std::vector<Keyframe>& keyframes = tourEditor.tour().keyframes;
    const float quarter = shareOfLine(4);
    std::size_t moved = keyframe;
    if (ui.button("↑", "Earlier", keyframe > 0, quarter)) --moved;
    ImGui::SameLine();
    if (ui.button("↓", "Later", keyframe + 1 < keyframes.size(), quarter)) ++moved;
    if (moved != keyframe) std::swap(keyframes[keyframe], keyframes[moved]);
    chosen_ = moved;
    ImGui::SameLine();
    if (ui.button("Update", "Make it the view that is on show", true, quarter))
        tourEditor.replaceView(ui.session, keyframe);
    ImGui::SameLine();
    if (!ui.button("Delete", {}, true, quarter)) return;
    keyframes.erase(keyframes.begin() + static_cast<std::ptrdiff_t>(keyframe));
    chosen_.reset();
}

void TourTab::drawKeyframes(Ui& ui) {
    constexpr std::size_t mostRows = 6;
    TourEditor& tourEditor = ui.app.tourEditor;
    Tour& tour = tourEditor.tour();
    if (tour.keyframes.empty()) {
        ui.paragraph(
            "Add views one by one, or capture a flight. With none, Play and Record take the automatic tour.",
            ui.theme.dimText);
        return;
    }
    ImGui::BeginChild("keyframes",
                      {0, ui.rowHeight() * static_cast<float>(std::min(tour.keyframes.size(), mostRows))});
    ui.rows(tour.keyframes.size(), [&](std::size_t number) {
        const std::optional<Film::Frame>& frame = tourEditor.frame();
        const Color dot = frame && frame->keyframe == number ? ui.theme.accent : ui.theme.raised;
        if (!ui.row(static_cast<int>(number),
                    {nameOfKeyframe(ui, tour.keyframes[number]),
                     fmt::format("{:.1f} s", tour.arrival(number)), dot, chosen_ == number}))
            return;
        chosen_ = number;
        tourEditor.seek(tour.arrival(number));
    });
    ImGui::EndChild();
    if (!chosen_ || *chosen_ >= tour.keyframes.size()) return;
    const std::size_t chosen = *chosen_;
    drawKeyframeFields(ui, tour.keyframes[chosen], chosen == 0);
    drawKeyframeButtons(ui, chosen);
}

std::optional<FilePurpose> TourTab::draw(Ui& ui) {
    TourEditor& tourEditor = ui.app.tourEditor;
    if (ui.scene().graph().nodeCount() == 0) return std::nullopt;
    const float third = shareOfLine(3);
    if (ui.button("Add view",
                  "After the chosen keyframe; " + ui.keyboard.layout.shortcutFor('k') + " adds it at the end",
                  true, third))
        chosen_ = tourEditor.addView(ui.session, chosen_);
    ImGui::SameLine();
    if (ui.button(tourEditor.isCapturing() ? "Stop###capture" : "Capture###capture",
                  "Fly freely; the flight is smoothed and added", true, third))
        tourEditor.toggleCapture(ui.session);
    ImGui::SameLine();
    if (ui.button("Automatic", "Start from the automatic tour", tourEditor.tour().keyframes.empty(), third))
        tourEditor.propose(ui.session);
    drawTransport(ui);
    drawKeyframes(ui);
    return drawRecording(ui);
}

}  // namespace orrery::engine::gui
