#include "engine/storage/recovery_folder.hpp"

#include <algorithm>
#include <chrono>

#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

namespace orrery::engine {
namespace {

constexpr std::string_view tourEnding = ".tour.json";
constexpr std::string_view comparisonEnding = ".comparison.json";

/// As in "2 taxa.tsv.tour.json". The number tells apart graphs of one name.
std::string fileNameFor(std::size_t number, const Dataset& dataset, std::string_view ending) {
    std::string title = fmt::format("{:.50}", dataset.title);
    std::ranges::replace(title, '/', '_');
    return fmt::format("{} {}{}", number, title, ending);
}

std::vector<std::filesystem::path> sortedEntriesOf(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> entries;
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder, failure); entry != end(entry);
         entry.increment(failure))
        entries.push_back(entry->path());
    std::ranges::sort(entries);
    return entries;
}

/// Each stored file reads its graph for itself, and a tour plays only on the very one that is on show.
Origin sharedOrigin(const Origin& own, const std::optional<Comparison>& comparison) {
    if (!comparison) return own;
    const auto isSame = [&](const Source& source) {
        return source.path == own.source.path && source.options == own.source.options;
    };
    for (const Comparison::Pane& pane : comparison->panes)
        if (isSame(pane.view.settings.source)) return {own.source, pane.dataset};
    for (const Run& run : comparison->runs)
        if (isSame(run.settings.source)) return {own.source, run.dataset};
    return own;
}

}  // namespace

RecoveryFolder::RecoveryFolder(std::filesystem::path path)
    : path_(std::move(path)), lock_(std::fopen((path_ / "lock").c_str(), "ae")) {
    if (lock_ && flock(fileno(lock_.get()), LOCK_EX | LOCK_NB) != 0) lock_.reset();
}

std::shared_ptr<RecoveryFolder> RecoveryFolder::create(const std::filesystem::path& parent) {
    if (parent.empty()) throw Error("neither XDG_STATE_HOME nor HOME is set");
    const auto now = std::chrono::system_clock::now().time_since_epoch();
    const std::filesystem::path path = parent / fmt::format("{:020}-{}", now.count(), getpid());
    std::error_code failure;
    std::filesystem::create_directories(path, failure);
    if (failure) throw Error(fmt::format("cannot make {}: {}", path.string(), failure.message()));
    return std::make_shared<RecoveryFolder>(path);
}

std::shared_ptr<RecoveryFolder> RecoveryFolder::findAbandoned(const std::filesystem::path& parent) {
    for (auto paths = sortedEntriesOf(parent); !paths.empty(); paths.pop_back())
        if (auto folder = std::make_shared<RecoveryFolder>(paths.back());
            folder->lock_ && !folder->files().empty())
            return folder;
    return nullptr;
}

std::vector<std::filesystem::path> RecoveryFolder::files() const {
    std::vector<std::filesystem::path> files = sortedEntriesOf(path_);
    std::erase_if(files, [](const std::filesystem::path& file) {
        return !file.native().ends_with(tourEnding) && !file.native().ends_with(comparisonEnding);
    });
    return files;
}

std::vector<std::string> RecoveryFolder::describe() const {
    std::vector<std::string> phrases;
    for (const std::filesystem::path& file : files()) {
        const std::string title = file.stem().stem();
        phrases.push_back(fmt::format("A {} of {}",
                                      file.native().ends_with(tourEnding) ? "tour" : "comparison",
                                      title.substr(title.find(' ') + 1)));
    }
    return phrases;
}

void RecoveryFolder::write(const UnsavedWork& work) const {
    std::vector<std::filesystem::path> outdated = files();
    const auto claim = [&](const std::string& name) {
        std::erase(outdated, path_ / name);
        return path_ / name;
    };
    // The comparison's file sorts first, so it is read first.
    if (work.comparison)
        writeComparison(claim(fileNameFor(0, *work.comparison->panes.front().dataset, comparisonEnding)),
                        *work.comparison);
    for (std::size_t number = 0; const auto& [origin, tour] : work.tours)
        writeTour(claim(fileNameFor(++number, *origin.dataset, tourEnding)), tour, origin);
    std::error_code ignored;
    for (const std::filesystem::path& file : outdated) std::filesystem::remove(file, ignored);
}

Stored<UnsavedWork> RecoveryFolder::read(const Origin& piped, Progress& progress) const {
    Stored<UnsavedWork> stored;
    UnsavedWork& work = stored.content;
    const auto keepNotices = [&](const std::vector<std::string>& notices) {
        stored.notices.insert(stored.notices.end(), notices.begin(), notices.end());
    };
    for (const std::filesystem::path& file : files()) {
        if (file.native().ends_with(tourEnding)) {
            const Stored<Tour> tour = readTour(file, {}, {}, progress, piped);
            work.tours.push_back({sharedOrigin(tour.origin, work.comparison), tour.content});
            keepNotices(tour.notices);
        } else {
            const Stored<Comparison> comparison = readComparison(file, progress, piped);
            work.comparison = comparison.content;
            keepNotices(comparison.notices);
        }
    }
    return stored;
}

void RecoveryFolder::remove() const {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

}  // namespace orrery::engine
