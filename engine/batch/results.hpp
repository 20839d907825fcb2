#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "engine/batch/trial.hpp"

// A comparison's outcomes as CSV and as JSON. A measure that does not apply is blank, or null.

namespace orrery::engine {

std::string csvHeader();
/// Text that a spreadsheet would take for a formula gets an apostrophe in front.
std::string csvRow(const Outcome& outcome);
/// Writes the file whole or not at all.
void writeResults(const std::filesystem::path& path, std::span<const Outcome> outcomes);

/// Also takes several such files joined end to end, or saved again by a spreadsheet. A last row that is cut
/// short is dropped with a notice. Throws InputError.
std::vector<Outcome> readResults(const std::filesystem::path& path, std::vector<std::string>& notices);

std::string resultsAsJson(std::span<const Outcome> outcomes);

}  // namespace orrery::engine
