#include "engine/app/autosave.hpp"

namespace orrery::engine::gui {
namespace {

constexpr double autosaveInterval = 0.25;

bool isSameWork(const UnsavedWork& a, const UnsavedWork& b) {
    return a.tours == b.tours && (a.comparison && b.comparison ? a.comparison->holdsSameWork(*b.comparison)
                                                               : !a.comparison && !b.comparison);
}

}  // namespace

Autosave::Autosave(Workspace& workspace, TourEditor& tourEditor, FileTasks& fileTasks,
                   std::filesystem::path parent)
    : workspace_(workspace),
      tourEditor_(tourEditor),
      fileTasks_(fileTasks),
      parent_(std::move(parent)),
      abandoned_(RecoveryFolder::findAbandoned(parent_)) {
    if (abandoned_) offer_ = abandoned_->describe();
}

void Autosave::update() {
    try {
        if (writing_ && writing_->isDone()) std::exchange(writing_, nullptr)->take();
        isDue_ = own_ || tourEditor_.hasUnsaved() || workspace_.isUnsaved();
        if (!isDue_ || writing_ || sinceCheck_.seconds() < autosaveInterval) return;
        isDue_ = false;
        sinceCheck_ = {};
        collect();
    } catch (const std::exception&) {
        if (!std::exchange(hasWarned_, true))
            workspace_.error =
                "No recovery copy can be kept, so save your work soon: " + describeCurrentException();
    }
}

void Autosave::collect() {
    UnsavedWork work{tourEditor_.unsaved()};
    if (workspace_.isUnsaved()) {
        if (workspace_.isOpening()) return;
        work.comparison = workspace_.snapshot();
    }
    if (work.empty()) {
        removeCopy();
    } else if (!isSameWork(work, written_)) {
        written_ = std::move(work);
        if (!own_) own_ = RecoveryFolder::create(parent_);
        writing_ = std::make_unique<Task<void>>(
            [folder = own_, copy = written_](Progress&) { folder->write(copy); }, workspace_.active().wake());
    }
}

std::optional<double> Autosave::secondsUntilDue() const {
    // The end of a write wakes the window anyway.
    return isDue_ && !writing_ ? std::optional(autosaveInterval - sinceCheck_.seconds()) : std::nullopt;
}

void Autosave::removeCopy() {
    writing_.reset();
    written_ = {};
    if (own_) std::exchange(own_, nullptr)->remove();
}

void Autosave::restore() {
    fileTasks_.restore(abandoned_, [this, folder = abandoned_] {
        // The work is still unsaved, so its copy goes on as this window's own.
        removeCopy();
        own_ = folder;
    });
    postponeOffer();
}

void Autosave::discardOffer() {
    abandoned_->remove();
    postponeOffer();
}

void Autosave::postponeOffer() {
    abandoned_.reset();
    offer_.clear();
}

}  // namespace orrery::engine::gui
