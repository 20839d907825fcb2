#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "engine/panel/comparison_parts.hpp"

namespace orrery::engine::gui {
namespace {

constexpr float runRowHeight = 37;

struct RunColumn {
    std::string_view name;
    std::string_view title;
    std::string_view meaning;
    Better better = Better::Lower;
    std::vector<std::optional<Reading>> cells;

    /// Rising from the best. An empty cell comes last.
    double rank(std::size_t run) const {
        const std::optional<Reading>& cell = cells[run];
        if (!cell) return std::numeric_limits<double>::infinity();
        return better == Better::Lower ? cell->value : -cell->value;
    }
};

std::vector<RunColumn> columnsOf(std::span<const Run> runs) {
    std::vector<RunColumn> columns;
    for (const Metric metric : runTableMetrics) {
        const MetricInfo& info = infoOf(metric);
        RunColumn column{info.name, info.title, info.meaning, info.better};
        for (const Run& run : runs) column.cells.push_back(run.survey ? (*run.survey)[metric] : std::nullopt);
        if (std::ranges::any_of(column.cells, &std::optional<Reading>::has_value))
            columns.push_back(std::move(column));
    }
    RunColumn seconds{"seconds", "Seconds", "The time of the layout alone, without showing its drafts"};
    for (const Run& run : runs)
        seconds.cells.push_back(run.seconds > 0 ? std::optional(Reading{std::ceil(run.seconds * 1e4) / 1e4})
                                                : std::nullopt);
    columns.insert(columns.begin() + std::min<std::ptrdiff_t>(4, std::ssize(columns)), std::move(seconds));
    return columns;
}

std::string differenceText(double value, double baseline) {
    if (value == baseline) return "same";
    if (baseline == 0) return "+" + toText(Reading{value});
    const double ratio = value / baseline;
    if (ratio >= 2)
        return "× " + toText(Reading{ratio < 10 ? std::round(ratio * 10) / 10 : std::round(ratio)});
    const double percent = std::abs(100 * (ratio - 1));
    return fmt::format("{}{:.{}f}%", ratio > 1 ? "+" : "−", percent, percent < 1 || percent > 99 ? 1 : 0);
}

void drawRunCell(Ui& ui, const RunColumn& column, std::size_t run, std::span<const Run> runs,
                 std::size_t baseline) {
    const glm::vec2 right = cursorCorner() + glm::vec2(ImGui::GetContentRegionAvail().x, 0);
    const std::optional<Reading>& cell = column.cells[run];
    if (!cell) return;
    const auto counts = [&](std::size_t other) {
        const std::optional<Survey>& survey = runs[other].survey;
        return column.cells[other] && !(survey && survey->fault);
    };
    bool best = counts(run);
    bool beatsOne = false;
    for (std::size_t other = 0; other < runs.size(); ++other) {
        best = best && (!counts(other) || column.rank(run) <= column.rank(other));
        beatsOne = beatsOne || (counts(other) && column.rank(run) < column.rank(other));
    }
    const bool marked = best && beatsOne;
    ui.textAt(right, {1, 0}, toText(*cell), marked ? ui.theme.accent : ui.theme.text, 13,
              marked ? Weight::Bold : Weight::Regular);
    if (const std::optional<Reading>& base = column.cells[baseline]; base && run != baseline)
        ui.textAt(right + glm::vec2(0, 17 * ui.scale), {1, 0}, differenceText(cell->value, base->value),
                  ui.theme.dimText, 11);
}

void drawRunName(Ui& ui, const PaneRuns& shown, std::size_t number) {
    Workspace& workspace = ui.app.workspace;
    const Run& run = workspace.runs()[number];
    const glm::vec2 corner = cursorCorner();
    const float width = ImGui::GetContentRegionAvail().x;
    const float height = (runRowHeight - 4) * ui.scale;
    const bool isBaseline = workspace.options.baseline == number;
    if (ImGui::InvisibleButton("baseline", {17 * ui.scale, height}))
        workspace.options.baseline = static_cast<std::uint32_t>(number);
    ui.tooltip(isBaseline ? "The baseline: the other runs show how they differ from it"
                          : "Make this the baseline");
    const ImVec2 ring(corner.x + 7 * ui.scale, corner.y + height / 2);
    ImGui::GetWindowDrawList()->AddCircle(
        ring, 5.5F * ui.scale,
        ui.theme.dimText.faded(isBaseline || ImGui::IsItemHovered() ? 1 : 0.45).packed(), 0, ui.scale);
    if (isBaseline) ImGui::GetWindowDrawList()->AddCircleFilled(ring, 3 * ui.scale, ui.theme.text.packed());

    ImGui::SameLine(0, 0);
    const auto pane = std::ranges::find(shown, number);
    if (ImGui::InvisibleButton("run", {std::max(width - 17 * ui.scale, 1.0F), height}))
        pane == shown.end() ? workspace.showRun(number) : workspace.activate(pane - shown.begin());
    if (ImGui::IsItemHovered()) ImGui::TableSetBgColor(ImGuiTableBgTarget_RowBg0, ui.theme.field.packed());
    const std::optional<OrthogonalFault> fault = run.survey ? run.survey->fault : std::nullopt;
    const bool invalid = fault.has_value();
    ui.tooltip(fmt::format("{}{}{}", run.title, run.details.empty() ? "" : ", " + run.details,
                           fault ? "\nNot valid: " + fault->message : ""));
    if (pane != shown.end())
        drawPaneBadge(ui, corner + glm::vec2(29 * ui.scale, height / 2), pane - shown.begin());
    const std::string details = invalid ? "not valid" : run.details;
    const glm::vec2 text = corner + glm::vec2(44, details.empty() ? 8 : 0) * ui.scale;
    ui.textAt(text, {}, run.title, pane == shown.end() ? ui.theme.dimText : ui.theme.text, 13,
              Weight::Regular, width - 44 * ui.scale);
    ui.textAt(text + glm::vec2(0, 17 * ui.scale), {}, details, invalid ? ui.theme.danger : ui.theme.dimText,
              11, Weight::Regular, width - 44 * ui.scale);
}

void drawHeading(Ui& ui, const RunColumn& column) {
    ComparisonOptions& options = ui.app.workspace.options;
    const glm::vec2 size(std::max(ImGui::GetContentRegionAvail().x, 1.0F), 18 * ui.scale);
    const bool sorts = options.sortedBy == column.name;
    const bool falls = options.descending == (column.better == Better::Lower);
    const char* arrow = falls ? "↓ " : "↑ ";
    ui.textAt(cursorCorner() + glm::vec2(size.x, 0), {1, 0}, (sorts ? arrow : "") + std::string(column.title),
              sorts ? ui.theme.text : ui.theme.dimText, 12, Weight::Bold);
    if (ImGui::InvisibleButton(std::string(column.name).c_str(), {size.x, size.y})) {
        options.descending = sorts && !options.descending;
        options.sortedBy = column.name;
    }
    ui.tooltip(column.meaning);
}

std::vector<std::size_t> sortedRuns(std::size_t count, std::span<const RunColumn> columns,
                                    const ComparisonOptions& options) {
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    if (const auto column = std::ranges::find(columns, options.sortedBy, &RunColumn::name);
        column != columns.end())
        std::ranges::sort(order, {}, [&](std::size_t run) {
            return std::tuple(!column->cells[run],
                              options.descending ? -column->rank(run) : column->rank(run), run);
        });
    return order;
}

}  // namespace

void drawRunTable(Ui& ui, const PaneRuns& shown, glm::vec2 size) {
    const Workspace& workspace = ui.app.workspace;
    const std::vector<Run>& runs = workspace.runs();
    const std::vector<RunColumn> columns = columnsOf(runs);
    if (!ImGui::BeginTable("runs", static_cast<int>(columns.size()) + 1,
                           ImGuiTableFlags_ScrollX | ImGuiTableFlags_ScrollY | ImGuiTableFlags_BordersInnerH |
                               ImGuiTableFlags_NoSavedSettings,
                           {size.x, size.y}))
        return;
    ImGui::TableSetupScrollFreeze(1, 1);
    ImGui::TableSetupColumn("run", ImGuiTableColumnFlags_WidthFixed, 150 * ui.scale);
    for (const RunColumn& column : columns) {
        float width = ui.fit("↓ " + std::string(column.title), 400, 12, Weight::Bold).size().x;
        for (const std::optional<Reading>& cell : column.cells)
            if (cell) width = std::max(width, ui.fit(toText(*cell), 400, 13, Weight::Bold).size().x);
        ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, width);
    }
    ImGui::TableNextColumn();
    ui.text("Runs", ui.theme.dimText, 12, Weight::Bold);
    for (const RunColumn& column : columns)
        if (ImGui::TableNextColumn()) drawHeading(ui, column);
    for (const std::size_t run : sortedRuns(runs.size(), columns, workspace.options)) {
        ImGui::PushID(static_cast<int>(run));
        ImGui::TableNextRow(0, runRowHeight * ui.scale);
        ImGui::TableNextColumn();
        drawRunName(ui, shown, run);
        for (const RunColumn& column : columns)
            if (ImGui::TableNextColumn())
                drawRunCell(ui, column, run, runs,
                            std::min<std::size_t>(workspace.options.baseline, runs.size() - 1));
        ImGui::PopID();
    }
    ImGui::EndTable();
}

}  // namespace orrery::engine::gui
