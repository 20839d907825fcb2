#pragma once

#include <memory>
#include <string>

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// Finds nodes as the user types, and flies to the one chosen.
class SearchBox {
public:
    void drawField(Ui& ui);
    void drawMatches(Ui& ui);

    void focus() { wantsFocus_ = true; }
    void clear() { query_.clear(); }
    const std::string& query() const { return query_; }

private:
    void keepUp(Ui& ui);
    void choose(Ui& ui);

    std::string query_;
    std::string asked_;
    /// Searching ten million names takes longer than a frame.
    std::unique_ptr<Task<Matches>> search_;
    std::weak_ptr<const Dataset> searched_;
    Matches matches_;
    std::size_t current_ = 0;
    bool wantsFocus_ = false;
    bool scrolls_ = false;
    bool entered_ = false;
};

}  // namespace orrery::engine::gui
