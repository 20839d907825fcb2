#include <algorithm>
#include <filesystem>
#include <memory>

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <sys/resource.h>

#include "engine/capture/png.hpp"
#include "engine/film/auto_tour.hpp"
#include "engine/film/film.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/stopwatch.hpp"
#include "tools/orrery/scene_flags.hpp"

namespace orrery::cli {
namespace {

constexpr std::uint64_t mostFrames = 1'000'000;
constexpr std::uint64_t snapshotCount = 12;

struct BenchFlags {
    SceneFlags scene;
    std::uint64_t frames = 300;
    std::optional<double> frameMilliseconds;
    std::optional<std::string> snapshots;
    bool json = false;
};

double percentile(std::vector<double> values, double share) {
    const auto at = values.begin() +
                    static_cast<std::ptrdiff_t>(std::ceil(share * static_cast<double>(values.size())) - 1);
    std::ranges::nth_element(values, at);
    return std::round(*at * 100) / 100;
}

double peakMegabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return std::round(static_cast<double>(usage.ru_maxrss) * 1024 / 1e6);
}

void runBench(const BenchFlags& flags) {
    if (flags.frames < 1 || flags.frames > mostFrames)
        throw UsageError(fmt::format("--frames takes a number from 1 to {}", mostFrames));
    const Stopwatch sinceStart;
    const ThreadLimit threads(flags.scene.layout.threads);
    Progress unwatched;
    const Transition transition(flags.scene.open(unwatched).scene);
    Viewer viewer(flags.scene.deviceOptions(), FrameTarget::of(frameSeconds(flags.frameMilliseconds)));
    const glm::uvec2 size = flags.scene.pictureSize().value_or(glm::uvec2(1280, 720));
    const double scale = flags.scene.scale.value_or(scaleForPicture(size));
    const PictureFormat format = formatOf(size, scale, transition.scene().style().stereo);
    const auto drawFrame = [&](const FrameSpec& spec, double step) {
        const Stopwatch watch;
        viewer.text().startFrame();
        viewer.drawQuickly(spec);
        viewer.pane().annotate(spec, step);
        viewer.compose(size);
        viewer.renderer().waitForDevice();
        viewer.endFrame(watch.seconds());
        return watch.seconds();
    };
    drawFrame({transition, flags.scene.cameraFor(transition.scene(), format), size, scale}, 0);
    const double firstFrameSeconds = sinceStart.seconds();

    Film film(automaticTour(transition.scene(), format, std::nullopt, unwatched), {transition.sharedScene()},
              format, unwatched);
    const double step = film.tour().seconds() / static_cast<double>(flags.frames);
    std::vector<double> milliseconds;
    std::vector<double> drawn;
    for (std::uint64_t frame = 0; frame < flags.frames; ++frame) {
        milliseconds.push_back(
            1000 * drawFrame(film.at(step * static_cast<double>(frame + 1)).spec(size, scale), step));
        drawn.push_back(static_cast<double>(viewer.pane().projectedNodes().size()));
        if (flags.snapshots && frame % (flags.frames / snapshotCount + 1) == 0) {
            std::filesystem::create_directories(*flags.snapshots);
            writePng(std::filesystem::path(*flags.snapshots) / fmt::format("frame-{:04}.png", frame),
                     viewer.renderer().readFrame());
        }
    }

    const nlohmann::ordered_json report{{"device", viewer.renderer().device().name},
                                        {"layout", transition.scene().laidOut->drawing->layout.name},
                                        {"nodes", transition.scene().graph().nodeCount()},
                                        {"frames", flags.frames},
                                        {"first_frame_seconds", std::round(firstFrameSeconds * 1000) / 1000},
                                        {"median_ms", percentile(milliseconds, 0.5)},
                                        {"p95_ms", percentile(milliseconds, 0.95)},
                                        {"max_ms", percentile(milliseconds, 1)},
                                        {"median_drawn", std::llround(percentile(drawn, 0.5))},
                                        {"peak_mb", std::llround(peakMegabytes())}};
    if (flags.json) {
        fmt::print("{}\n", report.dump());
        return;
    }
    for (const auto& [name, value] : report.items())
        fmt::print("{:<20} {}\n", name, value.is_string() ? value.get<std::string>() : value.dump());
}

}  // namespace

Command benchCommand() {
    const auto flags = std::make_shared<BenchFlags>();
    Command command{
        .name = "bench",
        .summary = "Fly a tour offscreen, as the window would draw it, and time the frames",
        .examples =
            "  orrery bench big.edges --json\n  orrery bench /usr --layout hyperbolic --snapshots frames",
        .arguments = {{.names = "--frames",
                       .target = &flags->frames,
                       .valueName = "N",
                       .help = "How many (default 300)"},
                      frameBudgetArgument(flags->frameMilliseconds),
                      {.names = "--snapshots",
                       .target = &flags->snapshots,
                       .valueName = "FOLDER",
                       .help = "Save a dozen of the frames there"},
                      {.names = "--json", .target = &flags->json, .help = "Print JSON"}},
        .run = [flags] { runBench(*flags); }};
    flags->scene.addTo(command.arguments);
    return command;
}

}  // namespace orrery::cli
