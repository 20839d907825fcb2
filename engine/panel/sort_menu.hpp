#pragma once

#include <string>

#include "engine/panel/widgets.hpp"
#include "layouts3d/query/ordering.hpp"

namespace orrery::engine::gui {

struct SortChoice {
    std::string field;  ///< Empty for the list's own order.
    SortOrder order = SortOrder::Usual;
};

/// A menu of the fields and a button that reverses the order. `ownOrder` names the list's own order, which
/// can be reversed only if it `isByField` too. True if the choice has changed.
bool drawSortMenu(Ui& ui, SortChoice& choice, const QueryScope& scope, std::string_view ownOrder,
                  bool isByField = false);

}  // namespace orrery::engine::gui
