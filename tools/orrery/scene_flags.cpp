#include "tools/orrery/scene_flags.hpp"

#include <algorithm>
#include <charconv>
#include <cstdio>

#include <fmt/format.h>

#include "engine/scene/framing.hpp"
#include "engine/storage/stored.hpp"
#include "layouts3d/core/environment.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::cli {
namespace {

constexpr std::uint32_t leastSide = 16;
constexpr std::uint32_t mostSide = 16384;

template <class Enum>
Enum valueNamed(std::span<const std::string_view> names, std::string_view name) {
    return static_cast<Enum>(std::ranges::find(names, name) - names.begin());
}

Output outputOf(ExportKind kind) {
    switch (kind) {
        case ExportKind::Picture: return Output::Pixels;
        case ExportKind::Vector: return Output::Vector;
        case ExportKind::Model: return Output::Model;
        case ExportKind::Document: break;
    }
    return Output::Drawing;
}

OpenedScene openStoredView(const std::string& file, const Origin& origin, Progress& progress) {
    const Stored<View> stored = readView(file, origin, progress);
    if (!origin.dataset) announce(stored.origin.dataset->document.notices);
    announce(stored.notices);
    const auto scene =
        std::make_shared<const Scene>(buildScene(stored.content.settings, stored.origin.dataset, progress));
    announceUnused(file, unusedInView({scene}, stored.content.camera));
    return {scene, stored.content.camera, file};
}

}  // namespace

void SceneFlags::addTo(std::vector<Argument>& arguments, bool fileRequired) {
    input.addTo(arguments, fileRequired);
    layout.addTo(arguments);
    const auto add = [&](const char* names, auto* target, const char* valueName, std::string help,
                         std::span<const std::string_view> choices = {}) {
        if (!choices.empty()) help += ": " + listed(choices, "or");
        arguments.push_back(
            {names, target, valueName, std::move(help), {choices.begin(), choices.end()}, "Picture"});
    };
    add("--view", &view, "FILE", "A saved view, shown on this graph; it decides all but the size");
    add("--size", &size, "WxH", "In pixels");
    add("--scale", &scale, "FACTOR",
        "Of text and lines; by default it follows the picture's size or the desktop");
    style.addTo(arguments, "Picture");
    add("--search", &searches, "QUERY", "Light its matches; each further one has another colour");
    add("--magnify", &magnify, "", "Enlarge the densest region of a flat drawing");
    add("--device", &device, "NAME", "The Vulkan device, by number or part of its name");
    if (fileRequired) {
        add("--viewpoint", &viewMeasure, "MEASURE", "What makes a side the best", viewMeasureNames);
        add("--yaw", &yaw, "DEGREES", "Look from this side instead of the best");
        add("--pitch", &pitch, "DEGREES", "Look down this steeply");
    }
    given.watch(arguments);
}

SceneSettings SceneFlags::settings() const {
    if (scale && (std::isnan(*scale) || *scale < 0.5 || *scale > 16))
        throw UsageError("--scale takes a number from 0.5 to 16");
    if (!std::isfinite(yaw.value_or(0) + pitch.value_or(0)))
        throw UsageError("--yaw and --pitch take a number of degrees");
    pictureSize();
    SceneSettings wanted{.source = Source{input.file, layout.reading(input.options())},
                         .part = input.part(),
                         .layout = layout.request(),
                         .clusters = {layout.closedLevel()},
                         .magnified = magnify,
                         .style = style.style()};
    if (searches.size() > Search::mostKept)
        throw UsageError(fmt::format("--search may be given {} times at most", Search::mostKept));
    for (const std::string& query : searches)
        wanted.searches.push_back({parseQuery(query).text, freeSearchColor(wanted)});
    if (wanted.style.bundling > 0 && !layout.clusters && !wanted.layout.clusters.wantsAny())
        wanted.layout.clusters.source = ClusterSource::Auto;
    return wanted;
}

std::optional<glm::uvec2> SceneFlags::pictureSize() const {
    if (!size) return std::nullopt;
    glm::uvec2 sides(0);
    const char* const end = size->data() + size->size();
    const char* at = std::from_chars(size->data(), end, sides.x).ptr;
    if (at != end && (*at == 'x' || *at == 'X')) at = std::from_chars(at + 1, end, sides.y).ptr;
    if (at != end || std::min(sides.x, sides.y) < leastSide || std::max(sides.x, sides.y) > mostSide)
        throw UsageError(
            fmt::format("--size takes WIDTHxHEIGHT, each from {} to {}, such as 1920x1080, not '{}'",
                        leastSide, mostSide, *size));
    return sides;
}

DeviceOptions SceneFlags::deviceOptions() const {
    DeviceOptions options{.device = device};
    options.onPassedOver = [](std::string_view reason) { fmt::print(stderr, "orrery: {}\n", reason); };
    if (!environmentValue("ORRERY_VALIDATE").empty())
        options.onValidation = [](std::string_view message) {
            fmt::print(stderr, "orrery: Vulkan validation: {}\n", message);
        };
    return options;
}

std::shared_ptr<const Dataset> SceneFlags::readDataset(Progress& progress) const {
    auto dataset = loadDataset(settings().source, progress);
    announce(dataset->document.notices);
    return dataset;
}

