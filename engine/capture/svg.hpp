#pragma once

#include <filesystem>

#include "engine/frame/mark_stream.hpp"

namespace orrery {

/// The shot as vector graphics with its labels as text. It needs no Vulkan device. A graph too large for a
/// browser to open is thinned as it is while the camera moves; returns whether it is whole.
bool writeSvg(const std::filesystem::path& path, const Shot& shot);

}  // namespace orrery
