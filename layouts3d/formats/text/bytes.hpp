#pragma once

#include <filesystem>
#include <string>

#include "layouts3d/formats/source.hpp"

namespace orrery::formats {

/// The path as messages show it.
std::string displayName(const std::filesystem::path& path);

/// All of a file, a pipe, or standard input for "-".
std::string loadBytes(const std::filesystem::path& path, Progress& progress);

/// Replaces compressed data by what it holds, and leaves anything else alone.
void unpack(Source& source);

}  // namespace orrery::formats
