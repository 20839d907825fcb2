#pragma once

#include <optional>

#include "engine/app/history.hpp"
#include "engine/storage/stored.hpp"

namespace orrery::engine::gui {

/// A tour that is being edited, with its undo history and what has been saved of it.
class TourDocument {
public:
    TourDocument() = default;
    explicit TourDocument(TourOfGraph given) : content(std::move(given)), noted_(content.tour) {}

    /// The tour may be edited directly; call noteEdits() afterwards.
    TourOfGraph content;

    /// What has been edited since the last call becomes one step to undo.
    void noteEdits() {
        if (content.tour != noted_) history_.remember(std::exchange(noted_, content.tour));
    }
    const History<Tour>& history() const { return history_; }
    void undo() {
        noteEdits();
        goTo(history_.back(noted_));
    }
    void redo() {
        noteEdits();
        goTo(history_.forward(noted_));
    }

    /// Records that this state of the tour is saved, or can be made again.
    void markSaved(Tour tour) { saved_ = std::move(tour); }
    bool isUnsaved() const { return !content.tour.keyframes.empty() && content.tour != saved_; }
    /// The user has agreed to lose the tour as it is now.
    void release() { released_ = content.tour; }
    bool mayBeDropped() const { return !isUnsaved() || content.tour == released_; }

private:
    void goTo(const std::optional<Tour>& state) {
        if (state) content.tour = noted_ = *state;
    }

    Tour noted_;
    Tour saved_;
    Tour released_;
    History<Tour> history_;
};

}  // namespace orrery::engine::gui
