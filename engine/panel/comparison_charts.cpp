#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "engine/compare/axis.hpp"
#include "engine/compare/pareto.hpp"
#include "engine/panel/comparison_parts.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine::gui {
namespace {

struct PlottedRuns {
    std::array<Metric, 2> metrics{};
    std::vector<std::size_t> runs;
    std::array<std::vector<double>, 2> values;
};

PlottedRuns choosePlot(std::span<const Run> runs) {
    PlottedRuns best;
    for (const std::array<Metric, 2> metrics : {std::array{Metric::Volume, Metric::Bends},
                                                {Metric::Stress, Metric::Neighbourhood},
                                                {Metric::Area, Metric::Crossings},
                                                {Metric::EdgeLengthSpread, Metric::ViewCrossings}}) {
        PlottedRuns plot{metrics};
        for (std::size_t run = 0; run < runs.size(); ++run) {
            const Survey survey = runs[run].survey.value_or(Survey());
            const auto x = survey[metrics[0]];
            const auto y = survey[metrics[1]];
            if (!x || !y || survey.fault) continue;
            plot.runs.push_back(run);
            plot.values[0].push_back(x->value);
            plot.values[1].push_back(y->value);
        }
        if (best.runs.size() < 2 && plot.runs.size() > best.runs.size()) best = std::move(plot);
    }
    return best;
}

void drawAxes(Ui& ui, const Axis& across, const Axis& up, const Rect& area) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const double tick : across.ticks()) {
        const float x = std::round(std::lerp(area.low.x, area.high.x, across.shareOf(tick)));
        list.AddLine({x, area.low.y}, {x, area.high.y}, ui.theme.field.packed());
        ui.textAt({x, area.high.y + 3 * ui.scale}, {0.5F, 0}, compactNumber(tick), ui.theme.dimText, 11);
    }
    for (const double tick : up.ticks()) {
        const float y = std::round(std::lerp(area.high.y, area.low.y, up.shareOf(tick)));
        list.AddLine({area.low.x, y}, {area.high.x, y}, ui.theme.field.packed());
        ui.textAt({area.low.x - 6 * ui.scale, y}, {1, 0.5F}, compactNumber(tick), ui.theme.dimText, 11);
    }
}

/// A staircase, as no run lies between two of the front.
void drawFront(Ui& ui, std::span<const glm::vec2> front, const Rect& area) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    float level = area.low.y;
    for (const glm::vec2 point : front) {
        list.PathLineTo({point.x, std::exchange(level, point.y)});
        list.PathLineTo({point.x, point.y});
    }
    list.PathLineTo({area.high.x, level});
    list.PathStroke(ui.theme.accent.faded(0.7).packed(), 0, 1.5F * ui.scale);
}

void lightBar(Workspace& workspace, std::span<const SortedEdges* const> values, double low, double high) {
    std::vector<std::vector<EdgeId>> edges;
    bool litAlready = true;
    for (std::size_t pane = 0; pane < values.size(); ++pane) {
        edges.push_back(values[pane] ? values[pane]->edges(low, high) : std::vector<EdgeId>());
        litAlready = litAlready && edges.back() == workspace.pane(pane).settings().litEdges;
    }
    for (std::size_t pane = 0; pane < values.size(); ++pane)
        workspace.pane(pane).settings().litEdges =
            litAlready ? std::vector<EdgeId>() : std::move(edges[pane]);
}

std::string describeBar(std::span<const SortedEdges* const> values, double low, double high, bool whole) {
    std::string words = whole && high - low == 1 ? fmt::format("Exactly {}", low)
                                                 : fmt::format("From {:g} to under {:g}", low, high);
    for (std::size_t pane = 0; pane < values.size(); ++pane)
        if (values[pane])
            words += fmt::format("\n{}: {}", static_cast<char>('A' + pane),
                                 counted(values[pane]->count(low, high), "edge"));
    return words + "\nClick to light them";
}

}  // namespace

