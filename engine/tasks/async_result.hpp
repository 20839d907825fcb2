#pragma once

#include <array>
#include <memory>
#include <optional>
#include <utility>

#include "engine/tasks/task.hpp"

namespace orrery::engine {

/// The result of work that runs in the background whenever it is asked for about something new.
template <class Result>
class AsyncResult {
public:
    struct Key {
        std::weak_ptr<const void> about;
        std::array<double, 3> numbers{};

        bool operator==(const Key& other) const {
            return !about.owner_before(other.about) && !other.about.owner_before(about) &&
                   numbers == other.numbers;
        }
    };

    /// Null until the answer to this very question is there. Throws what the work threw, once.
    template <class Work>
    Result* request(const Key& key, Work work, const std::function<void()>& wake) {
        if (asked_ != key) {
            asked_ = key;
            isCurrent_ = false;
            task_ = std::make_unique<Task<Result>>(std::move(work), wake);
        }
        if (task_ && task_->isDone()) {
            answer_.emplace(std::exchange(task_, nullptr)->take());
            isCurrent_ = true;
        }
        return isCurrent_ && answer_ ? &*answer_ : nullptr;
    }

    /// The last answer, to whichever question.
    const std::optional<Result>& last() const { return answer_; }
    /// Null unless work is under way.
    TaskStatus* job() const { return task_.get(); }
    void forget() {
        task_.reset();
        asked_.reset();
    }

private:
    std::optional<Key> asked_;
    std::unique_ptr<Task<Result>> task_;
    std::optional<Result> answer_;
    bool isCurrent_ = false;
};

}  // namespace orrery::engine
