#pragma once

#include <filesystem>
#include <string>

#include "engine/film/film.hpp"
#include "engine/gpu/device_options.hpp"

namespace orrery::engine {

struct RecordOptions {
    static constexpr std::uint32_t mostSide = 4096;
    static constexpr std::uint32_t mostFps = 240;
    /// A GIF's delays are in hundredths of a second, and browsers stretch one below 2 to 10.
    static constexpr std::uint32_t mostGifFps = 50;

    glm::uvec2 size{1280, 720};
    std::uint32_t fps = 30;
    std::optional<double> scale;  ///< By default it follows the size.
    DeviceOptions device;
};

/// Draws every frame in full detail at a fixed step, while the one before is being encoded. The file appears
/// whole or not at all. Returns a notice for the user, which is usually empty. Throws Error and Cancelled.
std::string recordFilm(const std::filesystem::path& path, Film& film, const RecordOptions& wanted,
                       Progress& progress);

}  // namespace orrery::engine
