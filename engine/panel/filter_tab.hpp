#pragma once

#include "engine/panel/query_field.hpp"

namespace orrery::engine::gui {

/// Hides nodes where they are, without laying out the rest anew.
class FilterTab {
public:
    void draw(Ui& ui);
    const std::string& typed() const { return query_.text(); }

private:
    void drawQuery(Ui& ui, Hiding& hiding);

    QueryField query_;
    std::string applied_;  ///< What the settings had when they were last looked at.
};

}  // namespace orrery::engine::gui
