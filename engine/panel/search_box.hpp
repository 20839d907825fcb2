#pragma once

#include <memory>
#include <string>

#include "engine/panel/widgets.hpp"

namespace orrery {

/// Finds nodes as the user types, and flies to the one chosen.
class SearchBox {
public:
    void drawField(Ui& ui);
    void drawMatches(Ui& ui);

    void focus() { wantsFocus_ = true; }
    void clear() { query_.clear(); }
    const std::string& query() const { return query_; }

private:
    void choose(Ui& ui);

    std::string query_;
    std::string answered_;
    std::weak_ptr<const Dataset> searched_;
    Matches matches_;
    std::size_t current_ = 0;
    bool wantsFocus_ = false;
    bool scrolls_ = false;
};

}  // namespace orrery
