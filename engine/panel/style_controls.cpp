#include "engine/panel/style_controls.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>

#include "engine/panel/number_field.hpp"
#include "engine/scene/edge_texts.hpp"
#include "engine/scene/values.hpp"
#include "layouts3d/core/overloaded.hpp"

namespace orrery::engine::gui {
namespace {

void drawChoice(Ui& ui, const char* label, const ChoiceField& field, Style& style) {
    constexpr std::size_t mostBesideALabel = 3;
    field.labels.size() > mostBesideALabel ? ui.heading(label) : ui.field(label);
    if (const auto clicked = ui.segments(label, field.labels, field.get(style))) field.set(style, *clicked);
}

std::vector<Measure> measuresFor(const LaidOutGraph& laidOut, MeasureField::Use use) {
    using Kind = Measure::Kind;
    const bool needsNumbers = use == MeasureField::Use::Size;
    std::vector<Measure> measures{{Kind::Auto}};
    if (use == MeasureField::Use::EdgeLabel) {
        std::ranges::copy_if(measuresOf(laidOut), std::back_inserter(measures),
                             [&](const Measure& measure) { return !EdgeTexts(laidOut, measure).empty(); });
        return measures;
    }
    if (!needsNumbers) measures.insert(measures.end(), {{Kind::None}, {Kind::Branch}});
    if (!needsNumbers && laidOut.clusters()) measures.push_back({Kind::Cluster});
    for (const Measure& measure : measuresOf(laidOut))
        if (!needsNumbers || !valuesOf(laidOut, measure).texts) measures.push_back(measure);
    return measures;
}

/// The picture follows the slider as it is dragged.
void drawShare(Ui& ui, const char* label, double& share) {
    ui.field(label);
    if (auto percent = static_cast<int>(std::lround(100 * share));
        typeableSlider(ui.theme, (std::string("##") + label).c_str(), percent, 0, 100, "%d %%"))
        share = percent / 100.0;
}

/// Returns whether the user wants to choose a file.
bool drawModelMenu(Ui& ui, const char* label, std::string& path) {
    constexpr std::array<std::string_view, 2> shapes{"sphere", "a model file…"};
    ui.field(label);
    const auto shape =
        ui.menu(label, shapes,
                path.empty() ? std::string(shapes[0]) : std::filesystem::path(path).filename().string());
    if (shape == 0) path.clear();
    return shape == 1;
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

std::optional<FilePurpose> drawStyleOptions(Ui& ui, StyleGroup group, SwitchGrid& grid) {
    Style& style = ui.session.settings().style;
    std::optional<FilePurpose> purpose;
    for (const StyleOption& option : styleOptions()) {
        if (option.group != group || (option.isOffered && !option.isOffered(ui.scene()))) continue;
        const char* label = option.label;
        std::visit(
            Overloaded{[&](const ChoiceField& field) { drawChoice(ui, label, field, style); },
                       [&](const MeasureField& field) {
                           Measure& measure = style.*field.member;
                           measure = drawMeasureMenu(ui, label, measuresFor(*ui.scene().laidOut, field.use),
                                                     measure)
                                         .value_or(measure);
                       },
                       [&](const ModelField& field) {
                           if (drawModelMenu(ui, label, style.*field.member))
                               purpose = FilePurpose::NodeShape;
                       },
                       [&](const ShareField& field) { drawShare(ui, label, style.*field.member); },
                       [&](const StrengthField& field) {
                           if (bool isOn = style.*field.member > 0; grid.offer(true, label, isOn))
                               style.*field.member = isOn ? field.usual : 0;
                       },
                       [&](const SwitchField& field) { grid.offer(true, label, style.*field.member); }},
            option.field);
    }
    return purpose;
}

std::optional<FilePurpose> drawStyleOptions(Ui& ui, StyleGroup group) {
    SwitchGrid grid;
    return drawStyleOptions(ui, group, grid);
}

}  // namespace orrery::engine::gui
