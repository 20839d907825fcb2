#pragma once

#include <memory>
#include <optional>

#include "engine/app/match_list.hpp"
#include "engine/panel/sort_menu.hpp"

namespace orrery::engine::gui {

/// The complete list of a query's matches. It is found off the window's thread.
class MatchRows {
public:
    /// Follows the query, which must be valid, and the scene. A blank one has no matches.
    void update(const Ui& ui, const std::string& query);
    /// Whether the list is that of the last query.
    bool isCurrent() const { return !task_; }
    const MatchList& list() const { return list_; }
    const ListRequest& request() const { return asked_; }
    /// In the whole graph. noNode if the list is empty.
    NodeId current() const { return list_.nodes.empty() ? noNode : list_.nodes[current_]; }
    /// Goes to the next or the previous row, round and round.
    void step(int rows);
    void sortBy(std::string field) { sort_ = {std::move(field)}; }

    void draw(Ui& ui);

private:
    void startIfOutdated(const Ui& ui, const std::string& query);
    void drawRow(Ui& ui, std::size_t at);

    /// More rows than a screen shows. The rest is sorted only when the user gets there.
    static constexpr std::size_t firstPage = 500;

    SortChoice sort_;
    ListRequest asked_;
    std::shared_ptr<const LaidOutGraph> askedOf_;  ///< The list refers to it.
    std::unique_ptr<Task<MatchList>> task_;
    MatchList list_;
    std::size_t current_ = 0;
    bool wantsAllSorted_ = false;
    bool scrolls_ = false;
};

}  // namespace orrery::engine::gui
