#include "engine/app/errands.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "engine/capture/export.hpp"
#include "engine/film/auto_tour.hpp"
#include "engine/store/stored.hpp"

namespace orrery {
namespace {

constexpr double statusSeconds = 5;

}  // namespace

std::filesystem::path freePictureName(const std::filesystem::path& alsoTaken) {
    std::filesystem::path path = "orrery.png";
    std::error_code ignored;
    for (int number = 2; std::filesystem::exists(path, ignored) || path == alsoTaken; ++number)
        path = fmt::format("orrery-{}.png", number);
    return path;
}

void Errands::start(std::function<Sequel(Progress&)> work) {
    tasks_.emplace_back(std::move(work), workspace_.active().wake());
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
    tasks_.remove_if([&](Task<Sequel>& task) {
        if (!task.isDone()) return false;
        try {
            task.take()();
        } catch (const Cancelled&) {
            announce("Cancelled; nothing was changed");
        } catch (const std::exception&) {
            workspace_.error = describeCurrentException();
        }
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
        return [this, stored = readComparison(path, progress)] {
            workspace_.open(stored.content);
            tell(stored.notices);
        };
    }
    if (kind == StoredKind::Tour) {
        return [this, stored = readTour(path, origin, {}, progress)] {
            const Keyframe& first = stored.content.keyframes.front();
            workspace_.endWhenOpened();
            workspace_.active().open(first.recipe, stored.origin.dataset, first.camera);
            director_.take(stored.content, stored.origin.dataset);
            tell(stored.notices);
        };
    }
    return [this, stored = readView(path, origin, progress)] {
        workspace_.endWhenOpened();
        workspace_.active().open(stored.content.recipe, stored.origin.dataset, stored.content.camera);
        tell(stored.notices);
    };
}

void Errands::open(const std::string& path) {
    if (storedKindOf(path)) {
        start([this, path](Progress& progress) { return readStoredFile(path, std::nullopt, progress); });
        return;
    }
    workspace_.endWhenOpened();
    workspace_.active().open(path);
}

void Errands::openOn(const std::filesystem::path& path, const Source& source) {
    start([this, path, source](Progress& progress) { return readStoredFile(path, source, progress); });
}

void Errands::write(const std::filesystem::path& path, std::function<std::string(Progress&)> work) {
    start([this, path, work = std::move(work)](Progress& progress) -> Sequel {
        progress.report("Writing " + path.filename().string(), 0);
        const std::string notice = work(progress);
        return [this, words = fmt::format("Wrote {}{}{}", std::filesystem::absolute(path).string(),
                                          notice.empty() ? "" : "; ", notice)] { announce(words); };
    });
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
    RecordOptions options = director_.recording;
    options.device = device_;
    write(path, [path, options, tour = director_.tour,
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
    const auto save = [&](auto work) {
        write(path, [work = std::move(work)](Progress&) {
            work();
            return std::string();
        });
    };
    switch (choice.purpose) {
        case FilePurpose::Open: open(path); break;
        case FilePurpose::AddDrawing: workspace_.addDrawing(path); break;
        case FilePurpose::NodeShape: workspace_.active().recipe().style.nodeMesh = path; break;
        case FilePurpose::Export: exportTo(path, shot, {}); break;
        case FilePurpose::Record: record(path); break;
        case FilePurpose::SaveView:
            save([path, scene, camera = workspace_.active().cameraAtRest()] {
                writeView(path, *scene, camera);
            });
            break;
        case FilePurpose::SaveTour:
            save([path, scene, tour = director_.tour] {
                writeTour(path, tour, {scene->recipe.source, scene->subject->dataset});
            });
            break;
        case FilePurpose::SaveComparison:
            save([path, comparison = workspace_.snapshot()] { writeComparison(path, comparison); });
            break;
    }
}

}  // namespace orrery
