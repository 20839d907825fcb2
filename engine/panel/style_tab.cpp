#include "engine/panel/style_tab.hpp"

#include <algorithm>
#include <filesystem>

#include "engine/scene/values.hpp"

namespace orrery::engine::gui {
namespace {

using Kind = Measure::Kind;

void drawColorAndSize(Ui& ui, Style& style) {
    const LaidOutGraph& laidOut = *ui.scene().laidOut;
    std::vector<Measure> colors{{Kind::Auto}, {Kind::None}, {Kind::Branch}};
    if (laidOut.clusters()) colors.push_back({Kind::Cluster});
    std::vector<Measure> sizes{{Kind::Auto}};
    for (const Measure& measure : measuresOf(laidOut)) {
        colors.push_back(measure);
        if (!valuesOf(laidOut, measure).texts) sizes.push_back(measure);
    }
    if (const auto chosen = drawMeasureMenu(ui, "Colour by", colors, style.colorBy)) style.colorBy = *chosen;
    if (const auto chosen = drawMeasureMenu(ui, "Size by", sizes, style.sizeBy)) style.sizeBy = *chosen;
}

void drawSwitches(Ui& ui, Style& style) {
    const LaidOutGraph& laidOut = *ui.scene().laidOut;
    SwitchGrid grid;
    ui.heading("Show");
    grid.offer(true, "Labels", style.labels);
    grid.offer(true, "Legend", style.legend);
    grid.offer(!laidOut.flat, "Depth fog", style.fog);
    grid.offer(laidOut.graph().directed, "Arrowheads", style.arrows);
    grid.offer(laidOut.kind == DrawingKind::ConeTree, "Cones", style.cones);
    grid.offer(laidOut.kind == DrawingKind::Orthogonal && !laidOut.flat, "Grid", style.grid);
    grid.offer(laidOut.kind == DrawingKind::Orthogonal && !laidOut.flat, "Bounding box", style.boundingBox);
}

}  // namespace

std::optional<Measure> drawMeasureMenu(Ui& ui, const char* name, std::span<const Measure> measures,
                                       const Measure& current) {
    const LaidOutGraph& laidOut = *ui.scene().laidOut;
    std::vector<std::string> spelt;
    for (const Measure& measure : measures) spelt.push_back(nameIn(laidOut, measure));
    const std::vector<std::string_view> names(spelt.begin(), spelt.end());
    ui.field(name);
    if (const auto clicked = ui.menu(name, names, nameIn(laidOut, current))) return measures[*clicked];
    return std::nullopt;
}

std::optional<FilePurpose> drawStyleTab(Ui& ui) {
    Style& style = ui.session.settings().style;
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
    if (ui.scene().laidOut->isTree() && !ui.scene().tree().crossLinks.empty()) {
        ui.heading("Cross-links");
        if (const auto clicked =
                ui.segments("links", crossLinkNames, static_cast<std::size_t>(style.crossLinks)))
            style.crossLinks = static_cast<CrossLinks>(*clicked);
    }
    return shape == 1 ? std::optional(FilePurpose::NodeShape) : std::nullopt;
}

}  // namespace orrery::engine::gui
