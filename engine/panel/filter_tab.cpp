#include "engine/panel/filter_tab.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include "engine/app/edits.hpp"
#include "engine/panel/number_field.hpp"
#include "engine/panel/style_controls.hpp"
#include "engine/scene/values.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine::gui {
namespace {

void drawFolding(Ui& ui, Hiding& hiding) {
    constexpr std::uint32_t mostLevels = 40;
    const Hierarchy& tree = ui.scene().tree();
    const int all = static_cast<int>(std::min(tree.height(), mostLevels));
    int levels = hiding.folded.empty() ? all : static_cast<int>(tree.depth[*hiding.folded.begin()]);
    ui.heading("Fold");
    ui.field("Levels open");
    if (!typeableSlider(ui.theme, "##levels", levels, 0, all, hiding.folded.empty() ? "all" : "%d")) return;
    if (levels == all) {
        hiding.folded.clear();
    } else {
        foldAtDepth(ui.session.settings(), ui.scene(), levels);
    }
}

void drawVicinity(Ui& ui, Hiding& hiding) {
    const NodeId selection = ui.scene().settings.selection;
    ui.heading("Vicinity");
    bool on = hiding.vicinity.has_value();
    ImGui::BeginDisabled(!on && selection == noNode);
    if (checkbox("Only what is near the selection", on))
        hiding.vicinity = on ? std::optional(Vicinity{selection}) : std::nullopt;
    ImGui::EndDisabled();
    if (selection == noNode && !on) ui.tooltip("Select a node first");
    if (!hiding.vicinity) return;
    double steps = hiding.vicinity->steps;
    ui.field("Steps");
    // More steps can be typed than the slider reaches.
    const auto slider = [&](double& slid) {
        int whole = static_cast<int>(slid);
        const bool moved = ImGui::SliderInt("##steps", &whole, 1, 12);
        slid = whole;
        return moved;
    };
    if (typeableSlider(ui.theme, "##steps", steps, {0, 1'000'000, true}, slider))
        hiding.vicinity->steps = static_cast<std::uint32_t>(steps);
}

/// An empty field is no bound, which `unbounded` stands for.
void drawBound(Ui& ui, const char* name, const Values& values, double unbounded, double& bound) {
    const NumberSyntax syntax{
        [&](std::string_view text) { return text.empty() ? unbounded : values.parse(text); },
        values.areBytes ? "a size such as 4 MB, 1.5 GiB or 12,000"
                        : "a number such as 12,000 or 0.5, with no unit"};
    ui.field(name);
    ImGui::PushID(name);
    numberField(ui.theme, "##bound", std::isinf(bound) ? "" : values.formatExactly(bound), syntax, bound);
    ImGui::PopID();
}

void drawValueFilter(Ui& ui, Hiding& hiding) {
    const LaidOutGraph& laidOut = *ui.scene().laidOut;
    std::vector<Measure> measures = measuresOf(laidOut);
    measures.insert(measures.begin(), {Measure::Kind::None});
    ui.heading("Values");
    if (const auto chosen = drawMeasureMenu(ui, "Filter by", measures,
                                            hiding.filter ? hiding.filter->measure : measures.front())) {
        hiding.filter.reset();
        if (*chosen == measures.front()) return;
        ValueFilter& filter = hiding.filter.emplace(ValueFilter{*chosen});
        if (const Values values = valuesOf(laidOut, *chosen); !values.texts)
            std::tie(filter.least, filter.most) = values.range();
    }
    if (!hiding.filter) return;
    const Measure measure = resolved(laidOut, hiding.filter->measure);
    if (std::ranges::find(measures, measure) == measures.end()) return;
    if (const Values values = valuesOf(laidOut, measure); values.texts) {
        ui.field("Contains");
        ImGui::InputText("##word", &hiding.filter->word);
    } else {
        drawBound(ui, "At least", values, ValueFilter().least, hiding.filter->least);
        drawBound(ui, "At most", values, ValueFilter().most, hiding.filter->most);
    }
}

}  // namespace

void FilterTab::drawQuery(Ui& ui, Hiding& hiding) {
    if (hiding.query != applied_) query_.setText(hiding.query);
    ui.heading("Only the matches of");
    query_.draw(ui, "##filter", "A query, then Enter");
    if (query_.isValid() && !query_.isActive()) hiding.query = query_.text();
    if (!ui.session.isOpening()) applied_ = hiding.query;
    query_.drawAdvice(ui);
}

void FilterTab::draw(Ui& ui) {
    const Scene& scene = ui.scene();
    Hiding& hiding = ui.session.settings().hiding;
    drawQuery(ui, hiding);
    if (scene.laidOut->isTree() && scene.tree().height() > 0) drawFolding(ui, hiding);
    drawVicinity(ui, hiding);
    drawValueFilter(ui, hiding);
    if (hiding == Hiding()) return;
    ImGui::Spacing();
    ui.text(fmt::format("{} of {} shown", withCommas(scene.visible->shownCount),
                        counted(scene.graph().nodeCount(), "node")),
            ui.theme.dimText);
    if (ui.button("Show everything", {}, true, -FLT_MIN)) hiding = {};
}

}  // namespace orrery::engine::gui
