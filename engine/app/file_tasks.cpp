#include "engine/app/file_tasks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/app/edits.hpp"
#include "engine/capture/export.hpp"
#include "engine/film/auto_tour.hpp"
#include "engine/scene/framing.hpp"
#include "engine/storage/stored.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/query/listing.hpp"

namespace orrery::engine::gui {
namespace {

constexpr double statusSeconds = 5;

std::string adviceOnOpening(const Source& source) {
    return source.path == "-" ? "to open it, pipe the graph into 'orrery - --view FILE'" : "";
}

/// The scene of the whole graph with nothing hidden.
std::shared_ptr<const Scene> withEverything(const Scene& scene, Progress& progress) {
    SceneSettings settings = scene.settings;
    if (!settings.part.isWhole()) changePart(settings, {}, layoutCarriedTo({}, settings));
    settings.hiding = {};
    settings.clusters = {};
    return std::make_shared<const Scene>(buildScene(settings, &scene, progress));
}

}  // namespace

std::filesystem::path freePictureName(const std::filesystem::path& alsoTaken) {
    std::filesystem::path path = "orrery.png";
    std::error_code ignored;
    for (int number = 2; std::filesystem::exists(path, ignored) || path == alsoTaken; ++number)
        path = fmt::format("orrery-{}.png", number);
    return path;
}

void FileTasks::start(std::function<Continuation(Progress&)> work, const std::filesystem::path& output) {
    tasks_.emplace_back(std::move(work), workspace_.active().wake(), output);
}

std::vector<std::filesystem::path> FileTasks::filesBeingWritten() const {
    std::vector<std::filesystem::path> paths;
    for (const FileTask& fileTask : tasks_)
        if (!fileTask.output.empty()) paths.push_back(fileTask.output);
    return paths;
}

void FileTasks::announce(std::string words) {
    status_ = std::move(words);
    sinceStatus_ = {};
}

std::vector<std::string> FileTasks::takeUnusedFields() {
    std::vector<std::string> notices = unusedFields_.poll(workspace_, tourEditor_);
    if (!notices.empty())
        announce(notices.front() +
                 (notices.size() > 1 ? fmt::format("; {} more on standard error", notices.size() - 1) : ""));
    return notices;
}

std::optional<double> FileTasks::secondsOfStatus() const {
    return status_.empty() ? std::nullopt : std::optional(statusSeconds - sinceStatus_.seconds());
}

bool FileTasks::update() {
    const std::string before = status_;
    if (secondsOfStatus() <= 0) status_.clear();
    tasks_.remove_if([&](FileTask& fileTask) {
        if (!fileTask.task.isDone()) return false;
        try {
            fileTask.task.take()();
            return true;
        } catch (const Cancelled&) {
            announce("Cancelled; nothing was changed");
        } catch (const std::exception&) {
            workspace_.error = describeCurrentException();
        }
        ++failures_;
        return true;
    });
    return status_ != before;
}

void FileTasks::tell(const std::vector<std::string>& notices) {
    workspace_.notice = fmt::format("{}", fmt::join(notices, "\n"));
}

FileTasks::Continuation FileTasks::readStoredFile(const std::filesystem::path& path,
                                                  const std::optional<Source>& source, Progress& progress) {
    progress.report("Opening " + path.filename().string(), 0);
    const Origin origin = source ? Origin{*source, loadDataset(*source, progress)} : Origin();
    const std::optional<StoredKind> kind = storedKindOf(path);
    if (kind == StoredKind::Comparison) {
        return [this, path, stored = readComparison(path, progress, origin)] {
            workspace_.open(stored.content);
            workspace_.markSaved(stored.content);
            unusedFields_.watchComparison(path, stored.content);
            tell(stored.notices);
        };
    }
    if (kind == StoredKind::Tour) {
        return [this, path, stored = readTour(path, origin, {}, progress)] {
            const TourOfGraph given{stored.origin, stored.content};
            openTour(given);
            tourEditor_.take(given);
            tourEditor_.markSaved(given);
            tourEditor_.playWhenShown(given.origin.dataset);
            unusedFields_.watchTour(path, given.origin.dataset);
            tell(stored.notices);
        };
    }
    return [this, path, stored = readView(path, origin, progress)] {
        workspace_.endWhenOpened();
        workspace_.active().open(stored.content.settings, stored.origin.dataset, stored.content.camera);
        unusedFields_.watchView(path, stored.origin.dataset, stored.content.camera);
        tell(stored.notices);
    };
}

void FileTasks::openTour(const TourOfGraph& given) {
    const Keyframe& first = given.tour.keyframes.front();
    workspace_.endWhenOpened();
    workspace_.active().open(first.settings, given.origin.dataset, first.camera);
}

void FileTasks::open(const Source& source) {
    if (storedKindOf(source.path)) {
        start([this, path = source.path](Progress& progress) {
            return readStoredFile(path, std::nullopt, progress);
        });
        return;
    }
    workspace_.endWhenOpened();
    workspace_.active().openGraph(source);
}

void FileTasks::restore(std::shared_ptr<const RecoveryFolder> folder, std::function<void()> whenRestored) {
    const Scene& scene = workspace_.active().scene();
    const Origin piped =
        scene.settings.source.path == "-" ? Origin{scene.settings.source, scene.laidOut->whole()} : Origin();
    start([this, piped, folder = std::move(folder),
           whenRestored = std::move(whenRestored)](Progress& progress) -> Continuation {
        progress.report("Restoring", 0);
        return [this, whenRestored, stored = folder->read(piped, progress)] {
            const UnsavedWork& work = stored.content;
            if (work.comparison) {
                workspace_.open(*work.comparison);
            } else if (!work.tours.empty()) {
                openTour(work.tours.front());
            }
            for (const TourOfGraph& tour : work.tours) tourEditor_.take(tour);
            tell(stored.notices);
            announce("Restored; it is not saved yet");
            whenRestored();
        };
    });
}

void FileTasks::openOn(const std::filesystem::path& path, const Source& source) {
    start([this, path, source](Progress& progress) { return readStoredFile(path, source, progress); });
}

void FileTasks::write(const std::filesystem::path& path, std::function<std::string(Progress&)> work,
                      std::function<void()> whenWritten) {
    const auto job = [this, path, work = std::move(work),
                      whenWritten = std::move(whenWritten)](Progress& progress) -> Continuation {
        progress.report("Writing " + path.filename().string(), 0);
        const std::string notice = work(progress);
        return [this, whenWritten,
                words = fmt::format("Wrote {}{}{}", std::filesystem::absolute(path).string(),
                                    notice.empty() ? "" : "; ", notice)] {
            announce(words);
            if (whenWritten) whenWritten();
        };
    };
    start(job, path);
}

void FileTasks::saveTour(const std::filesystem::path& path, const TourOfGraph& saved) {
    tourEditor_.endCapture();
    const auto work = [path, saved](Progress&) {
        writeTour(path, saved.tour, saved.origin);
        return adviceOnOpening(saved.origin.source);
    };
    write(path, work, [this, saved] { tourEditor_.markSaved(saved); });
}

void FileTasks::exportTo(const std::filesystem::path& path, const FrameSpec& spec,
                         const StillOptions& still) {
    write(path, [path, still, scene = spec.transition.sharedScene(), camera = spec.camera, size = spec.size,
                 scale = spec.scale, device = device_](Progress&) {
        return exportFrame(path, {Transition(scene), camera, size, scale}, device, still);
    });
}

void FileTasks::exportGraph(const std::filesystem::path& path, const FrameSpec& spec, ExportScope scope) {
    write(path, [path, scope, shown = spec.transition.sharedScene(), camera = spec.camera, size = spec.size,
                 scale = spec.scale, device = device_](Progress& progress) {
        const ExportKind kind = exportKindOf(path);
        if (kind == ExportKind::Picture || kind == ExportKind::Vector)
            return exportFrame(path, {Transition(shown), camera, size, scale}, device);
        const auto scene = scope == ExportScope::Shown ? shown : withEverything(*shown, progress);
        const bool isSamePart = scene->settings.part == shown->settings.part;
        const Camera eye = isSamePart ? camera : openingView(*scene, formatOf(size, scale));
        const std::string notice =
            exportFrame(path, {Transition(scene), eye, size, scale}, device, {}, HiddenNodes::LeftOut);
        const std::uint32_t count = scene->visible->shownCount;
        const std::uint32_t all = scene->laidOut->whole()->document.graph.nodeCount();
        return fmt::format("{}{}{}",
                           count == all
                               ? "all " + counted(all, "node")
                               : fmt::format("the {} shown, of {}", counted(count, "node"), withCommas(all)),
                           notice.empty() ? "" : "; ", notice);
    });
}

void FileTasks::exportList(const std::filesystem::path& path, ListRequest request) {
    request.mostSorted = allOfThem;
    write(path, [path, request = std::move(request),
                 laidOut = workspace_.active().scene().laidOut](Progress& progress) {
        const MatchList matches = listMatches(*laidOut, request, progress);
        NodeList list{.nodes = matches.nodes, .count = matches.nodes.size()};
        if (matches.sortedBy) list.columns.push_back(*matches.sortedBy);
        writeNodeList(path, listFormatOf(path), list, laidOut->wholeScope());
        return counted(list.count, "matching node");
    });
}

void FileTasks::takeScreenshot(const FrameSpec& spec) {
    lastScreenshot_ = freePictureName(tasks_.empty() ? "" : lastScreenshot_);
    exportTo(lastScreenshot_, spec, {.supersampling = 2});
}

void FileTasks::record(const std::filesystem::path& path) {
    tourEditor_.endCapture();
    RecordOptions options = tourEditor_.recording;
    options.device = device_;
    write(path, [path, options, tour = tourEditor_.tour(),
                 known = tourEditor_.knownScenes(workspace_.active())](Progress& progress) {
        const Scene& scene = *known.back();
        const PictureFormat format = formatOf(
            options.size, options.scale.value_or(scaleForPicture(options.size)), scene.style().stereo);
        Film film(tour.keyframes.empty() ? automaticTour(scene, format, std::nullopt, progress) : tour, known,
                  format, progress);
        return recordFilm(path, film, options, progress);
    });
}

void FileTasks::carryOut(const FileChoice& choice, const FrameSpec& spec) {
    const std::filesystem::path& path = choice.path;
    const std::shared_ptr<const Scene> scene = workspace_.active().transition().sharedScene();
    switch (choice.purpose) {
        case FilePurpose::Open: open({path, choice.options}); break;
        case FilePurpose::AddDrawing: workspace_.addDrawing(path); break;
        case FilePurpose::NodeShape: workspace_.active().settings().style.nodeMesh = path; break;
        case FilePurpose::Export: exportGraph(path, spec, choice.scope); break;
        case FilePurpose::ExportList: exportList(path, choice.list); break;
        case FilePurpose::Record: record(path); break;
        case FilePurpose::SaveView:
            write(path, [path, scene, camera = workspace_.active().cameraAtRest()](Progress&) {
                writeView(path, *scene, camera);
                return adviceOnOpening(scene->settings.source);
            });
            break;
        case FilePurpose::SaveTour: saveTour(path, tourEditor_.current()); break;
        case FilePurpose::SaveUnsavedTour:
            if (tourEditor_.hasUnsaved()) saveTour(path, tourEditor_.unsaved().front());
            break;
        case FilePurpose::SaveComparison: {
            const Comparison saved = workspace_.snapshot();
            const auto work = [path, saved](Progress&) {
                writeComparison(path, saved);
                return adviceOnOpening(saved.panes.front().view.settings.source);
            };
            write(path, work, [this, saved] { workspace_.markSaved(saved); });
            break;
        }
    }
}

}  // namespace orrery::engine::gui
