#pragma once

#include <span>
#include <string>
#include <vector>

#include "engine/batch/trial.hpp"
#include "layouts3d/formats/read.hpp"
#include "layouts3d/query/part.hpp"

// What a comparison is to run. All of these throw UsageError.

namespace orrery::engine {

/// "1,4,10-20" or, with a step, "10-100/10". `what` names the flag in messages.
std::vector<std::uint64_t> parseNumberList(std::string_view text, std::string_view what);

/// The files, with each folder replaced by the files in and below it, sorted. Hidden ones are left out.
std::vector<std::string> listInputs(std::span<const std::string> paths);

/// `count` graphs of each size.
std::vector<std::string> suiteInputs(std::string_view family, std::span<const std::uint64_t> sizes,
                                     std::uint64_t count);

/// "weave,weave:effort=0.2,compact", as trials without a file. A `shared` setting, "KEY=VALUE", goes to every
/// layout that has such an option and no value of its own.
std::vector<Trial> parseMethods(std::string_view text, std::span<const std::string> shared);
OptionValues optionsOf(const Trial& trial);

/// Every method on every input with every seed, input by input.
std::vector<Trial> planTrials(std::span<const std::string> inputs, std::span<const Trial> methods,
                              std::span<const std::uint64_t> seeds);

/// Keeps the part "I/N". I may count from 0 or from 1, as N is the same part as 0.
void keepShard(std::vector<Trial>& trials, std::string_view shard);

/// Reads or generates a trial's graph.
Document loadInput(const std::string& file, const ReadOptions& options, const PartRequest& part,
                   Progress& progress);

}  // namespace orrery::engine
