#pragma once

#include <optional>
#include <utility>
#include <vector>

namespace orrery {

/// The states before and after the present one.
template <class State>
class History {
public:
    /// The present is about to change; what had been undone is forgotten.
    void remember(State present) {
        constexpr std::size_t longest = 200;
        if (past_.empty() || past_.back() != present) past_.push_back(std::move(present));
        if (past_.size() > longest) past_.erase(past_.begin());
        future_.clear();
    }

    bool hasPast() const { return !past_.empty(); }
    bool hasFuture() const { return !future_.empty(); }
    /// The state to go to; empty if there is none.
    std::optional<State> back(State present) { return move(std::move(present), past_, future_); }
    std::optional<State> forward(State present) { return move(std::move(present), future_, past_); }

private:
    static std::optional<State> move(State present, std::vector<State>& from, std::vector<State>& to) {
        if (from.empty()) return std::nullopt;
        to.push_back(std::move(present));
        State next = std::move(from.back());
        from.pop_back();
        return next;
    }

    std::vector<State> past_;
    std::vector<State> future_;
};

}  // namespace orrery
