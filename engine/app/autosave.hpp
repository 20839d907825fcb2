#pragma once

#include "engine/app/file_tasks.hpp"
#include "engine/storage/recovery_folder.hpp"

namespace orrery::engine::gui {

/// Keeps a recovery copy of unsaved tours and comparisons, and offers the one that a crash has left.
class Autosave {
public:
    /// The copies are folders below `parent`.
    Autosave(Workspace& workspace, TourEditor& tourEditor, FileTasks& fileTasks,
             std::filesystem::path parent);

    /// Writes in the background if the work has changed, a few times a second at most.
    void update();
    /// When update() wants to be called again even if nothing happens; empty for never.
    std::optional<double> secondsUntilDue() const;
    bool isWriting() const { return writing_ != nullptr; }
    /// For a window that quits with the user's consent. Otherwise the copy stays.
    void removeCopy();

    /// What an earlier window has left, a phrase for each piece; empty if there is nothing to decide.
    const std::vector<std::string>& offer() const { return offer_; }
    // The three answers to it.
    void restore();
    void discardOffer();
    void postponeOffer();

private:
    void collect();

    Workspace& workspace_;
    TourEditor& tourEditor_;
    FileTasks& fileTasks_;
    std::filesystem::path parent_;
    std::shared_ptr<RecoveryFolder> abandoned_;
    std::vector<std::string> offer_;

    std::shared_ptr<RecoveryFolder> own_;
    UnsavedWork written_;
    Stopwatch sinceCheck_;
    bool isDue_ = false;
    bool hasWarned_ = false;
    std::unique_ptr<Task<void>> writing_;
};

}  // namespace orrery::engine::gui
