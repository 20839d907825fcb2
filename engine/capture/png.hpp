#pragma once

#include <filesystem>
#include <string>

#include "engine/graphics/pictures.hpp"

namespace orrery::engine {

struct PngOptions {
    bool alpha = false;
    bool quickly = false;  ///< For a somewhat larger file.
};

std::string encodePng(const Picture& picture, PngOptions options = {});

/// Whole or not at all; "-" is standard output.
void writePng(const std::filesystem::path& path, const Picture& picture, PngOptions options = {});

}  // namespace orrery::engine
