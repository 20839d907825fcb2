#include "engine/batch/runner.hpp"

#include <atomic>
#include <future>
#include <mutex>
#include <utility>

#include <fmt/format.h>

#include "engine/batch/plan.hpp"
#include "engine/storage/fingerprint.hpp"
#include "engine/tasks/task.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/pipeline/arrange.hpp"

namespace orrery::engine {
namespace {

constexpr double cancelCheckSeconds = 0.05;

/// A graph that is read by the first trial to need it.
class SharedInput {
public:
    /// Null if it could not be read; `failure` says why.
    const Document* get(const std::string& file, const RunnerOptions& options, Progress& progress) {
        std::call_once(read_, [&] {
            try {
                fingerprint = fingerprintOf(
                    document_.emplace(loadInput(file, options.reading, options.part, progress)));
                if (options.onRead) options.onRead(file, *document_);
            } catch (const std::exception&) {
                failure = describeCurrentException();
            }
        });
        return document_ ? &*document_ : nullptr;
    }

    std::string failure;
    std::string fingerprint;

private:
    std::once_flag read_;
    std::optional<Document> document_;
};

class TrialRunner {
public:
    TrialRunner(std::span<const Trial> trials, const RunnerOptions& options,
                const std::map<Trial, Outcome>& earlier,
                const std::function<void(const Outcome&, const Drawing*)>& finished, Progress& progress)
        : outcomes(trials.size()),
          trials_(trials),
          options_(options),
          earlier_(earlier),
          finished_(finished),
          progress_(progress) {
        // Each graph is freed after the last of its trials.
        for (const Trial& trial : trials)
            inputs_.push_back(!inputs_.empty() && trial.file == trials[inputs_.size() - 1].file
                                  ? inputs_.back()
                                  : std::make_shared<SharedInput>());
    }

    void work() {
        try {
            for (std::size_t at = next_++; at < trials_.size(); at = next_++) {
                outcomes[at] = run(trials_[at], *std::exchange(inputs_[at], nullptr));
                progress_.report("Comparing", ++done_, trials_.size());
            }
        } catch (...) {
            next_ = trials_.size();
            throw;
        }
    }

    std::vector<Outcome> outcomes;

private:
    /// Empty if it takes longer than the timeout.
    template <class Work>
    auto inTime(Work job) {
        using Result = decltype(job(progress_));
        Task<Result> task(std::move(job), [] {});
        const double limit = options_.timeout.value_or(std::numeric_limits<double>::infinity());
        while (!task.isDone(std::min(cancelCheckSeconds, limit - task.seconds()))) {
            progress_.report("Comparing", done_, trials_.size());
            if (task.seconds() >= limit) return std::optional<Result>();
        }
        return std::optional(task.take());
    }

    bool stillHolds(const Outcome& old, const Outcome& fresh) const {
        const bool hasMoreTime =
            old.status == Status::Timeout && (!options_.timeout || options_.timeout > old.seconds);
        const bool lacksCompaction = options_.compacted && old.status == Status::Ok &&
                                     old.survey[Metric::Volume] && !old.survey[Metric::Area] &&
                                     !old.survey[Metric::CompactedVolume] && old.reason.empty();
        return old.fingerprint == fresh.fingerprint && old.version == fresh.version &&
               old.status != Status::Failed && !hasMoreTime && !lacksCompaction;
    }

    void measure(const Graph& graph, const Drawing& drawing, Outcome& outcome) {
        Progress unwatched;
        outcome.survey = surveyDrawing(graph, drawing, {.view = false}, unwatched);
        outcome.status = outcome.survey.fault ? Status::Invalid : Status::Ok;
        if (outcome.survey.fault) outcome.reason = outcome.survey.fault->message;
        if (!options_.compacted || outcome.survey.fault || !outcome.survey[Metric::Volume] ||
            outcome.survey[Metric::Area])
            return;
        const auto survey = inTime([&](Progress& own) {
            return surveyDrawing(graph, drawing, {.compacted = true, .view = false}, own);
        });
        if (survey) outcome.survey = *survey;
        if (!outcome.survey[Metric::CompactedVolume])
            outcome.reason = survey ? "too large to compact" : "no time to compact it";
    }

    std::optional<Drawing> draw(const Document& document, Outcome& outcome) {
        auto timed = inTime([&](Progress& own) { return drawTrial(outcome.trial, document, own); });
        if (outcome.trial.layout != storedLayoutName)
            outcome.seconds = timed ? timed->seconds : options_.timeout;
        if (timed) return std::move(timed->drawing);
        outcome.status = Status::Timeout;
        outcome.reason = fmt::format("not done after {} s", options_.timeout.value_or(0));
        return std::nullopt;
    }

    Outcome run(const Trial& trial, SharedInput& input) {
        Progress unwatched;
        const Document* document = input.get(trial.file, options_, unwatched);
        Outcome outcome{.trial = trial,
                        .reason = input.failure,
                        .fingerprint = input.fingerprint,
                        .version = options_.version};
        if (const auto old = earlier_.find(trial); old != earlier_.end() && stillHolds(old->second, outcome))
            return old->second;
        std::optional<Drawing> drawing;
        try {
            if (document) {
                outcome.nodes = document->graph.nodeCount();
                outcome.edges = document->graph.edgeCount();
                drawing = draw(*document, outcome);
                if (drawing) measure(document->graph, *drawing, outcome);
            }
        } catch (const Cancelled&) {
            throw;
        } catch (const std::exception& error) {
            // A layout throws Error for a graph that it does not take; anything else is a failure.
            outcome.status =
                !drawing && dynamic_cast<const Error*>(&error) ? Status::Refused : Status::Failed;
            outcome.reason = describeCurrentException();
        }
        const std::scoped_lock lock(reporting_);
        finished_(outcome, drawing ? &*drawing : nullptr);
        return outcome;
    }

    std::span<const Trial> trials_;
    const RunnerOptions& options_;
    const std::map<Trial, Outcome>& earlier_;
    const std::function<void(const Outcome&, const Drawing*)>& finished_;
    Progress& progress_;
    std::vector<std::shared_ptr<SharedInput>> inputs_;
    std::atomic<std::size_t> next_ = 0;
    std::atomic<std::size_t> done_ = 0;
    std::mutex reporting_;
};

}  // namespace

TimedDrawing drawTrial(const Trial& trial, const Document& document, Progress& progress) {
    if (trial.layout != storedLayoutName) {
        Arrangement arrangement = arrange(document, {trial.layout, trial.seed, optionsOf(trial)}, progress);
        return {std::move(arrangement.drawing), arrangement.layoutSeconds};
    }
    if (!document.drawing) throw Error("the file has no coordinates");
    return {*document.drawing};
}

std::vector<Outcome> runTrials(std::span<const Trial> trials, const RunnerOptions& options,
                               const std::map<Trial, Outcome>& earlier,
                               const std::function<void(const Outcome&, const Drawing*)>& finished,
                               Progress& progress) {
    // So that a layout's time does not depend on what else is running.
    const ThreadLimit oneEach(1);
    TrialRunner runner(trials, options, earlier, finished, progress);
    std::vector<std::future<void>> workers;
    while (workers.size() < std::min(options.workers, trials.size()))
        workers.push_back(std::async(std::launch::async, [&] { runner.work(); }));
    for (std::future<void>& worker : workers) worker.get();
    return std::move(runner.outcomes);
}

}  // namespace orrery::engine