void drawRunPlot(Ui& ui, const PaneRuns& shown, glm::vec2 size) {
    Workspace& workspace = ui.app.workspace;
    const glm::vec2 corner = cursorCorner();
    const bool clicked = ImGui::InvisibleButton("plot", {size.x, size.y});
    const PlottedRuns plot = choosePlot(workspace.runs());
    if (plot.runs.empty()) return;
    ui.textAt(corner, {},
              fmt::format("{} against {}", infoOf(plot.metrics[1]).title,
                          normalisedForSearch(infoOf(plot.metrics[0]).title)),
              ui.theme.dimText, 12, Weight::Bold, size.x);
    const Rect area{corner + glm::vec2(34, 32) * ui.scale, corner + size - glm::vec2(13, 19) * ui.scale};
    const Axis across(plot.values[0]);
    const Axis up(plot.values[1]);
    drawAxes(ui, across, up, area);
    std::vector<glm::vec2> points(workspace.runs().size());
    for (std::size_t at = 0; at < plot.runs.size(); ++at)
        points[plot.runs[at]] =
            glm::mix(area.low, area.high,
                     glm::vec2(across.shareOf(plot.values[0][at]), 1 - up.shareOf(plot.values[1][at])));
    std::vector<glm::vec2> front;
    std::vector<glm::dvec2> values;
    values.reserve(plot.runs.size());
    for (std::size_t at = 0; at < plot.runs.size(); ++at)
        values.emplace_back(plot.values[0][at], plot.values[1][at]);
    for (const std::size_t at : paretoFront(values)) front.push_back(points[plot.runs[at]]);
    if (plot.metrics[0] == Metric::Volume && !front.empty()) drawFront(ui, front, area);

    for (const std::size_t run : plot.runs)
        ImGui::GetWindowDrawList()->AddCircleFilled({points[run].x, points[run].y}, 3.5F * ui.scale,
                                                    ui.theme.neutral.packed());
    for (std::size_t pane = 0; pane < shown.size(); ++pane)
        if (const auto run = std::ranges::find(plot.runs, shown[pane]); run != plot.runs.end())
            drawPaneBadge(ui, points[*run], pane);
    const glm::vec2 cursor(ImGui::GetMousePos().x, ImGui::GetMousePos().y);
    const std::size_t nearest =
        std::ranges::min(plot.runs, {}, [&](std::size_t run) { return glm::distance(points[run], cursor); });
    const bool onARun = glm::distance(points[nearest], cursor) < 11 * ui.scale;
    const Run& run = workspace.runs()[nearest];
    if (onARun) ui.tooltip(run.title + "\n" + run.details);
    if (!onARun && plot.metrics[0] == Metric::Volume)
        ui.tooltip("The line is the Pareto front: no run has less of both than those on it");
    if (onARun && clicked) workspace.showRun(nearest);
}

void drawHistogram(Ui& ui, const char* title, std::span<const SortedEdges* const> values, bool whole,
                   glm::vec2 size) {
    Workspace& workspace = ui.app.workspace;
    const glm::vec2 corner = cursorCorner();
    const bool clicked = ImGui::InvisibleButton(title, {size.x, size.y});
    ui.textAt(corner, {}, title, ui.theme.dimText, 12, Weight::Bold, size.x);
    double most = 0;
    for (const SortedEdges* edges : values) most = std::max(most, edges ? edges->most() : 0);
    const std::vector<double> bounds = barBounds(most, whole, 9);
    const auto countOf = [&](std::size_t pane, std::size_t bar) {
        return values[pane] ? values[pane]->count(bounds[bar], bounds[bar + 1]) : 0;
    };
    std::size_t tallest = 1;
    for (std::size_t at = 0; at < (bounds.size() - 1) * values.size(); ++at)
        tallest = std::max(tallest, countOf(at % values.size(), at / values.size()));

    const Rect area{corner + glm::vec2(3, 22) * ui.scale, corner + size - glm::vec2(3, 19) * ui.scale};
    const float pitch = (area.high.x - area.low.x) / static_cast<float>(bounds.size() - 1);
    const float width = std::max(std::floor(0.8F * pitch / static_cast<float>(values.size())), 1.0F);
    const bool single = whole && bounds.back() == static_cast<double>(bounds.size() - 1);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddLine({area.low.x, area.high.y}, {area.high.x, area.high.y}, ui.theme.raised.packed());
    for (std::size_t bar = 0; bar + 1 < bounds.size(); ++bar) {
        const float left = std::round(area.low.x + pitch * static_cast<float>(bar));
        if (ImGui::IsItemHovered() &&
            ImGui::IsMouseHoveringRect({left, corner.y}, {left + pitch, corner.y + size.y})) {
            list.AddRectFilled({left, area.low.y}, {left + pitch, area.high.y}, ui.theme.field.packed(),
                               2 * ui.scale);
            ui.tooltip(describeBar(values, bounds[bar], bounds[bar + 1], whole));
            if (clicked) lightBar(workspace, values, bounds[bar], bounds[bar + 1]);
        }
        for (std::size_t pane = 0; pane < values.size(); ++pane) {
            const float share = static_cast<float>(countOf(pane, bar)) / static_cast<float>(tallest);
            const float x = std::round(left + (pitch - width * static_cast<float>(values.size())) / 2) +
                            width * static_cast<float>(pane);
            const float height = std::ceil(share * (area.high.y - area.low.y));
            list.AddRectFilled({x, area.high.y - height}, {x + width, area.high.y},
                               colorOfPane(ui, pane).packed());
        }
        if (single || pitch > 28 * ui.scale || bar % 2 == 0)
            ui.textAt({left + (single ? pitch / 2 : 0), area.high.y + 3 * ui.scale}, {0.5F, 0},
                      compactNumber(bounds[bar]), ui.theme.dimText, 11);
    }
}

}  // namespace orrery::engine::gui
