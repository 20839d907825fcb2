#include "engine/panel/search_box.hpp"

#include <fmt/format.h>

#include "engine/app/navigation.hpp"
#include "engine/panel/link_flow.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/query/quantity.hpp"

namespace orrery::engine::gui {
namespace {

/// The picture waits for a pause in the typing, or every letter would make it flash.
constexpr double lightingDelay = 0.2;
/// The marks are a part of the view, which is copied and compared in every frame.
constexpr std::size_t mostMarked = 100'000;

struct QueryExample {
    std::string_view title;
    std::string_view query;
    std::string_view sortBy;
};

std::vector<QueryExample> examplesFor(const LaidOutGraph& laidOut) {
    if (countsBytes(laidOut.dataset->document, bytesAttribute))
        return {{"The largest files", "children=0", bytesAttribute},
                {"The largest folders", "children>0", bytesAttribute},
                {"Files over 4 MB", "children=0 size>4MB", bytesAttribute}};
    if (laidOut.isTree())
        return {{"The largest branches", "children>1", "descendants"},
                {"The deepest leaves", "children=0", "depth"}};
    return {{"The best connected", "degree>0", "degree"}};
}

}  // namespace

void SearchBox::close() {
    field_.setText({});
    showsExamples_ = false;
    enteredWithShift_.reset();
}

/// Undo, another pane or a stored view can change the lit query too, and then the field follows.
void SearchBox::light(Ui& ui) {
    if (ui.session.isOpening()) return;
    std::string& wanted = ui.session.settings().search;
    if (wanted != lit_) {
        field_.setText(wanted);
    } else if (field_.text().empty() ||
               (field_.isValid() && (!field_.isActive() || field_.secondsUnchanged() > lightingDelay))) {
        wanted = field_.text();
    }
    lit_ = wanted;
}

void SearchBox::drawField(Ui& ui) {
    if (std::exchange(ui.app.wantsSearch, false)) field_.focus();
    const bool hasCloseButton = isOpen();
    const float buttonWidth = ImGui::GetFrameHeight();
    const bool entered =
        field_.draw(ui, "##search", ui.session.awaitsPathEnd ? "Path to which node?" : "Search nodes  ( / )",
                    hasCloseButton ? -buttonWidth - ImGui::GetStyle().ItemSpacing.x : -FLT_MIN);
    if (ImGui::IsItemActivated()) showsExamples_ = true;
    if (ImGui::IsItemDeactivated() && pressed(ImGuiKey_Escape)) {
        close();
        ui.session.awaitsPathEnd = false;
    }
    if (entered) enteredWithShift_ = ImGui::GetIO().KeyShift;
    // The outline must stay in sight for a path's end to be picked there.
    if (ui.session.awaitsPathEnd || !field_.text().empty() ||
        (ImGui::IsAnyMouseDown() && !ImGui::GetIO().WantCaptureMouse))
        showsExamples_ = false;
    if (hasCloseButton) {
        ImGui::SameLine();
        if (ui.button("×", "End the search (Esc)", true, buttonWidth)) close();
    }
    if (field_.isValid() && std::exchange(listed_, field_.text()) != field_.text()) hasStepped_ = false;
    if (std::exchange(graph_, ui.scene().laidOut->whole()).lock() != ui.scene().laidOut->whole() &&
        !field_.isValid())
        listed_.clear();
    rows_.update(ui, listed_);
    if (field_.isActive() && (pressed(ImGuiKey_DownArrow) || pressed(ImGuiKey_UpArrow))) {
        rows_.step(pressed(ImGuiKey_DownArrow) ? 1 : -1);
        hasStepped_ = true;
    }
    if (enteredWithShift_ && rows_.isCurrent()) choose(ui);
    light(ui);
    drawKept(ui);
}

/// Words name a node to go to. Any other query asks for all its matches, and stays.
void SearchBox::choose(Ui& ui) {
    const bool asPathEnd = std::exchange(enteredWithShift_, std::nullopt).value_or(false);
    if (field_.text().empty()) {
        close();
    } else if (!field_.isValid() || rows_.current() == noNode) {
        field_.goOnFrom(field_.text());
    } else if (parseQuery(listed_).isPlain() || ui.session.awaitsPathEnd) {
        close();
        light(ui);
        pickFromList(ui.session, rows_.current(), asPathEnd);
    } else if (hasStepped_ || asPathEnd || rows_.list().nodes.size() == 1) {
        pickFromList(ui.session, rows_.current(), asPathEnd);
    }
}

void SearchBox::step(Session& session, int rows) {
    if (rows_.current() == noNode) return;
    if (rows_.current() == selectionInWhole(session.scene()) || rows < 0 || hasStepped_) rows_.step(rows);
    hasStepped_ = true;
    goTo(session, rows_.current());
}

void SearchBox::drawKept(Ui& ui) {
    const Scene& scene = ui.scene();
    const float buttonWidth = ui.rowHeight();
    for (std::size_t at = 0; at < scene.settings.searches.size(); ++at) {
        const Search& search = scene.settings.searches[at];
        const auto lit = std::ranges::find(scene.searches, search.query, &LitSearch::query);
        const std::string count = lit == scene.searches.end() ? "" : withCommas(lit->counts->total);
        ImGui::PushID(static_cast<int>(at));
        const bool isEdited = ui.row(0, {.text = search.query,
                                         .note = count,
                                         .dot = ui.theme.searches.at(search.color),
                                         .spare = buttonWidth});
        ui.tooltip("Click to list or change it");
        ImGui::SameLine(0, 0);
        const glm::vec2 middle = cursorCorner() + buttonWidth / 2;
        const bool isDropped = ImGui::InvisibleButton("drop", {buttonWidth, buttonWidth});
        ui.widgets.addLastItem("Drop " + search.query);
        ui.textAt(middle, {0.5F, 0.5F}, "×", ImGui::IsItemHovered() ? ui.theme.accent : ui.theme.dimText);
        if (at + 1 < scene.settings.searches.size())
            ImGui::SetCursorPosY(ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y);
        ImGui::PopID();
        if (isEdited) field_.goOnFrom(search.query);
        if (isEdited || isDropped) std::erase(ui.session.settings().searches, search);
    }
}

void SearchBox::drawExamples(Ui& ui) {
    for (int at = 0; const QueryExample& example : examplesFor(*ui.scene().laidOut)) {
        if (!ui.row(at++, {example.title, example.query})) continue;
        field_.setText(std::string(example.query));
        rows_.sortBy(std::string(example.sortBy));
    }
    ImGui::Dummy({0, 8 * ui.scale});
    ui.paragraph(
        "Type words, a pattern such as *.py, or a comparison. Join them with and, or, not and brackets.",
        ui.theme.dimText);
    LinkFlow flow(ui, "   ");
    for (const NodeField& field : fieldsOf(ui.scene().laidOut->wholeScope()))
        if (const std::string start = startOfComparison(field); flow.link(start, ui.theme.text))
            field_.goOnFrom(start);
}

void SearchBox::drawCount(Ui& ui) {
    const MatchList& list = rows_.list();
    std::string words = fmt::format("{} match{}", withCommas(list.inPart), list.inPart == 1 ? "" : "es");
    if (list.inPart < list.nodes.size())
        words += fmt::format(" here, {} outside", withCommas(list.nodes.size() - list.inPart));
    if (list.nodes.empty()) words = rows_.isCurrent() ? "No match" : "Searching…";
    const glm::vec2 size(ImGui::GetContentRegionAvail().x, ImGui::GetFrameHeight());
    const float textWidth = size.x - 2 * (size.y + ImGui::GetStyle().ItemSpacing.x);
    ui.textAt(
        cursorCorner() + glm::vec2(0, size.y / 2), {0, 0.5F}, words,
        list.nodes.empty() ? ui.theme.dimText : ui.theme.searches.at(freeSearchColor(ui.scene().settings)),
        13, Weight::Bold, textWidth);
    ImGui::Dummy({textWidth, size.y});
    ui.widgets.addLastItem(words);
    ImGui::SameLine();
    if (ui.button("‹", "Fly to the previous (Shift F3)", !list.nodes.empty(), size.y)) step(ui.session, -1);
    ImGui::SameLine();
    if (ui.button("›", "Fly to the next (F3)", !list.nodes.empty(), size.y)) step(ui.session, 1);
}

std::optional<FilePurpose> SearchBox::drawButtons(Ui& ui) {
    const MatchList& list = rows_.list();
    const bool hasAny = rows_.isCurrent() && list.inPart > 0;
    const float width = shareOfLine(4);
    SceneSettings& settings = ui.session.settings();
    if (ui.button("Keep", "Leave these lit in their colour, and search for more",
                  hasAny && settings.searches.size() < Search::mostKept, width)) {
        settings.searches.push_back({listed_, freeSearchColor(settings)});
        close();
        light(ui);
    }
    ImGui::SameLine();
    if (ui.button("Isolate", "Lay out only these; in a tree, with their ancestors",
                  rows_.isCurrent() && !list.nodes.empty(), width)) {
        close();
        light(ui);
        list.inPart > 0 ? isolateMatches(ui.session, listed_) : ui.session.showPart({listed_});
    }
    ImGui::SameLine();
    if (ui.button("Mark", fmt::format("Select them all, up to {}", withCommas(mostMarked)),
                  hasAny && list.inPart <= mostMarked, width))
        for (const NodeId node : std::span(list.nodes).first(list.inPart))
            settings.marked.insert(ui.scene().laidOut->dataset->fromWhole(node));
    ImGui::SameLine();
    return ui.button("Save list", "As a table, JSON or text", !list.nodes.empty(), width)
               ? std::optional(FilePurpose::ExportList)
               : std::nullopt;
}

std::optional<FilePurpose> SearchBox::drawResults(Ui& ui) {
    if (field_.text().empty()) {
        drawExamples(ui);
        return std::nullopt;
    }
    field_.drawAdvice(ui);
    if (!field_.isValid()) return std::nullopt;
    drawCount(ui);
    const std::optional<FilePurpose> purpose = drawButtons(ui);
    rows_.draw(ui);
    return purpose;
}

}  // namespace orrery::engine::gui
