#include "engine/panel/panel.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/panel/details.hpp"
#include "engine/panel/filter_tab.hpp"
#include "engine/panel/help.hpp"
#include "engine/panel/style_tab.hpp"
#include "engine/scene/samples.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery {
namespace {

/// A job shorter than this is over before a progress card could be read.
constexpr double patienceSeconds = 0.25;

void drawSamplesMenu(Ui& ui) {
    ImGui::SetNextWindowSize({250 * ui.scale, 0});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {5 * ui.scale, 5 * ui.scale});
    const bool open = ImGui::BeginPopup("samples");
    ImGui::PopStyleVar();
    if (!open) return;
    for (int at = 0; const Sample& sample : samples()) {
        if (!ui.row(at++, {sample.title, sample.layout})) continue;
        ui.session.open(std::string(samplePrefix).append(sample.name));
        ImGui::CloseCurrentPopup();
    }
    if (pressed(ImGuiKey_Escape)) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

void drawToolbar(Ui& ui, Navigation& navigation) {
    Session& session = ui.session;
    if (ui.button("←", "Back (Alt ←)", session.canGoBack())) session.goBack();
    ImGui::SameLine();
    if (ui.button("→", "Forward (Alt →)", session.canGoForward())) session.goForward();
    ImGui::SameLine();
    if (ui.button("Frame all", "Show the whole drawing (Home)")) session.frameAll();
    if (ui.scene().subject->look == Look::Hyperbolic) return;
    ImGui::SameLine();
    constexpr std::array<std::string_view, 2> modes{"orbit", "fly"};
    if (const auto clicked = ui.segments("mode", modes, static_cast<std::size_t>(navigation), 92 * ui.scale))
        navigation = static_cast<Navigation>(*clicked);
}

void drawProgress(Ui& ui, const Task<Workshop::SharedScene>& job) {
    const Progress::State state = job.state();
    const float width = 280 * ui.scale;
    ImGui::BeginGroup();
    ImGui::Indent(6 * ui.scale);
    const std::string stage = state.stage.empty() ? "Working" : state.stage;
    ui.paragraph(
        !state.total && state.done > 0 ? fmt::format("{}: {}", stage, withCommas(state.done)) : stage + "…",
        ui.theme.text, width);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const auto bar = [&](double from, double to, Color color) {
        ImGui::GetWindowDrawList()->AddRectFilled(
            {corner.x + static_cast<float>(from) * width, corner.y - 2 * ui.scale},
            {corner.x + static_cast<float>(to) * width, corner.y + 2 * ui.scale}, color.packed(),
            2 * ui.scale);
    };
    bar(0, 1, ui.theme.field);
    if (state.total > 0) {
        bar(0, std::min(static_cast<double>(state.done) / static_cast<double>(state.total.value_or(1)), 1.0),
            ui.theme.accent);
    } else {
        const double sway = 0.375 * (1 - std::cos(2.5 * job.seconds()));
        bar(sway, sway + 0.25, ui.theme.accent);
    }
    ImGui::Dummy({width, 2 * ui.scale});
    ImGui::EndGroup();
    ImGui::SameLine(0, 12 * ui.scale);
    if (ui.button("Cancel", "Esc")) ui.session.cancelJob();
}

}  // namespace

std::uint32_t Panel::width(float scale, std::uint32_t windowWidth) {
    return std::min(static_cast<std::uint32_t>(324 * scale), windowWidth / 2);
}

std::string Panel::typed(const Session& session) const {
    const auto& filter = session.scene().recipe.hiding.filter;
    return search_.query() + files_.typed() + (filter ? filter->word : "");
}

void Panel::draw(Ui& ui, Navigation& navigation, Pick hovered) {
    drawSide(ui, hovered);
    drawCards(ui, navigation);
    drawDialogs(ui);
}

