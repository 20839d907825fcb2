#include "engine/panel/style_tab.hpp"

#include <algorithm>
#include <filesystem>

#include "engine/scene/values.hpp"

namespace orrery {
namespace {

using Kind = Measure::Kind;

void drawColorAndSize(Ui& ui, Style& style) {
    const Subject& subject = *ui.scene().subject;
    std::vector<Measure> colors{{Kind::Auto}, {Kind::None}, {Kind::Branch}};
    std::vector<Measure> sizes{{Kind::Auto}};
    for (const Measure& measure : measuresOf(subject)) {
        colors.push_back(measure);
        if (!valuesOf(subject, measure).texts) sizes.push_back(measure);
    }
    if (const auto chosen = drawMeasureMenu(ui, "Colour by", colors, style.colorBy)) style.colorBy = *chosen;
    if (const auto chosen = drawMeasureMenu(ui, "Size by", sizes, style.sizeBy)) style.sizeBy = *chosen;
}

void drawSwitches(Ui& ui, Style& style) {
    const Subject& subject = *ui.scene().subject;
    const float secondColumn = ImGui::GetContentRegionAvail().x / 2;
    bool second = false;
    const auto offer = [&](bool applies, const char* name, bool& value) {
        if (!applies) return;
        if (std::exchange(second, !second)) ImGui::SameLine(secondColumn);
        checkbox(name, value);
    };
    ui.heading("Show");
    offer(true, "Labels", style.labels);
    offer(true, "Legend", style.legend);
    offer(true, "Depth fog", style.fog);
    offer(subject.graph().directed, "Arrowheads", style.arrows);
    offer(subject.look == Look::Cones, "Cones", style.cones);
    offer(subject.look == Look::Orthogonal, "Grid", style.grid);
    offer(subject.look == Look::Orthogonal, "Bounding box", style.boundingBox);
}

}  // namespace

std::optional<Measure> drawMeasureMenu(Ui& ui, const char* name, std::span<const Measure> measures,
                                       const Measure& current) {
    std::vector<std::string_view> names;
    std::ranges::transform(measures, std::back_inserter(names), &Measure::name);
    ui.field(name);
    if (const auto clicked = ui.menu(name, names, current.name())) return measures[*clicked];
    return std::nullopt;
}

bool drawStyleTab(Ui& ui) {
    Style& style = ui.session.recipe().style;
    ui.choose("Theme", themeNames, style.theme);
    ui.choose("Palette", paletteNames, style.palette);
    drawColorAndSize(ui, style);

    constexpr std::array<std::string_view, 2> shapes{"sphere", "a model file…"};
    ui.field("Node shape");
    const auto shape =
        ui.menu("shape", shapes,
                style.nodeMesh.empty() ? std::string(shapes[0])
                                       : std::filesystem::path(style.nodeMesh).filename().string());
    if (shape == 0) style.nodeMesh.clear();

    drawSwitches(ui, style);
    if (ui.scene().subject->isTree() && !ui.scene().tree().crossLinks.empty()) {
        ui.heading("Cross-links");
        if (const auto clicked =
                ui.segments("links", crossLinkNames, static_cast<std::size_t>(style.crossLinks)))
            style.crossLinks = static_cast<CrossLinks>(*clicked);
    }
    return shape == 1;
}

}  // namespace orrery
