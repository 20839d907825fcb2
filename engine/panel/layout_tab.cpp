#include "engine/panel/layout_tab.hpp"

#include <algorithm>
#include <cmath>

#include "engine/panel/orthogonal_section.hpp"

namespace orrery {
namespace {

constexpr std::string_view storedName = "as in the file";

void drawLayoutMenu(Ui& ui, std::string_view current) {
    std::vector<std::string_view> names;
    if (ui.scene().subject->dataset->document.drawing) names.push_back(storedName);
    for (const LayoutInfo& layout : layouts()) names.push_back(layout.name);
    ui.field("Layout");
    const auto clicked = ui.menu("layout", names, current);
    if (!clicked || names[*clicked] == current) return;
    const LayoutRequest& old = ui.session.recipe().layout;
    ui.session.setLayout(
        names[*clicked] == storedName
            ? LayoutRequest()
            : LayoutRequest{.layout = std::string(names[*clicked]), .seed = old.seed, .root = old.root});
}

}  // namespace

std::optional<OptionValue> LayoutTab::drawOption(Ui& ui, const OptionSpec& spec, const OptionValue& value) {
    const std::string id = "##" + std::string(spec.name);
    ui.field(capitalised(spec.name));
    if (const auto* on = std::get_if<bool>(&value)) {
        bool edited = *on;
        if (checkbox(id.c_str(), edited)) return edited;
    } else if (const auto* text = std::get_if<std::string>(&value)) {
        const auto current =
            static_cast<std::size_t>(std::ranges::find(spec.choices, *text) - spec.choices.begin());
        const auto clicked = spec.choices.size() <= 3 ? ui.segments(id.c_str(), spec.choices, current)
                                                      : ui.menu(id.c_str(), spec.choices, *text);
        if (clicked) return std::string(spec.choices[*clicked]);
    } else {
        double number = dragged_ && dragged_->first == spec.name ? dragged_->second : std::get<double>(value);
        const ImGuiSliderFlags flags =
            ImGuiSliderFlags_AlwaysClamp |
            (spec.least > 0 && spec.most > 8 * spec.least ? ImGuiSliderFlags_Logarithmic : 0);
        if (ImGui::SliderScalar(id.c_str(), ImGuiDataType_Double, &number, &spec.least, &spec.most,
                                spec.whole ? "%.0f" : "%.2f", flags))
            dragged_ = {spec.name,
                        std::clamp(spec.whole ? std::round(number) : number, spec.least, spec.most)};
        if (dragged_ && dragged_->first == spec.name && !ImGui::IsItemActive()) {
            const double settled = dragged_->second;
            dragged_.reset();
            return settled;
        }
    }
    return std::nullopt;
}

void LayoutTab::drawOptions(Ui& ui, const LayoutInfo& layout, const LayoutChoice& shown) {
    ui.paragraph(layout.summary, ui.theme.dimText);
    ui.tooltip(layout.paper);
    // Options are shown as asked for, so that they do not snap back while the layout runs.
    LayoutRequest request = ui.session.recipe().layout;
    OptionValues values = shown.name == layout.name ? shown.options : OptionValues();
    for (const auto& [name, value] : request.options) values[name] = value;
    for (const OptionSpec& spec : layout.options) {
        const auto given = values.find(spec.name);
        ImGui::BeginGroup();
        if (const auto edited = drawOption(
                ui, spec, given == values.end() ? spec.standard : spec.checkedOrStandard(given->second)))
            request.options[std::string(spec.name)] = *edited;
        ImGui::EndGroup();
        ui.tooltip(spec.summary);
    }
    std::uint64_t seed = request.seed.value_or(shown.seed);
    const std::uint64_t step = 1;
    ui.field("Seed");
    if (ImGui::InputScalar("##seed", ImGuiDataType_U64, &seed, &step, nullptr, nullptr,
                           ImGuiInputTextFlags_EnterReturnsTrue))
        request.seed = seed;
    if (request.root) {
        ui.field("Root");
        if (ui.button("Back to the file's root", *request.root, true, -FLT_MIN)) request.root.reset();
    }
    if (request != ui.session.recipe().layout) ui.session.setLayout(std::move(request));
}

void LayoutTab::draw(Ui& ui) {
    const Subject& subject = *ui.scene().subject;
    const LayoutChoice& shown = subject.arrangement->drawing.layout;
    const LayoutRequest request = ui.session.recipe().layout;
    const std::string asked = request.layout.value_or("auto");
    const LayoutInfo* layout = findLayout(asked == "auto" ? shown.name : asked);
    const bool stored = subject.dataset->document.drawing && request == LayoutRequest{.focus = request.focus};
    drawLayoutMenu(ui, stored || !layout ? storedName : layout->name);
    if (layout) drawOptions(ui, *layout, shown);

    if (subject.look == Look::Cones) {
        ui.heading("Selection");
        checkbox("Turn the cones to bring it to the front", ui.session.turnsOnSelect);
    }
    if (subject.look == Look::Hyperbolic)
        ui.choose("Ball", std::array<std::string_view, 2>{"Klein", "Poincaré"},
                  ui.session.recipe().style.ball);
    if (subject.look == Look::Orthogonal) drawOrthogonalSection(ui);
}

}  // namespace orrery