void Panel::drawSide(Ui& ui, Pick hovered) {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(
        {static_cast<float>(width(ui.scale, static_cast<std::uint32_t>(screen.x))), screen.y});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    ImGui::Begin("panel", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar(2);
    drawHeader(ui);
    search_.drawField(ui);

    const float detailsShare = tab_ == Tab::Outline ? 0.27F : 0.18F;
    const float detailsHeight = std::clamp(detailsShare * screen.y, 120 * ui.scale, 250 * ui.scale);
    ImGui::BeginChild("middle", {0, -detailsHeight});
    if (search_.query().empty()) {
        drawTab(ui);
    } else {
        search_.drawMatches(ui);
    }
    ImGui::EndChild();
    ImGui::Separator();
    drawDetails(ui, hovered.node != noNode ? hovered.node : ui.hovered, hovered.edge);
    ImGui::End();
}

void Panel::drawHeader(Ui& ui) {
    const Scene& scene = ui.scene();
    const std::string& title = scene.subject->dataset->title;
    ui.text(title.empty() ? "Orrery" : title, ui.theme.text, 17, Weight::Bold);
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() - 5 * ui.scale);
    ui.text(title.empty() ? "No graph is open"
                          : fmt::format("{}  ·  {}", counted(scene.graph().nodeCount(), "node"),
                                        counted(scene.graph().edgeCount(), "edge")),
            ui.theme.dimText, 12);
    ImGui::Spacing();

    const float share = shareOfLine(4);
    if (ui.button("Open", "A graph file or a folder (Ctrl O)", true, share)) browse(FilePurpose::Open, scene);
    ImGui::SameLine();
    if (ui.button("Samples", {}, true, share)) ImGui::OpenPopup("samples");
    drawSamplesMenu(ui);
    ImGui::SameLine();
    if (ui.button("Export", "A picture, a model or a graph file (Ctrl E)", !title.empty(), share))
        browse(FilePurpose::Export, scene);
    ImGui::SameLine();
    if (ui.button("Keys", "Keys and mouse (H)", true, share)) helpOpen_ = true;
}

void Panel::drawTab(Ui& ui) {
    constexpr std::array<std::string_view, 4> names{"outline", "layout", "style", "filter"};
    if (const auto clicked = ui.segments("tabs", names, static_cast<std::size_t>(tab_)))
        tab_ = static_cast<Tab>(*clicked);
    ImGui::Spacing();
    ImGui::BeginChild(ImGui::GetID("tab") + static_cast<ImGuiID>(tab_));
    switch (tab_) {
        case Tab::Outline: outline_.draw(ui); break;
        case Tab::Layout: layoutTab_.draw(ui); break;
        case Tab::Style:
            if (drawStyleTab(ui)) browse(FilePurpose::NodeShape, ui.scene());
            break;
        case Tab::Filter: drawFilterTab(ui); break;
    }
    ImGui::EndChild();
}

void Panel::drawCards(Ui& ui, Navigation& navigation) {
    const glm::vec2 screen(ImGui::GetIO().DisplaySize.x, ImGui::GetIO().DisplaySize.y);
    const glm::vec2 origin(width(ui.scale, static_cast<std::uint32_t>(screen.x)), 0);
    const float margin = 12 * ui.scale;
    const float middle = (origin.x + screen.x) / 2;
    covered_.assign(
        {ui.card("toolbar", {screen.x - margin, margin}, {1, 0}, [&] { drawToolbar(ui, navigation); })});
    if (const auto map = overview_.draw(ui, screen - margin)) covered_.push_back(*map);
    if (const auto* job = ui.session.job(); job && job->seconds() > patienceSeconds)
        covered_.push_back(
            ui.card("progress", {middle, 6 * margin}, {0.5F, 0}, [&] { drawProgress(ui, *job); }));
    if (!status.empty())
        covered_.push_back(ui.card("status", {middle, screen.y - margin}, {0.5F, 1},
                                   [&] { ui.paragraph(status, ui.theme.text, 420 * ui.scale); }));
    for (Rect& rect : covered_) rect = {rect.low - origin, rect.high - origin};
}

void Panel::drawDialogs(Ui& ui) {
    Session& session = ui.session;
    // ImGui has room for one dialog at a time, so an error waits until the others are closed.
    bool failed = !session.error.empty() && !helpOpen_ && !files_.isOpen();
    const bool wasShown = failed;
    ui.dialog("That did not work", failed, {520, 0}, [&] {
        ui.paragraph(session.error, ui.theme.text);
        ImGui::Spacing();
        if (ui.primaryButton("OK") || pressed(ImGuiKey_Enter)) failed = false;
    });
    if (wasShown && !failed) session.error.clear();
    drawHelp(ui, helpOpen_);

    const auto choice = files_.draw(ui, recent_.paths());
    if (!choice) return;
    switch (choice->purpose) {
        case FilePurpose::Open: session.open(choice->path.string()); break;
        case FilePurpose::NodeShape: session.recipe().style.nodeMesh = choice->path; break;
        case FilePurpose::Export: exportPath_ = choice->path; break;
    }
}

}  // namespace orrery
