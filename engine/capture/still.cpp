#include "engine/capture/still.hpp"

#include <algorithm>
#include <limits>

namespace orrery::engine {
namespace {

/// In samples. Every supersampling factor divides it, and two eyes' are within what Vulkan guarantees.
constexpr std::uint32_t stereoTileSide = 2040;

/// The mean of a square of samples whose colours are multiplied by their alpha; the result's are not.
Color meanOf(const Picture& samples, glm::uvec2 corner, std::uint32_t side) {
    glm::uvec4 sum(0);
    for (std::uint32_t y = 0; y < side; ++y) {
        for (std::uint32_t x = 0; x < side; ++x) {
            const Color sample = samples.at(corner.x + x, corner.y + y);
            sum += glm::uvec4(sample.r, sample.g, sample.b, sample.a);
        }
    }
    const std::uint32_t count = side * side;
    if (sum.a == 0 || count == 0) return transparent;
    const glm::u8vec4 mean(glm::min((255U * glm::uvec3(sum) + sum.a / 2) / sum.a, 255U),
                           (sum.a + count / 2) / count);
    return {mean.r, mean.g, mean.b, mean.a};
}

void shrinkInto(Picture& picture, glm::uvec2 corner, const Picture& samples, const PixelArea& part,
                std::uint32_t side) {
    const glm::uvec2 size = glm::min(part.size / side, picture.size - glm::min(corner, picture.size));
    for (std::uint32_t y = 0; y < size.y; ++y)
        for (std::uint32_t x = 0; x < size.x; ++x)
            picture.pixels[std::size_t{corner.y + y} * picture.size.x + corner.x + x] =
                meanOf(samples, glm::uvec2(part.corner) + side * glm::uvec2(x, y), side);
}

}  // namespace

Picture readAnnotatedFrame(Viewer& viewer, const FrameSpec& spec, double seconds, glm::uvec2 size) {
    // The atlas doubles each time it overflows, and this many times take it to its largest.
    constexpr int mostTries = 6;
    for (int tries = 0; tries == 0 || (tries < mostTries && viewer.text().overflowed()); ++tries) {
        viewer.text().startFrame();
        viewer.pane().annotate(spec, tries == 0 || std::isinf(seconds) ? seconds : 0);
    }
    viewer.compose(size);
    return viewer.renderer().readFrame();
}

Picture takeStill(Viewer& viewer, const FrameSpec& spec, const StillOptions& options) {
    constexpr double settled = std::numeric_limits<double>::infinity();
    const std::uint32_t side = options.supersampling;
    const std::uint32_t eyes = spec.stereo() == Stereo::SideBySide ? 2 : 1;
    const glm::uvec2 eyeSamples = side * spec.eyeSize();
    const FrameSpec large{spec.transition, spec.camera, eyeSamples * glm::uvec2(eyes, 1), side * spec.scale,
                          spec.titles};
    const std::uint32_t step = spec.stereo() == Stereo::Off ? 2 * stereoTileSide : stereoTileSide;

    viewer.pane().forgetColors();
    Picture picture{spec.size, std::vector<Color>(std::size_t{spec.size.x} * spec.size.y)};
    for (glm::uvec2 corner(0); corner.y < eyeSamples.y; corner.y += step) {
        for (corner.x = 0; corner.x < eyeSamples.x; corner.x += step) {
            const PixelArea tile{corner, glm::min(eyeSamples - corner, step)};
            viewer.pane().drawFully(large, {tile, options.transparent});
            const Picture samples =
                readAnnotatedFrame(viewer, large, settled, tile.size * glm::uvec2(eyes, 1));
            for (std::uint32_t eye = 0; eye < eyes; ++eye)
                shrinkInto(picture, corner / side + glm::uvec2(eye * spec.eyeSize().x, 0), samples,
                           {{eye * tile.size.x, 0}, tile.size}, side);
        }
    }
    return picture;
}

double scaleForPicture(glm::uvec2 size) {
    return std::max(1.0, std::min(size.x / 1280.0, size.y / 800.0));
}

}  // namespace orrery::engine
