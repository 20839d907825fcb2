#include "engine/capture/record.hpp"

#include <cmath>
#include <future>
#include <limits>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/capture/frame_sink.hpp"
#include "engine/capture/still.hpp"

namespace orrery::engine {
namespace {

class FrameMaker {
public:
    FrameMaker(Film& film, const RecordOptions& options)
        : film_(film),
          viewer_(options.device),
          size_(options.size),
          scale_(options.scale.value_or(scaleForPicture(options.size))),
          step_(1.0 / options.fps) {}

    Picture frame(std::uint32_t number) {
        const Film::Frame frame = film_.at(number * step_);
        const FrameSpec spec = frame.spec(size_, scale_);
        const auto scene = frame.transition.earlier() || frame.transition.fadingFocus()
                               ? nullptr
                               : frame.transition.sharedScene();
        if (!scene || scene != stillScene_ || frame.camera != stillCamera_ || viewer_.pane().isRecoloring())
            viewer_.pane().drawFully(spec);
        stillScene_ = scene;
        stillCamera_ = frame.camera;
        return readAnnotatedFrame(
            viewer_, spec, std::exchange(started_, true) ? step_ : std::numeric_limits<double>::infinity(),
            size_);
    }

private:
    Film& film_;
    Viewer viewer_;
    glm::uvec2 size_;
    double scale_;
    double step_;
    bool started_ = false;
    /// What was last drawn, unless that was between two scenes.
    std::shared_ptr<const Scene> stillScene_;
    Camera stillCamera_;
};

/// The nearest options that the format can play. Adds a notice for each change.
RecordOptions fittedTo(VideoKind kind, RecordOptions options, std::vector<std::string>& notices) {
    const bool halvesColour = kind == VideoKind::Mp4 || kind == VideoKind::Webm;
    if (const glm::uvec2 even = options.size / 2U * 2U; halvesColour && even != options.size) {
        options.size = even;
        notices.push_back(fmt::format("players need even sides, so the video is {}x{}", even.x, even.y));
    }
    if (kind == VideoKind::Gif && options.fps > RecordOptions::mostGifFps) {
        notices.push_back(fmt::format(
            "browsers slow a GIF of more than {0} frames a second down, so this one has {0} instead of {1}",
            RecordOptions::mostGifFps, options.fps));
        options.fps = RecordOptions::mostGifFps;
    }
    return options;
}

}  // namespace

std::string recordFilm(const std::filesystem::path& path, Film& film, const RecordOptions& wanted,
                       Progress& progress) {
    std::vector<std::string> notices;
    const RecordOptions options = fittedTo(videoKindOf(path), wanted, notices);
    const std::unique_ptr<FrameSink> sink = openFrameSink(path, options.size, options.fps);
    FrameMaker maker(film, options);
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
    if (std::string warnings = sink->finish(progress); !warnings.empty())
        notices.push_back(std::move(warnings));
    return fmt::format("{}", fmt::join(notices, "; "));
}

}  // namespace orrery::engine
