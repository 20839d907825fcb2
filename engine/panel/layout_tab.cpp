#include "engine/panel/layout_tab.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "engine/panel/number_field.hpp"
#include "engine/panel/orthogonal_section.hpp"
#include "engine/panel/style_controls.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/metrics/survey.hpp"
#include "layouts3d/registry/option_conditions.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery::engine::gui {
namespace {

constexpr std::string_view storedName = "as in the file";

/// The layout that was asked for, so that the panel does not snap back while it runs. Null for stored
/// coordinates.
const LayoutInfo* askedLayout(Ui& ui) {
    const std::string asked = ui.session.settings().layout.layout.value_or("auto");
    return findLayout(asked == "auto" ? ui.scene().laidOut->choice().name : asked);
}

void drawReport(Ui& ui, const LayoutReport& report) {
    for (const std::string& notice : report.notices) ui.paragraph(notice, ui.theme.accent);
    if (!report.changes.empty()) ui.heading("Before and after compaction");
    for (const auto& [name, before, after] : report.changes)
        ui.statistic(capitalised(name), toText(Reading{before}) + "  →  " + toText(Reading{after}),
                     ui.theme.text);
}

void drawPins(Ui& ui) {
    Pins& pins = ui.session.settings().pins;
    ui.heading("Pins");
    ui.paragraph(
        "Drag a node to pin it elsewhere; select it first if it is small. Delete frees the selected one.",
        ui.theme.dimText);
    if (!pins.empty() &&
        ui.button(fmt::format("Free {}", counted(pins.size(), "pinned node")).c_str(), {}, true, -FLT_MIN))
        pins.clear();
}

std::vector<std::string_view> choicesOf(const OptionSpec& spec, const Graph& graph) {
    std::vector<std::string_view> choices = spec.choices;
    for (const Attribute& attribute : graph.nodeAttributes)
        if (spec.role == OptionRole::NodeAttribute && std::holds_alternative<NumberColumn>(attribute.column))
            choices.emplace_back(attribute.name);
    return choices;
}

std::optional<OptionValue> drawOption(Ui& ui, const OptionSpec& spec, const OptionValue& value) {
    const std::string id = "##" + std::string(spec.name);
    ui.field(capitalised(spec.name));
    if (const auto* on = std::get_if<bool>(&value)) {
        bool edited = *on;
        if (checkbox(id.c_str(), edited)) return edited;
    } else if (const auto* text = std::get_if<std::string>(&value)) {
        const std::vector<std::string_view> choices = choicesOf(spec, ui.session.scene().graph());
        const auto current = static_cast<std::size_t>(std::ranges::find(choices, *text) - choices.begin());
        const auto clicked = choices.size() <= 3 && spec.role != OptionRole::NodeAttribute
                                 ? ui.segments(id.c_str(), choices, current)
                                 : ui.menu(id.c_str(), choices, *text);
        if (clicked) return std::string(choices[*clicked]);
    } else if (double number = std::get<double>(value);
               typeableSlider(ui.theme, id.c_str(), number, {spec.least, spec.most, spec.whole})) {
        return number;
    }
    return std::nullopt;
}

bool drawSeed(Ui& ui, std::uint64_t& seed) {
    const std::uint64_t before = seed;
    const float side = ImGui::GetFrameHeight();
    const float gap = ImGui::GetStyle().ItemInnerSpacing.x;
    ui.field("Seed");
    const float width = ImGui::GetContentRegionAvail().x - 2 * (side + gap);
    ImGui::BeginGroup();
    ImGui::PushTextWrapPos(ImGui::GetCursorPosX() + width);
    ImGui::SetNextItemWidth(width);
    wholeNumberField(ui.theme, "##seed", seed);
    ImGui::PopTextWrapPos();
    ImGui::EndGroup();
    ImGui::SameLine(0, gap);
    if (ImGui::Button("-##seed", {side, side}) && seed > 0) --seed;
    ImGui::SameLine(0, gap);
    if (ImGui::Button("+##seed", {side, side})) ++seed;
    return seed != before;
}

void drawOptions(Ui& ui, const LayoutInfo& layout, const LayoutChoice& shown) {
    ui.paragraph(layout.summary, ui.theme.dimText);
    ui.tooltip(layout.paper);
    // Options are shown as asked for, so that they do not snap back while the layout runs.
    LayoutRequest request = ui.session.settings().layout;
    const OptionValues values = changedOptions(
        layout.options, shown.name == layout.name ? shown.options : OptionValues(), request.options);
    for (const OptionSpec& spec : layout.options) {
        if (!applies(layout.options, spec, values)) continue;
        const auto given = values.find(spec.name);
        ImGui::BeginGroup();
        if (const auto edited = drawOption(
                ui, spec, given == values.end() ? spec.standard : spec.checkedOrStandard(given->second)))
            request.options =
                changedOptions(layout.options, request.options, {{std::string(spec.name), *edited}});
        ImGui::EndGroup();
        ui.tooltip(spec.summary);
    }
    if (std::uint64_t seed = request.seed.value_or(shown.seed); layout.usesSeed && drawSeed(ui, seed))
        request.seed = seed;
    if (request.root) {
        ui.field("Root");
        if (ui.button("Back to the file's root", *request.root, true, -FLT_MIN)) request.root.reset();
    }
    if (request != ui.session.settings().layout) ui.session.setLayout(std::move(request), Pace::Quick);
}

}  // namespace

