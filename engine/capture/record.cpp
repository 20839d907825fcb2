#include "engine/capture/record.hpp"

#include <cmath>
#include <future>
#include <limits>
#include <utility>

#include <fmt/format.h>

#include "engine/capture/frame_sink.hpp"
#include "engine/capture/still.hpp"

namespace orrery {
namespace {

class FrameMaker {
public:
    FrameMaker(Film& film, const RecordOptions& options, glm::uvec2 size)
        : film_(film),
          viewer_(options.device),
          size_(size),
          scale_(options.scale.value_or(scaleForPicture(size))),
          step_(1.0 / options.fps) {}

    Picture frame(std::uint32_t number) {
        const Film::Frame frame = film_.at(number * step_);
        const Shot shot = frame.shot(size_, scale_);
        const auto scene = frame.figure.earlier() ? nullptr : frame.figure.sharedScene();
        if (!scene || scene != stillScene_ || frame.camera != stillCamera_) viewer_.pane().drawFully(shot);
        stillScene_ = scene;
        stillCamera_ = frame.camera;
        return develop(viewer_, shot,
                       std::exchange(started_, true) ? step_ : std::numeric_limits<double>::infinity(),
                       size_);
    }

private:
    Film& film_;
    Viewer viewer_;
    glm::uvec2 size_;
    double scale_;
    double step_;
    bool started_ = false;
    /// What was last drawn, unless that was in a morph.
    std::shared_ptr<const Scene> stillScene_;
    Camera stillCamera_;
};

}  // namespace

std::string recordFilm(const std::filesystem::path& path, Film& film, const RecordOptions& options,
                       Progress& progress) {
    const VideoKind kind = videoKindOf(path);
    const bool halvesColour = kind == VideoKind::Mp4 || kind == VideoKind::Webm;
    const glm::uvec2 size = halvesColour ? options.size / 2U * 2U : options.size;
    const std::unique_ptr<FrameSink> sink = openFrameSink(path, size, options.fps);
    FrameMaker maker(film, options, size);
    const auto frames =
        static_cast<std::uint32_t>(std::max(std::round(film.tour().seconds() * options.fps), 1.0));

    // Labels remember their places, so a loop starts with those that its end will have.
    for (std::uint32_t number = frames - std::min(frames / 4, 2 * options.fps);
         film.tour().loops && number < frames; ++number) {
        progress.report("Recording", 0, frames);
        maker.frame(number);
    }
    std::future<void> adding;
    for (std::uint32_t number = 0; number < frames; ++number) {
        progress.report("Recording", number, frames);
        Picture picture = maker.frame(number);
        if (adding.valid()) adding.get();
        adding = std::async(std::launch::async, [&sink, frame = std::move(picture)] { sink->add(frame); });
    }
    adding.get();
    sink->finish(progress);
    if (size == options.size) return {};
    return fmt::format("players need even sides, so the video is {}x{}", size.x, size.y);
}

}  // namespace orrery
