#pragma once

#include <vector>

#include "engine/app/autosave.hpp"
#include "engine/app/camera_controller.hpp"
#include "engine/app/close_guard.hpp"
#include "engine/app/proximity.hpp"
#include "engine/app/viewpoint_search.hpp"

namespace orrery::engine::gui {

/// Everything that the keys and the panel can act on.
struct AppState {
    AppState(const Style& style, const std::function<void()>& wake, const DeviceOptions& device,
             std::filesystem::path recoveryFolder)
        : workspace(style, wake),
          fileTasks(workspace, tourEditor, device),
          guard(workspace, tourEditor, fileTasks),
          autosave(workspace, tourEditor, fileTasks, std::move(recoveryFolder)) {}

    Session& session() const { return workspace.active(); }
    void toggleFullScreen() { showsPanel = std::exchange(isFullScreen, !isFullScreen); }

    /// Updates the panes; see Workspace::update(). The tour editor then follows the graph on show.
    std::vector<bool> updateWorkspace(double seconds, const PictureFormat& format, bool isInteracting);
    /// Updates everything but the workspace; see TourEditor::update(). An error is reported through the
    /// workspace.
    bool updateHelpers(double seconds, bool isEditing);

    /// Undo and redo cover the active pane's view and the tour, in the order in which they were changed.
    bool canUndo() const;
    bool canRedo() const;
    void undo();
    void redo();

    Workspace workspace;
    TourEditor tourEditor;
    FileTasks fileTasks;
    CloseGuard guard;
    Autosave autosave;
    ViewpointSearch viewpointSearch;
    ProximityOpener proximity;
    CameraController cameraController;
    NodeId menuWantedFor = noNode;  ///< In the whole graph. The panel opens that node's menu.
    bool wantsSearch = false;       ///< The panel gives the keyboard to its search field.
    bool showsPanel = true;
    bool isFullScreen = false;
    bool wantsScreenshot = false;
};

}  // namespace orrery::engine::gui
