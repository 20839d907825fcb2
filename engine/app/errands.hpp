#pragma once

#include <filesystem>
#include <list>

#include "engine/app/director.hpp"
#include "engine/app/workspace.hpp"
#include "engine/capture/still.hpp"

namespace orrery {

enum class FilePurpose : std::uint8_t {
    Open,
    AddDrawing,
    NodeShape,
    Export,
    SaveView,
    SaveTour,
    SaveComparison,
    Record
};

struct FileChoice {
    FilePurpose purpose;
    std::filesystem::path path;
};

/// Reads and writes files in the background.
class Errands {
public:
    Errands(Workspace& workspace, Director& director, DeviceOptions device)
        : workspace_(workspace), director_(director), device_(std::move(device)) {}

    /// A graph, a folder, or a stored view, tour or comparison.
    void open(const std::string& path);
    /// Opens a view or a tour on another graph than its own.
    void openOn(const std::filesystem::path& path, const Source& source);
    /// `shot` is the active pane's.
    void carryOut(const FileChoice& choice, const Shot& shot);
    /// Into the working folder, under a name that is free.
    void takeScreenshot(const Shot& shot);

    /// Acts on what has ended. True if the status has changed.
    bool update();
    /// The oldest that is under way, or null.
    Job* job() { return tasks_.empty() ? nullptr : &tasks_.front(); }
    /// What has just been done; empty after a few seconds.
    const std::string& status() const { return status_; }
    std::optional<double> secondsOfStatus() const;
    void announce(std::string words);

private:
    /// What is left to do on the window's thread.
    using Sequel = std::function<void()>;

    void start(std::function<Sequel(Progress&)> work);
    /// `work` returns a notice, which is usually empty.
    void write(const std::filesystem::path& path, std::function<std::string(Progress&)> work);
    void exportTo(const std::filesystem::path& path, const Shot& shot, const StillOptions& still);
    void record(const std::filesystem::path& path);
    Sequel readStoredFile(const std::filesystem::path& path, const std::optional<Source>& source,
                          Progress& progress);
    void tell(const std::vector<std::string>& notices);

    Workspace& workspace_;
    Director& director_;
    DeviceOptions device_;
    std::string status_;
    Stopwatch sinceStatus_;
    std::filesystem::path lastScreenshot_;
    std::list<Task<Sequel>> tasks_;
};

/// "orrery.png" in the working folder, or else "orrery-2.png" and so on.
std::filesystem::path freePictureName(const std::filesystem::path& alsoTaken = {});

}  // namespace orrery