std::shared_ptr<const Scene> SceneFlags::buildScene(const std::shared_ptr<const Dataset>& dataset,
                                                    Progress& progress) const {
    SceneSettings wanted = settings();
    StageRunner runner(progress);
    const std::shared_ptr<const Dataset> part = chooseSubject(dataset, wanted.part, runner).dataset;
    if (part->whole) announce(part->document.notices);
    input.reportIfWhole(part->document.graph.nodeCount(), dataset->document.graph.nodeCount());
    if (layout.focus) wanted.selection = requireNode(part->document.graph, *layout.focus);
    const auto scene =
        std::make_shared<const Scene>(engine::buildScene(wanted, part, progress, runner.cache()));
    const LaidOutGraph& laidOut = *scene->laidOut;
    announceLayout(wanted.layout, *laidOut.drawing, laidOut.pipeline.asStored);
    if (laidOut.clusters()) announceLevel(*laidOut.clusters(), wanted.clusters.level);
    return scene;
}

OpenedScene SceneFlags::load(Progress& progress) const {
    const std::optional<StoredKind> kind = storedKindOf(input.file);
    if (kind && kind != StoredKind::View)
        throw UsageError(fmt::format("{} is {}", input.file,
                                     kind == StoredKind::Tour ? "a tour, for 'orrery record' or 'orrery view'"
                                                              : "a comparison, for 'orrery view'"));
    if (!kind)
        return view ? applyView(readDataset(progress), progress)
                    : OpenedScene{buildScene(readDataset(progress), progress)};
    if (view) announce({Unused{input.file, "it is a view itself, and --view takes its place"}.notice()});
    return openStoredView(view.value_or(input.file), {}, progress);
}

OpenedScene SceneFlags::applyView(std::shared_ptr<const Dataset> dataset, Progress& progress) const {
    return openStoredView(view.value_or(""), Origin{settings().source, std::move(dataset)}, progress);
}

OpenedScene SceneFlags::open(Progress& progress) const {
    OpenedScene opened = load(progress);
    Job job = jobFor(Output::Pixels, opened);
    job.camera = CameraSource::AutomaticTour;
    reportUnusedFlags(given, job);
    return opened;
}

Job SceneFlags::jobFor(Output output, const OpenedScene& opened) const {
    Job job{.output = output,
            .storedFile = opened.storedFile,
            .fileIsStored = storedKindOf(input.file).has_value()};
    // Beside a stored view the flags are not used, so they need not make sense together.
    if (job.storedFile.empty()) job.asked = settings();
    if (opened.scene) job.scenes = {opened.scene};
    return job;
}

Camera SceneFlags::cameraFor(const Scene& scene, const PictureFormat& format) const {
    const double aspect = format.aspect;
    const bool isPlacedByFocus = scene.geometry().traits.navigatesByFocus;
    Camera camera = openingView(scene, format);
    if (Progress unwatched; viewMeasure && !isPlacedByFocus) {
        const ViewpointOptions options{valueNamed<ViewMeasure>(viewMeasureNames, *viewMeasure),
                                       scene.visible->stance, aspect};
        camera =
            viewFrom(scene, findViewpoints(exhibitOf(scene), options, unwatched).front(), format, aspect);
    }
    const bool sideIsGiven = yaw || pitch;
    const auto turned = [&](Camera from) {
        if (!sideIsGiven) return from;
        from.turnTo(from.forward(), {0, 1, 0});
        from.orbit({yaw ? glm::radians(*yaw) - from.yaw : 0, pitch ? glm::radians(*pitch) - from.pitch : 0});
        from.flatness = 0;
        return from;
    };
    camera = turned(camera);
    const NodeId focus =
        scene.settings.selection == noNode ? noNode : scene.visible->shownAs(scene.settings.selection);
    if (isPlacedByFocus) return camera;
    if (focus == noNode) return wholeView(scene, camera, format);
    return turned(nodeView(scene, focus, camera, format));
}

void SceneFlags::write(const std::filesystem::path& path, const OpenedScene& opened,
                       const StillOptions& still, HiddenNodes hidden) const {
    Job job = jobFor(outputOf(exportKindOf(path)), opened);
    job.outputFile = path;
    reportUnusedFlags(given, job);
    if (!opened.storedFile.empty())
        announceUnused(opened.storedFile, fieldsOutsideOutput(*opened.scene, job.output));
    const Transition transition(opened.scene);
    const glm::uvec2 sides = pictureSize().value_or(glm::uvec2(1600, 1000));
    const Stereo eyes = job.output == Output::Pixels ? opened.scene->style().stereo : Stereo::Off;
    const double pointSize = scale.value_or(scaleForPicture(sides));
    const Camera camera =
        opened.camera ? *opened.camera : cameraFor(*opened.scene, formatOf(sides, pointSize, eyes));
    const std::string notice =
        exportFrame(path, {transition, camera, sides, pointSize}, deviceOptions(), still, hidden);
    if (!notice.empty()) announce({notice});
}

void announceUnused(const std::string& file, const std::vector<Unused>& fields) {
    for (const Unused& field : fields) announce({fmt::format("{}: {}", file, field.notice())});
}

Argument frameBudgetArgument(std::optional<double>& milliseconds) {
    return {.names = "--budget",
            .target = &milliseconds,
            .valueName = "MS",
            .help = "The time for a frame in motion (default: 33 on a software device, else the display's)"};
}

std::optional<double> frameSeconds(std::optional<double> milliseconds) {
    if (!milliseconds) return std::nullopt;
    if (*milliseconds >= 2 && *milliseconds <= 10'000) return *milliseconds / 1000;
    throw UsageError("--budget takes from 2 to 10000 milliseconds");
}

}  // namespace orrery::cli
