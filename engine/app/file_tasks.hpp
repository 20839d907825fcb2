#pragma once

#include <filesystem>
#include <list>

#include "engine/app/match_list.hpp"
#include "engine/app/tour_editor.hpp"
#include "engine/app/unused_field_watch.hpp"
#include "engine/app/workspace.hpp"
#include "engine/capture/still.hpp"
#include "engine/storage/recovery_folder.hpp"

namespace orrery::engine::gui {

enum class FilePurpose : std::uint8_t {
    Open,
    AddDrawing,
    NodeShape,
    Export,
    SaveView,
    SaveTour,
    SaveUnsavedTour,  ///< The first that is unsaved, whichever graph it is of.
    SaveComparison,
    Record,
    ExportList
};

/// What a graph file or a model is to hold.
enum class ExportScope : std::uint8_t { Shown, Everything };

struct FileChoice {
    FilePurpose purpose;
    std::filesystem::path path;
    ReadOptions options;  ///< For a graph to open.
    ExportScope scope = ExportScope::Shown;
    ListRequest list;
};

/// Reads and writes files in the background.
class FileTasks {
public:
    FileTasks(Workspace& workspace, TourEditor& tourEditor, DeviceOptions device)
        : workspace_(workspace), tourEditor_(tourEditor), device_(std::move(device)) {}

    /// Opens a graph, a folder, or a stored view, tour or comparison. It replaces what is open without
    /// asking, so a user's request goes through CloseGuard.
    void open(const Source& source);
    /// Opens a view or a tour on another graph than its own, or a comparison of standard input.
    void openOn(const std::filesystem::path& path, const Source& source);
    /// Opens a recovery copy as unsaved work, and calls `whenRestored` if it could.
    void restore(std::shared_ptr<const RecoveryFolder> folder, std::function<void()> whenRestored);
    /// Reads or writes the file that was chosen in a dialog. `spec` is the active pane's.
    void carryOut(const FileChoice& choice, const FrameSpec& spec);
    /// Saves a PNG in the working folder, under a name that is free.
    void takeScreenshot(const FrameSpec& spec);

    /// Acts on the tasks that have ended. Returns whether the status has changed.
    bool update();
    /// The oldest running task, or null.
    TaskStatus* job() { return tasks_.empty() ? nullptr : &tasks_.front().task; }
    std::vector<std::filesystem::path> filesBeingWritten() const;
    /// How many tasks have failed or been cancelled so far.
    std::size_t failures() const { return failures_; }
    /// A message about the task that ended last. It is empty after a few seconds.
    const std::string& status() const { return status_; }
    std::optional<double> secondsOfStatus() const;
    void announce(std::string words);
    /// Once a stored file is on show, returns and announces a notice for each of its fields that has no
    /// effect.
    std::vector<std::string> takeUnusedFields();

private:
    /// The part of a task that runs on the window's thread once the rest is done.
    using Continuation = std::function<void()>;

    struct FileTask {
        FileTask(std::function<Continuation(Progress&)> work, std::function<void()> wake,
                 std::filesystem::path path)
            : task(std::move(work), std::move(wake)), output(std::move(path)) {}

        Task<Continuation> task;
        std::filesystem::path output;  ///< Empty if it only reads.
    };

    void start(std::function<Continuation(Progress&)> work, const std::filesystem::path& output = {});
    /// `work` returns a notice, which is usually empty.
    void write(const std::filesystem::path& path, std::function<std::string(Progress&)> work,
               std::function<void()> whenWritten = {});
    void saveTour(const std::filesystem::path& path, const TourOfGraph& saved);
    void openTour(const TourOfGraph& given);
    void exportTo(const std::filesystem::path& path, const FrameSpec& spec, const StillOptions& still);
    void exportGraph(const std::filesystem::path& path, const FrameSpec& spec, ExportScope scope);
    void exportList(const std::filesystem::path& path, ListRequest request);
    void record(const std::filesystem::path& path);
    Continuation readStoredFile(const std::filesystem::path& path, const std::optional<Source>& source,
                                Progress& progress);
    void tell(const std::vector<std::string>& notices);

    Workspace& workspace_;
    TourEditor& tourEditor_;
    DeviceOptions device_;
    UnusedFieldWatch unusedFields_;
    std::string status_;
    Stopwatch sinceStatus_;
    std::filesystem::path lastScreenshot_;
    std::size_t failures_ = 0;
    std::list<FileTask> tasks_;
};

/// "orrery.png" in the working folder, or else "orrery-2.png" and so on.
std::filesystem::path freePictureName(const std::filesystem::path& alsoTaken = {});

}  // namespace orrery::engine::gui
