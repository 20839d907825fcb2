#pragma once

#include <filesystem>
#include <string>

#include "engine/graphics/pictures.hpp"

namespace orrery::engine {

struct PngOptions {
    bool alpha = false;
    bool quickly = false;  ///< Compresses faster, to a somewhat larger file.
};

std::string encodePng(const Picture& picture, PngOptions options = {});

/// Writes the file whole or not at all. "-" is standard output.
void writePng(const std::filesystem::path& path, const Picture& picture, PngOptions options = {});

}  // namespace orrery::engine
