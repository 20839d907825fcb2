#include "engine/panel/orthogonal_section.hpp"

#include <array>

#include <fmt/format.h>

#include "engine/panel/number_field.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine::gui {
namespace {

void drawTableRow(Ui& ui, Color color, std::initializer_list<std::string> cells) {
    ImGui::TableNextRow();
    for (const std::string& cell : cells) {
        ImGui::TableNextColumn();
        ui.text(cell, &cell == cells.begin() ? ui.theme.dimText : color);
    }
}

void drawMeasures(Ui& ui, const OrthogonalMetrics& metrics, const std::optional<OrthogonalMetrics>& earlier) {
    const auto volumeOf = [](const OrthogonalMetrics& of) {
        return fmt::format("{}  ({} × {} × {})", withCommas(of.volume), of.sides.x, of.sides.y, of.sides.z);
    };
    const auto drawTally = [&](const char* name, const EdgeTally& tally, Color color) {
        drawTableRow(
            ui, color,
            {name, withCommas(tally.total), fmt::format("{:.2f}", tally.mean()), withCommas(tally.most)});
    };
    ui.heading("Measures");
    ui.pair("Volume", volumeOf(metrics));
    if (earlier) ui.pair("   before", volumeOf(*earlier));
    if (!ImGui::BeginTable("measures", 4, ImGuiTableFlags_SizingStretchSame)) return;
    ImGui::TableSetupColumn("name", ImGuiTableColumnFlags_WidthFixed, 88 * ui.scale);
    drawTableRow(ui, ui.theme.dimText, {"", "total", "mean", "most"});
    for (const auto& [name, tally] :
         {std::pair("Bends", &OrthogonalMetrics::bends), {"Edge length", &OrthogonalMetrics::lengths}}) {
        drawTally(name, metrics.*tally, ui.theme.text);
        if (earlier) drawTally("   before", *earlier.*tally, ui.theme.dimText);
    }
    ImGui::EndTable();
}

void drawCompaction(Ui& ui) {
    constexpr std::array<std::string_view, 4> names{"off", "volume", "bends", "both"};
    constexpr std::array<std::optional<Compaction>, 4> levels{std::nullopt, Compaction::Volume,
                                                              Compaction::Bends, Compaction::Full};
    std::optional<Compaction>& compaction = ui.session.settings().compaction;
    ui.field("Compact now");
    if (const auto clicked =
            ui.segments("compact", names, std::ranges::find(levels, compaction) - levels.begin()))
        compaction = levels.at(*clicked);
}

void drawPlayer(Ui& ui) {
    Session& session = ui.session;
    const LaidOutGraph& laidOut = *ui.scene().laidOut;
    ui.heading("Split&Push, split by split");
    if (!laidOut.step) {
        if (ui.button("Play the run", "From a single point to the drawing", true, -FLT_MIN))
            session.showSplit(0, true);
        return;
    }
    const auto last = static_cast<std::uint32_t>(laidOut.trace->size() - 1);
    std::uint32_t step = std::min(session.settings().splitStep.value_or(last), last);
    const float width = shareOfLine(4);
    if (ui.button("←", "One split back", step > 0, width)) session.showSplit(step - 1, false);
    ImGui::SameLine();
    if (ui.button(session.playsSplits() ? "Pause###play" : "Play###play", {}, true, width))
        session.showSplit(step == last ? 0 : step, !session.playsSplits());
    ImGui::SameLine();
    if (ui.button("→", "One split on", step < last, width)) session.showSplit(step + 1, false);
    ImGui::SameLine();
    if (ui.button("Close", "Back to the finished drawing", true, width))
        session.showSplit(std::nullopt, false);
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (int slid = static_cast<int>(step); typeableSlider(ui.theme, "##step", slid, 0, static_cast<int>(last),
                                                          fmt::format("Step %d of {}", last).c_str()))
        session.showSplit(slid, false);
    ui.pair("Phase", nameOf(laidOut.trace->phase(*laidOut.step)));
    if (const auto plane = laidOut.trace->plane(*laidOut.step)) {
        const char axis = static_cast<char>('x' + plane->pushed.axis);
        ui.pair("Plane", fmt::format("{} = {}, pushed to {}{}", axis, plane->coordinate,
                                     plane->pushed.sign > 0 ? "+" : "−", axis));
    }
}

}  // namespace

void drawOrthogonalSection(Ui& ui) {
    const LaidOutGraph& laidOut = *ui.scene().laidOut;
    if (canPlay(laidOut, Playback::Splits)) drawPlayer(ui);
    if (!laidOut.metrics) return;
    drawMeasures(ui, *laidOut.metrics, laidOut.metricsBeforeCompaction);
    if (!laidOut.fault) drawCompaction(ui);
}

}  // namespace orrery::engine::gui
