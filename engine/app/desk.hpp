#pragma once

#include <vector>

#include "engine/app/autosave.hpp"
#include "engine/app/close_guard.hpp"
#include "engine/app/pilot.hpp"
#include "engine/app/proximity.hpp"
#include "engine/app/viewfinder.hpp"

namespace orrery::engine::gui {

/// Everything that the keys and the panel can act on.
struct Desk {
    Desk(const Style& style, const std::function<void()>& wake, const DeviceOptions& device,
         std::filesystem::path recoveryFolder)
        : workspace(style, wake),
          errands(workspace, director, device),
          guard(workspace, director, errands),
          autosave(workspace, director, errands, std::move(recoveryFolder)) {}

    Session& session() const { return workspace.active(); }
    void toggleFullScreen() { showsPanel = std::exchange(isFullScreen, !isFullScreen); }

    /// See Workspace::update(). The next input then edits the tour of whichever graph is on show.
    std::vector<bool> updateWorkspace(double seconds, double aspect, bool handsOn);
    /// Lets all but the workspace follow what has happened; see Director::update(). An error goes to the
    /// workspace.
    bool updateHelpers(double seconds, bool isEditing);

    /// Through the changes to the active pane's view and to the tour, in the order in which they were made.
    bool canUndo() const;
    bool canRedo() const;
    void undo();
    void redo();

    Workspace workspace;
    Director director;
    Errands errands;
    CloseGuard guard;
    Autosave autosave;
    Viewfinder viewfinder;
    ProximityOpener proximity;
    Pilot pilot;
    bool showsPanel = true;
    bool isFullScreen = false;
    bool wantsScreenshot = false;
};

}  // namespace orrery::engine::gui
