#pragma once

#include <filesystem>

#include "engine/frame/viewer.hpp"

namespace orrery {

/// The shot in full detail, with labels and legend.
Picture takeStill(Viewer& viewer, const Shot& shot);

/// The interface scale at which a picture of this size looks like one of 1280×800, only sharper.
double scaleForPicture(glm::uvec2 size);

/// Whole or not at all; "-" is standard output.
void writePng(const std::filesystem::path& path, const Picture& picture);

}  // namespace orrery
