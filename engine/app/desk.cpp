#include "engine/app/desk.hpp"

namespace orrery::engine::gui {

std::vector<bool> Desk::updateWorkspace(double seconds, double aspect, bool handsOn) {
    std::vector<bool> changed = workspace.update(seconds, aspect, handsOn);
    director.follow(session().scene());
    if (workspace.takeReplacement()) director.dropOtherTours();
    return changed;
}

bool Desk::updateHelpers(double seconds, bool isEditing) {
    bool filmChanged = true;
    try {
        viewfinder.update(session());
        proximity.update(session());
        filmChanged = director.update(session(), seconds, isEditing);
    } catch (const Error& error) {
        workspace.error = error.what();
        director.stop(session());
    }
    guard.update();
    autosave.update();
    return filmChanged;
}

bool Desk::canUndo() const {
    return session().history().lastChange() || director.history().lastChange();
}

bool Desk::canRedo() const {
    return session().history().nextChange() || director.history().nextChange();
}

void Desk::undo() {
    director.noteEdits();
    if (director.history().lastChange() > session().history().lastChange()) {
        director.undo();
        errands.announce("Undid a change to the tour");
    } else {
        session().undo();
    }
}

void Desk::redo() {
    constexpr ChangeTime never = ChangeTime::max();
    if (director.history().nextChange().value_or(never) < session().history().nextChange().value_or(never)) {
        director.redo();
        errands.announce("Redid a change to the tour");
    } else {
        session().redo();
    }
}

}  // namespace orrery::engine::gui
