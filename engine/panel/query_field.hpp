#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/panel/widgets.hpp"
#include "layouts3d/query/completion.hpp"
#include "layouts3d/query/syntax.hpp"

namespace orrery::engine::gui {

/// A text field for a query, with completions and with its mistakes marked.
class QueryField {
public:
    /// Draws the field, which is then ImGui's last item. True if Enter was pressed in it.
    bool draw(Ui& ui, const char* id, const std::string& hint, float width = -FLT_MIN);
    /// The mistake or the completions, for below the field.
    void drawAdvice(Ui& ui);

    const std::string& text() const { return text_; }
    bool isValid() const { return !mistake_; }
    bool isActive() const { return isActive_; }
    /// How long the text has been as it is.
    double secondsUnchanged() const { return sinceChange_.seconds(); }

    /// It has no effect on a field that is being typed in.
    void setText(std::string text) { text_ = std::move(text); }
    /// Gives it the keyboard, with all of the text selected.
    void focus() { wantsFocus_ = wantsAllSelected_ = true; }
    /// The same with this text, and the cursor at its end.
    void goOnFrom(std::string text);

private:
    static int edit(ImGuiInputTextCallbackData* data);
    void check(const Ui& ui);
    void complete(const Ui& ui);

    std::string text_;
    std::string checked_;  ///< The text that the mistake is in. The field may have been given another since.
    std::optional<QueryError> mistake_;
    Stopwatch sinceChange_;
    std::optional<std::string> completed_;  ///< The text that the last task was for.
    std::unique_ptr<Task<std::vector<Completion>>> completing_;
    std::vector<Completion> completions_;
    bool isActive_ = false;
    bool wantsFocus_ = false;
    bool wantsAllSelected_ = false;
    bool wantsCursorAtEnd_ = false;
    bool wantsCompletion_ = false;
};

}  // namespace orrery::engine::gui
