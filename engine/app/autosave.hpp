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
    /// Deletes the recovery copy. Call it when the user has agreed to quit; otherwise the copy stays.
    void removeCopy();

    /// Describes each piece of work that an earlier window has left. Empty if there is none.
    const std::vector<std::string>& offer() const { return offer_; }
    // These three answer the offer.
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
