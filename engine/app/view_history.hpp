#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "engine/app/history.hpp"
#include "engine/scene/view.hpp"

namespace orrery::engine::gui {

/// Turns the views that a pane comes to rest at into steps to undo.
class ViewHistory {
public:
    /// Consecutive changes of the kind `Playback` make one step.
    enum class Change : std::uint8_t { Edit, Playback };

    explicit ViewHistory(View first) : present_(std::move(first)) {}

    /// A move of the camera is a step only if this was called since the last note().
    void markCameraMovedByUser() { cameraMovedByUser_ = true; }

    /// Makes a step if the view differs from the last one noted and is of the same source.
    void note(View view, Change change) {
        view.camera.fisheye.reset();
        const bool moved = std::exchange(cameraMovedByUser_, false) && view.camera != present_.camera;
        if (view.settings.source == present_.settings.source &&
            (moved || view.settings != present_.settings)) {
            const bool continuesRun =
                std::exchange(lastChange_, change) == Change::Playback && change == Change::Playback;
            if (!continuesRun) steps_.remember(present_);
        }
        present_ = std::move(view);
    }

    /// Forgets all steps unless they are of this source.
    void keepOnly(const Source& source) {
        if (source != present_.settings.source) steps_ = {};
    }

    const History<View>& steps() const { return steps_; }

    /// Both return the view to go to, if there is one.
    std::optional<View> undo() { return goTo(steps_.back(present_)); }
    std::optional<View> redo() { return goTo(steps_.forward(present_)); }

private:
    std::optional<View> goTo(std::optional<View> view) {
        if (view) {
            present_ = *view;
            lastChange_ = Change::Edit;
        }
        return view;
    }

    History<View> steps_;
    View present_;
    Change lastChange_ = Change::Edit;
    bool cameraMovedByUser_ = false;
};

}  // namespace orrery::engine::gui
