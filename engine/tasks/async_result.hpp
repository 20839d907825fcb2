#pragma once

#include <array>
#include <memory>
#include <optional>
#include <utility>

#include "engine/tasks/task.hpp"

namespace orrery::engine {

/// The result of background work that is run again whenever its key changes.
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

    /// Starts `work` if the key is new. Returns null until the result for this key is there. Throws what the
    /// work threw, once.
    template <class Work>
    Result* request(const Key& key, Work work, const std::function<void()>& wake) {
        if (key_ != key) {
            key_ = key;
            isCurrent_ = false;
            task_ = std::make_unique<Task<Result>>(std::move(work), wake);
        }
        if (task_ && task_->isDone()) {
            result_.emplace(std::exchange(task_, nullptr)->take());
            isCurrent_ = true;
        }
        return isCurrent_ && result_ ? &*result_ : nullptr;
    }

    /// The last result, for whichever key.
    const std::optional<Result>& last() const { return result_; }
    /// Null unless work is under way.
    TaskStatus* job() const { return task_.get(); }
    void forget() {
        task_.reset();
        key_.reset();
    }

private:
    std::optional<Key> key_;
    std::unique_ptr<Task<Result>> task_;
    std::optional<Result> result_;
    bool isCurrent_ = false;
};

}  // namespace orrery::engine
