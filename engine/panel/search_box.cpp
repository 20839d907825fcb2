#include "engine/panel/search_box.hpp"

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include "layouts3d/core/text.hpp"

namespace orrery::engine::gui {
namespace {

constexpr std::size_t mostListed = 100;

}  // namespace

void SearchBox::drawField(Ui& ui) {
    if (std::exchange(wantsFocus_, false)) imgui::focusNextItem();
    ImGui::SetNextItemWidth(-FLT_MIN);
    const bool entered =
        ImGui::InputTextWithHint("##search", "Search nodes  ( / )", &query_,
                                 ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    if (ImGui::IsItemDeactivated() && pressed(ImGuiKey_Escape)) clear();

    entered_ = entered_ || entered;
    keepUp(ui);
    const bool chosen = !search_ && std::exchange(entered_, false);
    if (matches_.best.empty()) {
        if (chosen && !query_.empty()) focus();
        return;
    }
    if (ImGui::IsItemActive() && (pressed(ImGuiKey_DownArrow) || pressed(ImGuiKey_UpArrow))) {
        current_ =
            (current_ + (pressed(ImGuiKey_DownArrow) ? 1 : matches_.best.size() - 1)) % matches_.best.size();
        scrolls_ = true;
    }
    if (chosen) choose(ui);
}

void SearchBox::keepUp(Ui& ui) {
    const std::shared_ptr<const LaidOutGraph>& laidOut = ui.scene().laidOut;
    if (searched_.lock() != laidOut->dataset) {
        searched_ = laidOut->dataset;
        search_.reset();
        matches_ = {};
        asked_.clear();
    }
    for (;;) {
        if (!search_ && asked_ == query_) return;
        if (!search_) {
            const auto work = [laidOut, query = asked_ = query_](Progress&) {
                return laidOut->dataset->search.find(query, laidOut->weight(), mostListed);
            };
            search_ = std::make_unique<Task<Matches>>(work, ui.session.wake());
        }
        if (!search_->isDone(0.004)) return;
        matches_ = std::exchange(search_, nullptr)->take();
        current_ = 0;
        scrolls_ = true;
    }
}

void SearchBox::choose(Ui& ui) {
    ui.session.visit(matches_.best[current_]);
    clear();
}

void SearchBox::drawMatches(Ui& ui) {
    const Scene& scene = ui.scene();
    std::string count =
        fmt::format("{} match{}", withCommas(matches_.total), matches_.total == 1 ? "" : "es");
    if (matches_.total == 0) count = search_ ? "Searching…" : "No match";
    if (matches_.total > mostListed) count += fmt::format(", the best {} listed", mostListed);
    ui.text(count, ui.theme.dimText, 12);
    ImGui::BeginChild("matches");
    for (std::size_t at = 0; at < matches_.best.size(); ++at) {
        const NodeId node = matches_.best[at];
        const NodeId parent = scene.tree().parent[node];
        const std::string_view context =
            parent != noNode && scene.laidOut->isTree() ? scene.graph().label(parent) : "";
        if (ui.row(static_cast<int>(at),
                   {scene.graph().label(node).empty() ? scene.graph().id(node) : scene.graph().label(node),
                    context, scene.appearance->nodeColors[node], at == current_})) {
            current_ = at;
            choose(ui);
        }
        if (ImGui::IsItemHovered()) ui.hovered = {node};
        if (at == current_ && std::exchange(scrolls_, false)) ImGui::SetScrollHereY();
    }
    ImGui::EndChild();
}

}  // namespace orrery::engine::gui
