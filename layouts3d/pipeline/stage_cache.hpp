#pragma once

#include <concepts>
#include <memory>
#include <utility>
#include <vector>

#include "layouts3d/core/progress.hpp"

namespace orrery {

/// A step of work as a value. Its members are all of its input, so equal stages have equal outputs. It holds
/// another stage's output by its shared pointer, which makes that comparison cheap.
template <class T>
concept Stage = std::equality_comparable<T> && requires(const T stage, Progress& progress) {
    stage.run(progress);
};

template <Stage S>
using OutputOf = decltype(std::declval<const S>().run(std::declval<Progress&>()));

/// Stages with their outputs. Copies share them.
class StageCache {
public:
    /// Null if the stage is not here.
    template <Stage S>
    std::shared_ptr<const OutputOf<S>> find(const S& stage) const {
        for (const std::shared_ptr<const AnyEntry>& any : entries_)
            if (const auto* entry = dynamic_cast<const Entry<S>*>(any.get()); entry && entry->stage == stage)
                return entry->output;
        return nullptr;
    }

    template <Stage S>
    void add(const S& stage, std::shared_ptr<const OutputOf<S>> output) {
        entries_.push_back(std::make_shared<const Entry<S>>(stage, std::move(output)));
    }

private:
    struct AnyEntry {
        virtual ~AnyEntry() = default;
    };

    template <class S>
    struct Entry final : AnyEntry {
        Entry(S input, std::shared_ptr<const OutputOf<S>> result)
            : stage(std::move(input)), output(std::move(result)) {}

        S stage;
        std::shared_ptr<const OutputOf<S>> output;
    };

    std::vector<std::shared_ptr<const AnyEntry>> entries_;
};

/// Runs the stages of one job, reusing the outputs of an earlier job. Its own cache keeps only what this job
/// asks for, so memory does not grow from job to job.
class StageRunner {
public:
    explicit StageRunner(Progress& progress, StageCache earlier = {})
        : progress_(progress), earlier_(std::move(earlier)) {}

    /// The stage's output, computed only if neither job has it.
    template <Stage S>
    std::shared_ptr<const OutputOf<S>> run(const S& stage) {
        if (auto known = reuse(stage)) return known;
        auto output = std::make_shared<OutputOf<S>>(stage.run(progress_));
        cache_.add(stage, output);
        return output;
    }

    /// The stage's output if either job has it, and otherwise null. It is kept for the next job.
    template <Stage S>
    std::shared_ptr<const OutputOf<S>> reuse(const S& stage) {
        if (auto own = cache_.find(stage)) return own;
        auto output = earlier_.find(stage);
        if (output) cache_.add(stage, output);
        return output;
    }

    Progress& progress() const { return progress_; }
    const StageCache& cache() const { return cache_; }

private:
    Progress& progress_;
    StageCache earlier_;
    StageCache cache_;
};

/// A stage's output as a value. It is moved rather than copied if nothing else holds it.
template <class T>
T takeOutput(std::shared_ptr<const T>&& output) {
    const std::shared_ptr<T> held = std::const_pointer_cast<T>(std::move(output));
    if (held.use_count() > 1) return *held;
    return std::move(*held);
}

}  // namespace orrery
