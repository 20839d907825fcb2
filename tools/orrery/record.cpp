#include "engine/capture/record.hpp"

#include <algorithm>
#include <memory>

#include <fmt/format.h>

#include "engine/capture/frame_sink.hpp"
#include "engine/film/auto_tour.hpp"
#include "engine/film/unused_fields.hpp"
#include "engine/storage/stored.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/text.hpp"
#include "tools/orrery/interrupt.hpp"
#include "tools/orrery/progress_line.hpp"
#include "tools/orrery/scene_flags.hpp"

namespace orrery::cli {
namespace {

struct RecordFlags {
    SceneFlags scene;
    std::string output;
    std::string tour = "auto";
    std::uint64_t fps = RecordOptions().fps;
    std::optional<double> seconds;
    std::optional<std::string> title;
    std::optional<std::string> savedTour;
    bool measures = false;
    bool noCaptions = false;
};

struct TourPlan {
    Tour tour;
    OpenedScene opened;
    CameraSource camera = CameraSource::Flags;
    std::string tourFile;
};

RecordOptions checkedOptions(const RecordFlags& flags) {
    videoKindOf(flags.output);
    const glm::uvec2 size = flags.scene.pictureSize().value_or(RecordOptions().size);
    if (std::max(size.x, size.y) > RecordOptions::mostSide)
        throw UsageError(fmt::format("a video is at most {} pixels a side", RecordOptions::mostSide));
    if (flags.fps < 1 || flags.fps > RecordOptions::mostFps)
        throw UsageError(fmt::format("--fps takes from 1 to {}", RecordOptions::mostFps));
    if (flags.seconds &&
        (std::isnan(*flags.seconds) || *flags.seconds <= 0 || *flags.seconds > Tour::mostSeconds))
        throw UsageError(fmt::format("--seconds takes more than 0, up to {}", Tour::mostSeconds));
    return {size, static_cast<std::uint32_t>(flags.fps), flags.scene.scale, flags.scene.deviceOptions()};
}

TourPlan fromTourFile(const SceneFlags& flags, const std::string& path, Progress& progress) {
    const SceneSettings base = flags.settings();
    const Origin origin =
        path == flags.input.file ? Origin() : Origin{base.source, flags.readDataset(progress)};
    Stored<Tour> stored = readTour(path, origin, base, progress);
    if (!origin.dataset) announce(stored.origin.dataset->document.notices);
    announce(stored.notices);
    flags.given.reportUnused("--view", "the tour has views of its own");
    const SceneSettings& first = stored.content.keyframes.front().settings;
    auto scene = std::make_shared<const Scene>(buildScene(first, stored.origin.dataset, progress));
    return {std::move(stored.content), OpenedScene{std::move(scene)}, CameraSource::TourFile, path};
}

TourPlan planTour(const RecordFlags& flags, glm::uvec2 size, Progress& progress) {
    const bool givenAsFile = storedKindOf(flags.scene.input.file) == StoredKind::Tour;
    const bool isBuiltIn =
        flags.tour == "auto" || flags.tour == "orbit" || flags.tour == "splits" || flags.tour == "unfolding";
    if (std::error_code ignored; !isBuiltIn && !std::filesystem::exists(flags.tour, ignored))
        throw UsageError(fmt::format(
            "there is no tour '{}'; give auto, orbit, splits, unfolding or a tour file", flags.tour));
    if (givenAsFile) flags.scene.given.reportUnused("--tour", flags.scene.input.file + " is a tour itself");
    if (givenAsFile || !isBuiltIn)
        return fromTourFile(flags.scene, givenAsFile ? flags.scene.input.file : flags.tour, progress);

    const OpenedScene opened = flags.scene.load(progress);
    const std::shared_ptr<const Scene>& scene = opened.scene;
    const PictureFormat format =
        formatOf(size, flags.scene.scale.value_or(scaleForPicture(size)), scene->style().stereo);
    if (flags.tour == "auto")
        return {automaticTour(*scene, format, flags.seconds, progress), opened, CameraSource::AutomaticTour};
    const Camera camera = opened.camera ? *opened.camera : flags.scene.cameraFor(*scene, format);
    if (flags.tour == "orbit") return {orbitTour(*scene, camera, format), opened};
    return {
        makingTour(*scene, camera, format, flags.tour == "splits" ? Playback::Splits : Playback::Iterations),
        opened};
}

void reportUnusedIn(const Film& film, const TourPlan& tourPlan, const SceneFlags& flags) {
    Job job = flags.jobFor(Output::Pixels, tourPlan.opened);
    job.camera = tourPlan.camera;
    job.scenes = scenesOf(film);
    reportUnusedFlags(flags.given, job);
    if (job.camera == CameraSource::TourFile)
        announceUnused(tourPlan.tourFile, unusedFields(film, job.asked));
}

void runRecord(const RecordFlags& flags) {
    Progress progress;
    InterruptGuard interrupts(progress);
    const RecordOptions options = checkedOptions(flags);
    const ThreadLimit threads(flags.scene.layout.threads);
    TourPlan tourPlan = planTour(flags, options.size, progress);
    Tour& tour = tourPlan.tour;
    const std::shared_ptr<const Scene>& scene = tourPlan.opened.scene;
    if (flags.seconds) tour.stretchTo(*flags.seconds);
    if (flags.title) {
        tour.title = *flags.title;
        tour.subtitle = fmt::format("{}  ·  {}", counted(scene->graph().nodeCount(), "node"),
                                    counted(scene->graph().edgeCount(), "edge"));
    }
    tour.showsMeasures = tour.showsMeasures || flags.measures;
    if (std::ranges::all_of(tour.keyframes,
                            [](const Keyframe& keyframe) { return keyframe.caption.empty(); }))
        flags.scene.given.reportUnused("--no-captions", "this tour has none");
    for (Keyframe& keyframe : tour.keyframes)
        if (flags.noCaptions) keyframe.caption.clear();
    Film film(tour, {scene},
              formatOf(options.size, flags.scene.scale.value_or(scaleForPicture(options.size)),
                       scene->style().stereo),
              progress);
    reportUnusedIn(film, tourPlan, flags.scene);

    interrupts.arm();
    if (flags.savedTour)
        writeTour(*flags.savedTour, withoutUnusedParts(film),
                  {scene->settings.source, scene->laidOut->whole()});
    try {
        auto line = std::make_unique<ProgressLine>(progress);
        const std::string notice = recordFilm(flags.output, film, options, progress);
        line.reset();
        if (!notice.empty()) announce({notice});
    } catch (const Cancelled&) {
        throw Error(fmt::format("interrupted; {} was not written", flags.output));
    }
}

}  // namespace

Command recordCommand() {
    const auto flags = std::make_shared<RecordFlags>();
    Command command{
        .name = "record",
        .summary = "Record a video, with no display needed",
        .examples =
            "  orrery record taxa.tsv -o taxa.mp4 --title 'The tree of life'\n"
            "  orrery record links.csv -o links.gif --tour orbit --size 640x360 --fps 25 --seconds 6\n"
            "  orrery record k6.edges --layout reduce-forks -o k6.webm --tour splits --measures\n"
            "  orrery record demo.tour.json -o frames/%04d.png --size 3840x2160",
        .arguments = {{.names = "-o,--output",
                       .target = &flags->output,
                       .valueName = "OUT",
                       .help = ".mp4, .webm, .gif, or .png for numbered pictures; by default of 1280x720",
                       .required = true},
                      {.names = "--tour",
                       .target = &flags->tour,
                       .valueName = "T",
                       .help = "auto (the default), orbit, splits, unfolding or a tour file"},
                      {.names = "--fps",
                       .target = &flags->fps,
                       .valueName = "N",
                       .help = "Frames a second (default 30)"},
                      {.names = "--seconds",
                       .target = &flags->seconds,
                       .valueName = "S",
                       .help = "Fit the tour into this time"},
                      {.names = "--title",
                       .target = &flags->title,
                       .valueName = "TEXT",
                       .help = "Begin with a title card"},
                      {.names = "--measures",
                       .target = &flags->measures,
                       .help = "Show the drawing's measures in a corner"},
                      {.names = "--no-captions",
                       .target = &flags->noCaptions,
                       .help = "Leave the tour's captions out"},
                      {.names = "--save-tour",
                       .target = &flags->savedTour,
                       .valueName = "FILE",
                       .help = "Also write the tour, to edit it"}},
        .run = [flags] { runRecord(*flags); }};
    flags->scene.addTo(command.arguments);
    return command;
}

}  // namespace orrery::cli
