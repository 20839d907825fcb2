#include "engine/capture/png.hpp"

#include <memory>

#include <fmt/format.h>
#include <png.h>

#include "layouts3d/core/error.hpp"
#include "layouts3d/core/output_file.hpp"

namespace orrery::engine {

std::string encodePng(const Picture& picture, PngOptions options) {
    std::vector<std::uint8_t> opaque;
    if (!options.alpha) {
        opaque.reserve(3 * picture.pixels.size());
        for (const Color pixel : picture.pixels) opaque.insert(opaque.end(), {pixel.r, pixel.g, pixel.b});
    }
    png_image image{.version = PNG_IMAGE_VERSION,
                    .width = picture.size.x,
                    .height = picture.size.y,
                    .format = options.alpha ? PNG_FORMAT_RGBA : PNG_FORMAT_RGB,
                    .flags = options.quickly ? PNG_IMAGE_FLAG_FAST : 0U};
    const void* const pixels =
        options.alpha ? static_cast<const void*>(picture.pixels.data()) : opaque.data();
    // Left uninitialised, the room that is not needed costs nothing.
    png_alloc_size_t size = 5 * picture.pixels.size() + 4096;
    const auto bytes = std::make_unique_for_overwrite<char[]>(size);  // NOLINT(modernize-avoid-c-arrays)
    if (png_image_write_to_memory(&image, bytes.get(), &size, 0, pixels, 0, nullptr) == 0)
        throw Error(fmt::format("cannot encode the picture: {}", image.message));
    return {bytes.get(), size};
}

void writePng(const std::filesystem::path& path, const Picture& picture, PngOptions options) {
    writeWhole(path, encodePng(picture, options));
}

}  // namespace orrery::engine
