#include "engine/panel/query_field.hpp"

#include <imgui_stdlib.h>

#include "engine/panel/link_flow.hpp"
#include "layouts3d/query/matching.hpp"

namespace orrery::engine::gui {

void QueryField::goOnFrom(std::string text) {
    text_ = std::move(text);
    wantsFocus_ = wantsCursorAtEnd_ = true;
}

int QueryField::edit(ImGuiInputTextCallbackData* data) {
    QueryField& field = *static_cast<QueryField*>(data->UserData);
    if (data->EventFlag == ImGuiInputTextFlags_CallbackCompletion) field.wantsCompletion_ = true;
    // Tab may come before the completions do.
    if (!field.completing_ && field.completed_ == std::string_view(data->Buf, data->BufTextLen) &&
        std::exchange(field.wantsCompletion_, false) && !field.completions_.empty()) {
        data->DeleteChars(0, data->BufTextLen);
        data->InsertChars(0, field.completions_.front().query.c_str());
    }
    if (std::exchange(field.wantsAllSelected_, false)) data->SelectAll();
    if (std::exchange(field.wantsCursorAtEnd_, false))
        data->CursorPos = data->SelectionStart = data->SelectionEnd = data->BufTextLen;
    return 0;
}

bool QueryField::draw(Ui& ui, const char* id, const std::string& hint, float width) {
    if (std::exchange(wantsFocus_, false)) imgui::focusNextItem();
    ImGui::SetNextItemWidth(width);
    const ImGuiInputTextFlags flags = ImGuiInputTextFlags_EnterReturnsTrue |
                                      ImGuiInputTextFlags_CallbackCompletion |
                                      ImGuiInputTextFlags_CallbackAlways;
    const bool entered = ImGui::InputTextWithHint(id, hint.c_str(), &text_, flags, edit, this);
    ui.widgets.addLastItem(id);
    isActive_ = ImGui::IsItemActive();
    check(ui);
    complete(ui);
    return entered;
}

void QueryField::check(const Ui& ui) {
    if (std::exchange(checked_, text_) != text_) sinceChange_ = {};
    try {
        checkQuery(parseQuery(text_), ui.scene().laidOut->wholeScope());
        mistake_.reset();
    } catch (const QueryError& error) {
        mistake_ = error;
    }
}

void QueryField::complete(const Ui& ui) {
    constexpr std::size_t mostOffered = 8;
    if (!completing_ && completed_ != text_ && (isActive_ || completed_)) {
        completed_ = text_;
        completing_ = std::make_unique<Task<std::vector<Completion>>>(
            [laidOut = ui.scene().laidOut, text = text_](Progress&) {
                // While the first letter is typed, the index gets ready.
                laidOut->whole()->index.search();
                return completionsOf(text, laidOut->wholeScope(), mostOffered);
            },
            ui.session.wake());
    }
    if (completing_ && completing_->isDone(0.001)) completions_ = std::exchange(completing_, nullptr)->take();
}

void QueryField::drawAdvice(Ui& ui) {
    if (!completions_.empty() && !text_.empty()) {
        LinkFlow flow(ui, "   ");
        flow.plain("Tab:", ui.theme.dimText);
        for (const Completion& completion : completions_)
            if (flow.link(completion.word,
                          &completion == &completions_.front() ? ui.theme.accent : ui.theme.text))
                goOnFrom(completion.query);
    }
    // A comparison that waits for one of the values on offer is no mistake yet.
    if (!mistake_ || (!completions_.empty() && mistake_->range().end == checked_.size())) return;
    const auto [start, end] = mistake_->range();
    constexpr std::size_t mostBefore = 24;
    const std::size_t blank = start > mostBefore ? checked_.find(' ', start - mostBefore) : 0;
    const std::size_t first = std::min(blank, start);
    {
        LinkFlow flow(ui, "");
        if (start > first)
            flow.plain(std::string_view(checked_).substr(first, start - first), ui.theme.dimText);
        flow.plain(std::string_view(checked_).substr(start, end - start), ui.theme.danger, Weight::Bold);
        ImGui::GetWindowDrawList()->AddLine({ImGui::GetItemRectMin().x, ImGui::GetItemRectMax().y},
                                            ImGui::GetItemRectMax(), ui.theme.danger.packed(),
                                            1.5F * ui.scale);
        if (end < checked_.size()) flow.plain(std::string_view(checked_).substr(end), ui.theme.dimText);
    }
    ui.paragraph(mistake_->cause(), ui.theme.danger);
    ui.widgets.addLastItem(mistake_->cause());
}

}  // namespace orrery::engine::gui
