#include "engine/panel/match_rows.hpp"

#include <cmath>

#include "engine/app/navigation.hpp"
#include "engine/panel/node_links.hpp"
#include "layouts3d/query/quantity.hpp"
#include "layouts3d/query/tokens.hpp"

namespace orrery::engine::gui {

void MatchRows::update(const Ui& ui, const std::string& query) {
    const std::shared_ptr<const LaidOutGraph>& laidOut = ui.scene().laidOut;
    if (askedOf_ && askedOf_->whole() != laidOut->whole()) *this = {};
    if (tokensOf(query).empty()) {
        // Waiting for a task would hold up the frame.
        if (!task_ || task_->isDone()) *this = {};
        return;
    }
    for (startIfOutdated(ui, query); task_ && task_->isDone(0.003); startIfOutdated(ui, query)) {
        list_ = std::exchange(task_, nullptr)->take();
        if (current_ >= list_.nodes.size()) current_ = 0;
    }
}

void MatchRows::startIfOutdated(const Ui& ui, const std::string& query) {
    const std::shared_ptr<const LaidOutGraph>& laidOut = ui.scene().laidOut;
    ListRequest wanted{query, sort_.field, sort_.order, asked_.mostSorted};
    const bool isNew =
        wanted != asked_ || !askedOf_ || askedOf_->pipeline.hierarchy != laidOut->pipeline.hierarchy;
    if (task_ || (!isNew && (!wantsAllSorted_ || asked_.mostSorted == allOfThem))) return;
    if (isNew) {
        current_ = 0;
        scrolls_ = true;
        wantsAllSorted_ = false;
    }
    wanted.mostSorted = isNew ? firstPage : allOfThem;
    if (askedOf_ != laidOut) list_ = {};
    asked_ = wanted;
    askedOf_ = laidOut;
    task_ = std::make_unique<Task<MatchList>>(
        [laidOut, wanted](Progress& progress) { return listMatches(*laidOut, wanted, progress); },
        ui.session.wake());
}

void MatchRows::step(int rows) {
    if (list_.nodes.empty()) return;
    // Going backward from the first row needs the last, and so the whole order.
    if (rows < 0 && current_ == 0 && asked_.mostSorted < list_.nodes.size()) {
        wantsAllSorted_ = true;
        return;
    }
    current_ = (current_ + list_.nodes.size() + rows) % list_.nodes.size();
    scrolls_ = true;
}

void MatchRows::drawRow(Ui& ui, std::size_t at) {
    const NodeId node = list_.nodes[at];
    const QueryScope scope = ui.scene().laidOut->wholeScope();
    wantsAllSorted_ = wantsAllSorted_ || at > firstPage / 2;
    std::string note;
    if (list_.numberOf) {
        if (const double number = list_.numberOf(node); !std::isnan(number))
            note = formatQuantity(number, list_.sortedBy && list_.sortedBy->isBytes);
    } else if (list_.sortedBy && list_.sortedBy->kind == NodeField::Kind::Text) {
        note = list_.sortedBy->textOf(scope, node);
    } else if (ui.scene().laidOut->isTree() && scope.tree.parent[node] != noNode) {
        note = scope.graph().label(scope.tree.parent[node]);
    }
    const std::string_view label = scope.graph().label(node);
    const bool clicked = ui.row(static_cast<int>(at), {label.empty() ? scope.graph().id(node) : label, note,
                                                       dotFor(ui, node), at == current_});
    if (clicked) current_ = at;
    actAsNode(ui, node, clicked);
}

void MatchRows::draw(Ui& ui) {
    const bool isBySize = sort_.field.empty() && list_.sortedBy;
    drawSortMenu(ui, sort_, ui.scene().laidOut->wholeScope(),
                 isBySize ? "size, as no word is given" : "best match", isBySize);
    ImGui::BeginChild("matches");
    if (std::exchange(scrolls_, false)) ui.scrollToRow(current_);
    ui.rows(list_.nodes.size(), [&](std::size_t at) { drawRow(ui, at); });
    ImGui::EndChild();
}

}  // namespace orrery::engine::gui
