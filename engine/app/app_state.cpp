#include "engine/app/app_state.hpp"

namespace orrery::engine::gui {

std::vector<bool> AppState::updateWorkspace(double seconds, const PictureFormat& format, bool isInteracting) {
    std::vector<bool> changed = workspace.update(seconds, format, isInteracting);
    tourEditor.follow(session().scene());
    if (workspace.takeReplacement()) tourEditor.dropOtherTours();
    return changed;
}

bool AppState::updateHelpers(double seconds, bool isEditing) {
    bool filmChanged = true;
    try {
        viewpointSearch.update(session());
        proximity.update(session());
        filmChanged = tourEditor.update(session(), seconds, isEditing);
    } catch (const Error& error) {
        workspace.error = error.what();
        tourEditor.stop(session());
    }
    guard.update();
    autosave.update();
    return filmChanged;
}

bool AppState::canUndo() const {
    return session().history().lastChange() || tourEditor.history().lastChange();
}

bool AppState::canRedo() const {
    return session().history().nextChange() || tourEditor.history().nextChange();
}

void AppState::undo() {
    tourEditor.noteEdits();
    if (tourEditor.history().lastChange() > session().history().lastChange()) {
        tourEditor.undo();
        fileTasks.announce("Undid a change to the tour");
    } else {
        session().undo();
    }
}

void AppState::redo() {
    constexpr ChangeTime never = ChangeTime::max();
    if (tourEditor.history().nextChange().value_or(never) <
        session().history().nextChange().value_or(never)) {
        tourEditor.redo();
        fileTasks.announce("Redid a change to the tour");
    } else {
        session().redo();
    }
}

}  // namespace orrery::engine::gui