bool drawLayoutMenu(Ui& ui, Pace pace) {
    const Document& document = ui.scene().laidOut->dataset->document;
    const LayoutRequest old = ui.session.settings().layout;
    const LayoutInfo* layout = keepsStoredDrawing(document, old) ? nullptr : askedLayout(ui);
    const std::string_view current = layout ? layout->name : storedName;
    std::vector<std::string_view> names;
    std::vector<std::string_view> notes;
    if (document.drawing) names.push_back(storedName);
    notes.resize(names.size());
    for (const int dimensions : {3, 2}) {
        for (const LayoutInfo& each : layouts()) {
            if (each.dimensions != dimensions) continue;
            names.push_back(each.name);
            notes.emplace_back(dimensions == 2 ? "flat" : "");
        }
    }
    const auto clicked = ui.menu("layout", names, current, notes);
    if (!clicked || names[*clicked] == current) return false;
    ui.session.setLayout(names[*clicked] == storedName ? LayoutRequest{.clusters = old.clusters}
                                                       : LayoutRequest{.layout = std::string(names[*clicked]),
                                                                       .seed = old.seed,
                                                                       .root = old.root,
                                                                       .clusters = old.clusters},
                         pace);
    return true;
}

void drawLayoutTab(Ui& ui) {
    const LaidOutGraph& laidOut = *ui.scene().laidOut;
    ui.field("Layout");
    drawLayoutMenu(ui, Pace::Watchable);
    constexpr std::array<std::string_view, 2> sides{"in space", "flat"};
    ui.field("Drawn");
    if (const auto side = ui.segments("sides", sides, laidOut.flat ? 1 : 0);
        side && (*side == 1) != laidOut.flat)
        ui.session.toggleFlat();
    if (const LayoutInfo* layout = askedLayout(ui)) drawOptions(ui, *layout, laidOut.choice());
    drawReport(ui, laidOut.drawing->report);

    if (laidOut.isElastic() && laidOut.graph().nodeCount() > 0) drawPins(ui);
    if (laidOut.kind == DrawingKind::ConeTree) {
        ui.heading("Selection");
        checkbox("Turn the cones to bring it to the front", ui.session.turnsOnSelect);
    }
    drawStyleOptions(ui, StyleGroup::Layout);
    if (laidOut.kind == DrawingKind::Orthogonal && !laidOut.flat) drawOrthogonalSection(ui);
}

}  // namespace orrery::engine::gui
