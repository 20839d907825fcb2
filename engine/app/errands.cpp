#include "engine/app/errands.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/capture/export.hpp"
#include "engine/film/auto_tour.hpp"
#include "engine/storage/stored.hpp"

namespace orrery::engine::gui {
namespace {

constexpr double statusSeconds = 5;

std::string adviceOnOpening(const Source& source) {
    return source.path == "-" ? "to open it, pipe the graph into 'orrery - --view FILE'" : "";
}

}  // namespace

std::filesystem::path freePictureName(const std::filesystem::path& alsoTaken) {
    std::filesystem::path path = "orrery.png";
    std::error_code ignored;
    for (int number = 2; std::filesystem::exists(path, ignored) || path == alsoTaken; ++number)
        path = fmt::format("orrery-{}.png", number);
    return path;
}

void Errands::start(std::function<Sequel(Progress&)> work, const std::filesystem::path& output) {
    tasks_.emplace_back(std::move(work), workspace_.active().wake(), output);
}

std::vector<std::filesystem::path> Errands::filesBeingWritten() const {
    std::vector<std::filesystem::path> paths;
    for (const Errand& errand : tasks_)
        if (!errand.output.empty()) paths.push_back(errand.output);
    return paths;
}

void Errands::announce(std::string words) {
    status_ = std::move(words);
    sinceStatus_ = {};
}

std::optional<double> Errands::secondsOfStatus() const {
    return status_.empty() ? std::nullopt : std::optional(statusSeconds - sinceStatus_.seconds());
}

bool Errands::update() {
    const std::string before = status_;
    if (secondsOfStatus() <= 0) status_.clear();
    tasks_.remove_if([&](Errand& errand) {
        if (!errand.task.isDone()) return false;
        try {
            errand.task.take()();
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

void Errands::tell(const std::vector<std::string>& notices) {
    workspace_.notice = fmt::format("{}", fmt::join(notices, "\n"));
}

Errands::Sequel Errands::readStoredFile(const std::filesystem::path& path,
                                        const std::optional<Source>& source, Progress& progress) {
    progress.report("Opening " + path.filename().string(), 0);
    const Origin origin = source ? Origin{*source, loadDataset(*source, progress)} : Origin();
    const std::optional<StoredKind> kind = storedKindOf(path);
    if (kind == StoredKind::Comparison) {
        return [this, stored = readComparison(path, progress, origin)] {
            workspace_.open(stored.content);
            workspace_.markSaved(stored.content);
            tell(stored.notices);
        };
    }
    if (kind == StoredKind::Tour) {
        return [this, stored = readTour(path, origin, {}, progress)] {
            const TourOfGraph given{stored.origin, stored.content};
            openTour(given);
            director_.take(given);
            director_.markSaved(given);
            director_.playWhenShown(given.origin.dataset);
            tell(stored.notices);
        };
    }
    return [this, stored = readView(path, origin, progress)] {
        workspace_.endWhenOpened();
        workspace_.active().open(stored.content.recipe, stored.origin.dataset, stored.content.camera);
        tell(stored.notices);
    };
}

void Errands::openTour(const TourOfGraph& given) {
    const Keyframe& first = given.tour.keyframes.front();
    workspace_.endWhenOpened();
    workspace_.active().open(first.recipe, given.origin.dataset, first.camera);
}

void Errands::open(const Source& source) {
    if (storedKindOf(source.path)) {
        start([this, path = source.path](Progress& progress) {
            return readStoredFile(path, std::nullopt, progress);
        });
        return;
    }
    workspace_.endWhenOpened();
    workspace_.active().openGraph(source);
}

void Errands::restore(std::shared_ptr<const RecoveryFolder> folder, std::function<void()> whenRestored) {
    const Scene& scene = workspace_.active().scene();
    const Origin piped =
        scene.recipe.source.path == "-" ? Origin{scene.recipe.source, scene.subject->dataset} : Origin();
    start([this, piped, folder = std::move(folder),
           whenRestored = std::move(whenRestored)](Progress& progress) -> Sequel {
        progress.report("Restoring", 0);
        return [this, whenRestored, stored = folder->read(piped, progress)] {
            const UnsavedWork& work = stored.content;
            if (work.comparison) {
                workspace_.open(*work.comparison);
            } else if (!work.tours.empty()) {
                openTour(work.tours.front());
            }
            for (const TourOfGraph& tour : work.tours) director_.take(tour);
            tell(stored.notices);
            announce("Restored; it is not saved yet");
            whenRestored();
        };
    });
}

void Errands::openOn(const std::filesystem::path& path, const Source& source) {
    start([this, path, source](Progress& progress) { return readStoredFile(path, source, progress); });
}

void Errands::write(const std::filesystem::path& path, std::function<std::string(Progress&)> work,
                    std::function<void()> whenWritten) {
    const auto job = [this, path, work = std::move(work),
                      whenWritten = std::move(whenWritten)](Progress& progress) -> Sequel {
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

void Errands::saveTour(const std::filesystem::path& path, const TourOfGraph& saved) {
    director_.endCapture();
    const auto work = [path, saved](Progress&) {
        writeTour(path, saved.tour, saved.origin);
        return adviceOnOpening(saved.origin.source);
    };
    write(path, work, [this, saved] { director_.markSaved(saved); });
}

void Errands::exportTo(const std::filesystem::path& path, const Shot& shot, const StillOptions& still) {
    write(path, [path, still, scene = shot.figure.sharedScene(), camera = shot.camera, size = shot.size,
                 scale = shot.scale, device = device_](Progress&) {
        return exportShot(path, {Figure(scene), camera, size, scale}, device, still);
    });
}

void Errands::takeScreenshot(const Shot& shot) {
    lastScreenshot_ = freePictureName(tasks_.empty() ? "" : lastScreenshot_);
    exportTo(lastScreenshot_, shot, {.supersampling = 2});
}

void Errands::record(const std::filesystem::path& path) {
    director_.endCapture();
    RecordOptions options = director_.recording;
    options.device = device_;
    write(path, [path, options, tour = director_.tour(),
                 known = director_.knownScenes(workspace_.active())](Progress& progress) {
        const Scene& scene = *known.back();
        const double aspect = aspectOf(options.size, scene.style().stereo);
        Film film(tour.keyframes.empty() ? automaticTour(scene, aspect, std::nullopt, progress) : tour, known,
                  aspect, progress);
        return recordFilm(path, film, options, progress);
    });
}

void Errands::carryOut(const FileChoice& choice, const Shot& shot) {
    const std::filesystem::path& path = choice.path;
    const std::shared_ptr<const Scene> scene = workspace_.active().figure().sharedScene();
    switch (choice.purpose) {
        case FilePurpose::Open: open({path, choice.options}); break;
        case FilePurpose::AddDrawing: workspace_.addDrawing(path); break;
        case FilePurpose::NodeShape: workspace_.active().recipe().style.nodeMesh = path; break;
        case FilePurpose::Export: exportTo(path, shot, {}); break;
        case FilePurpose::Record: record(path); break;
        case FilePurpose::SaveView:
            write(path, [path, scene, camera = workspace_.active().cameraAtRest()](Progress&) {
                writeView(path, *scene, camera);
                return adviceOnOpening(scene->recipe.source);
            });
            break;
        case FilePurpose::SaveTour: saveTour(path, director_.current()); break;
        case FilePurpose::SaveUnsavedTour:
            if (director_.hasUnsaved()) saveTour(path, director_.unsaved().front());
            break;
        case FilePurpose::SaveComparison: {
            const Comparison saved = workspace_.snapshot();
            const auto work = [path, saved](Progress&) {
                writeComparison(path, saved);
                return adviceOnOpening(saved.panes.front().view.recipe.source);
            };
            write(path, work, [this, saved] { workspace_.markSaved(saved); });
            break;
        }
    }
}

}  // namespace orrery::engine::gui
