#include "engine/capture/still.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/core.h>
#include <png.h>

#include "layouts3d/core/output_file.hpp"

namespace orrery {

Picture takeStill(Viewer& viewer, const Shot& shot) {
    viewer.drawFully(shot);
    // The atlas doubles each time it overflows, and this many times take it to its largest.
    constexpr int mostTries = 6;
    for (int tries = 0; tries == 0 || (tries < mostTries && viewer.text().overflowed()); ++tries) {
        viewer.text().startFrame();
        viewer.annotate(shot, std::numeric_limits<double>::infinity());
    }
    viewer.compose(shot.size);
    return viewer.renderer().readFrame();
}

double scaleForPicture(glm::uvec2 size) {
    return std::max(1.0, std::min(size.x / 1280.0, size.y / 800.0));
}

void writePng(const std::filesystem::path& path, const Picture& picture) {
    std::vector<std::uint8_t> opaque;
    opaque.reserve(3 * picture.pixels.size());
    for (const Color pixel : picture.pixels) opaque.insert(opaque.end(), {pixel.r, pixel.g, pixel.b});

    png_image image{.version = PNG_IMAGE_VERSION,
                    .width = picture.size.x,
                    .height = picture.size.y,
                    .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = opaque.size() + opaque.size() / 8 + 4096;
    std::string bytes(size, '\0');
    if (png_image_write_to_memory(&image, bytes.data(), &size, 0, opaque.data(), 0, nullptr) == 0)
        throw Error(fmt::format("cannot encode {}: {}", path.string(), image.message));
    OutputFile file(path);
    file.write(std::string_view(bytes).substr(0, size));
    file.commit();
}

}  // namespace orrery
