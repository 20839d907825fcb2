#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "engine/batch/thumbnails.hpp"

namespace orrery::engine {

/// Writes one self-contained HTML file, whole or not at all. `command` is what repeats the comparison.
void writeReport(const std::filesystem::path& path, std::span<const Outcome> outcomes,
                 std::span<const std::vector<Thumbnails::Picture>> thumbnails, std::string_view command);

}  // namespace orrery::engine
