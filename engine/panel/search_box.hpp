#pragma once

#include <optional>
#include <string>

#include "engine/panel/match_rows.hpp"
#include "engine/panel/query_field.hpp"

namespace orrery::engine::gui {

/// Lights and lists the matches of a query as the user types it, and holds the searches that are kept.
class SearchBox {
public:
    void drawField(Ui& ui);
    /// The matches, or examples while the field is empty. It takes the place of the tabs while isOpen().
    std::optional<FilePurpose> drawResults(Ui& ui);

    bool isOpen() const { return showsExamples_ || !field_.text().empty(); }
    void close();
    /// Flies to the next or the previous match.
    void step(Session& session, int rows);
    const std::string& typed() const { return field_.text(); }
    const ListRequest& listRequest() const { return rows_.request(); }

private:
    void light(Ui& ui);
    void choose(Ui& ui);
    void drawKept(Ui& ui);
    void drawExamples(Ui& ui);
    void drawCount(Ui& ui);
    std::optional<FilePurpose> drawButtons(Ui& ui);

    QueryField field_;
    MatchRows rows_;
    std::string lit_;                     ///< What the settings had when they were last looked at.
    std::string listed_;                  ///< The last text that was a query.
    std::weak_ptr<const Dataset> graph_;  ///< Of which it was one.
    bool showsExamples_ = false;
    bool hasStepped_ = false;
    std::optional<bool> enteredWithShift_;  ///< Present while Enter waits for the list.
};

}  // namespace orrery::engine::gui
