#pragma once

#include <chrono>
#include <optional>
#include <utility>
#include <vector>

namespace orrery::engine::gui {

/// When a change was made, which orders the steps of different histories.
using ChangeTime = std::chrono::steady_clock::time_point;

/// The states before and after the present one.
template <class State>
class History {
public:
    /// Records the present state before it changes, and drops the steps that could be redone.
    void remember(State present) {
        constexpr std::size_t longest = 200;
        if (!past_.empty() && past_.back().state == present) past_.pop_back();
        past_.push_back({std::move(present), std::chrono::steady_clock::now()});
        if (past_.size() > longest) past_.erase(past_.begin());
        future_.clear();
    }

    /// The times of the changes that back() would undo and that forward() would redo. Empty if there is none.
    std::optional<ChangeTime> lastChange() const { return timeOf(past_); }
    std::optional<ChangeTime> nextChange() const { return timeOf(future_); }
    /// The state to go to; empty if there is none.
    std::optional<State> back(State present) { return move(std::move(present), past_, future_); }
    std::optional<State> forward(State present) { return move(std::move(present), future_, past_); }

private:
    struct Step {
        State state;
        ChangeTime time;
    };

    static std::optional<ChangeTime> timeOf(const std::vector<Step>& steps) {
        return steps.empty() ? std::nullopt : std::optional(steps.back().time);
    }

    static std::optional<State> move(State present, std::vector<Step>& from, std::vector<Step>& to) {
        if (from.empty()) return std::nullopt;
        to.push_back({std::move(present), from.back().time});
        State next = std::move(from.back().state);
        from.pop_back();
        return next;
    }

    std::vector<Step> past_;
    std::vector<Step> future_;
};

}  // namespace orrery::engine::gui
