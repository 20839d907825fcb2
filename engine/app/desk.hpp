#pragma once

#include <vector>

#include "engine/app/errands.hpp"
#include "engine/app/pilot.hpp"
#include "engine/app/proximity.hpp"
#include "engine/app/viewfinder.hpp"

namespace orrery {

/// Everything that the keys and the panel can act on.
struct Desk {
    Desk(const Style& style, const std::function<void()>& wake, const DeviceOptions& device)
        : workspace(style, wake), errands(workspace, director, device) {}

    Session& session() const { return workspace.active(); }
    void toggleFullScreen() { showsPanel = std::exchange(isFullScreen, !isFullScreen); }

    Workspace workspace;
    Director director;
    Errands errands;
    Viewfinder viewfinder;
    ProximityOpener proximity;
    Pilot pilot;
    bool showsPanel = true;
    bool isFullScreen = false;
    bool wantsScreenshot = false;
    bool wantsToQuit = false;
};

}  // namespace orrery
