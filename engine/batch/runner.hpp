#pragma once

#include <functional>
#include <map>
#include <span>

#include "engine/batch/trial.hpp"
#include "layouts3d/formats/read.hpp"
#include "layouts3d/query/part.hpp"
#include "layouts3d/registry/timed_layout.hpp"

namespace orrery::engine {

struct RunnerOptions {
    ReadOptions reading;
    std::optional<double> timeout;  ///< Seconds for a layout, and as many again for its compaction.
    bool compacted = true;
    std::size_t workers = 1;
    std::string version;
    /// If set, it is called with each graph that was read, from any thread.
    std::function<void(const std::string& file, const Document&)> onRead;
    PartRequest part;  ///< Of each graph.
};

/// The trial's drawing. Throws what the layout throws.
TimedDrawing drawTrial(const Trial& trial, const Document& document, Progress& progress);

/// Runs the trials, several at a time and each on one thread, and returns their outcomes in order. One in
/// `earlier` is taken as it is, unless its graph or Orrery has changed, it failed, or it now has more time.
/// `finished` is called for each new outcome, by one thread at a time. Throws what that throws, and
/// Cancelled.
std::vector<Outcome> runTrials(std::span<const Trial> trials, const RunnerOptions& options,
                               const std::map<Trial, Outcome>& earlier,
                               const std::function<void(const Outcome&, const Drawing*)>& finished,
                               Progress& progress);

}  // namespace orrery::engine
