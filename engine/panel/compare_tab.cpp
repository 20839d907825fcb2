#include "engine/panel/compare_tab.hpp"

#include "engine/panel/cards.hpp"

namespace orrery::engine::gui {

std::optional<FilePurpose> drawCompareTab(Ui& ui) {
    constexpr std::array<std::string_view, Comparison::mostPanes> counts{"1", "2", "3", "4"};
    Workspace& workspace = ui.app.workspace;
    if (ui.scene().graph().nodeCount() == 0) return std::nullopt;
    ui.field("Panes");
    if (const auto clicked = ui.segments("panes", counts, workspace.size() - 1))
        ui.later = [&workspace, count = *clicked + 1] { workspace.setPaneCount(count); };
    std::optional<FilePurpose> purpose;
    if (ui.button("Add a drawing from a file", "One that Orrery or another program made of this graph", true,
                  -FLT_MIN))
        purpose = FilePurpose::AddDrawing;
    if (workspace.size() == 1) {
        ui.paragraph("Split the view to see layouts side by side, with their measures beneath them.",
                     ui.theme.dimText);
        return purpose;
    }
    SwitchGrid grid;
    grid.offer(true, "Linked cameras", workspace.options.linked);
    grid.offer(workspace.options.linked, "Same scale", workspace.options.sameScale);
    const float half = shareOfLine(2);
    if (ui.button("Save session", "Ctrl S", true, half)) purpose = FilePurpose::SaveComparison;
    ImGui::SameLine();
    if (ui.button("Clear history", "Keep only the runs that are on show", true, half)) workspace.forgetRuns();
    drawHistoryButtons(ui, shareOfLine(3));
    ImGui::Spacing();
    ui.paragraph("Click a pane to make it the one that the other tabs change.", ui.theme.dimText);
    ui.paragraph(
        "In the table, click a run to show it in that pane, the ring before it to make it the baseline, and "
        "a heading to sort.",
        ui.theme.dimText);
    return purpose;
}

}  // namespace orrery::engine::gui
