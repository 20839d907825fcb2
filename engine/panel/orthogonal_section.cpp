#include "engine/panel/orthogonal_section.hpp"

#include <array>

#include <fmt/core.h>

#include "layouts3d/core/text.hpp"

namespace orrery {
namespace {

struct Reading {
    std::string_view name;
    std::string value;
};

std::array<Reading, 8> readingsOf(const OrthogonalMetrics& metrics) {
    return {{{"Volume", withCommas(metrics.volume)},
             {"Box", fmt::format("{}×{}×{}", metrics.sides.x, metrics.sides.y, metrics.sides.z)},
             {"Bends", withCommas(metrics.bends.total)},
             {"   an edge", fmt::format("{:.2f}", metrics.bends.mean())},
             {"   at most", withCommas(metrics.bends.most)},
             {"Edge length", withCommas(metrics.lengths.total)},
             {"   an edge", fmt::format("{:.2f}", metrics.lengths.mean())},
             {"   at most", withCommas(metrics.lengths.most)}}};
}

void drawMeasures(Ui& ui, const OrthogonalMetrics& metrics, const std::optional<OrthogonalMetrics>& earlier) {
    ui.heading(earlier ? "Measures, before → after" : "Measures");
    const auto now = readingsOf(metrics);
    const auto before = readingsOf(earlier ? *earlier : metrics);
    for (std::size_t at = 0; at < now.size(); ++at)
        ui.pair(now.at(at).name,
                earlier ? fmt::format("{}  →  {}", before.at(at).value, now.at(at).value) : now.at(at).value);
}

void drawCompaction(Ui& ui) {
    constexpr std::array<std::string_view, 4> names{"off", "volume", "bends", "both"};
    constexpr std::array<std::optional<Compaction>, 4> levels{std::nullopt, Compaction::Volume,
                                                              Compaction::Bends, Compaction::Full};
    std::optional<Compaction>& compaction = ui.session.recipe().compaction;
    ui.heading("Compact this drawing");
    if (const auto clicked =
            ui.segments("compact", names, std::ranges::find(levels, compaction) - levels.begin()))
        compaction = levels.at(*clicked);
}

void drawPlayer(Ui& ui) {
    Session& session = ui.session;
    const Subject& subject = *ui.scene().subject;
    ui.heading("Split&Push, split by split");
    if (!subject.step) {
        if (ui.button("Play the run", "From a single point to the drawing", true, -FLT_MIN))
            session.showSplit(0, true);
        return;
    }
    const auto last = static_cast<std::uint32_t>(subject.trace->size() - 1);
    const std::uint32_t first = 0;
    std::uint32_t step = std::min(session.recipe().splitStep.value_or(last), last);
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
    if (ImGui::SliderScalar("##step", ImGuiDataType_U32, &step, &first, &last,
                            fmt::format("Step %u of {}", last).c_str(), ImGuiSliderFlags_AlwaysClamp))
        session.showSplit(step, false);
    ui.pair("Phase", nameOf(subject.trace->phase(*subject.step)));
    if (const auto plane = subject.trace->plane(*subject.step)) {
        const char axis = static_cast<char>('x' + plane->pushed.axis);
        ui.pair("Plane", fmt::format("{} = {}, pushed to {}{}", axis, plane->coordinate,
                                     plane->pushed.sign > 0 ? "+" : "−", axis));
    }
}

}  // namespace

void drawOrthogonalSection(Ui& ui) {
    const Subject& subject = *ui.scene().subject;
    if (splitMethodOf(subject.arrangement->drawing.layout.name)) drawPlayer(ui);
    if (!subject.metrics) return;
    drawCompaction(ui);
    drawMeasures(ui, *subject.metrics, subject.metricsBeforeCompaction);
}

}  // namespace orrery
