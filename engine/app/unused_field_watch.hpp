#pragma once

#include "engine/app/tour_editor.hpp"
#include "engine/app/workspace.hpp"

namespace orrery::engine::gui {

/// Waits until a stored file is on show, and then names its fields that have no effect.
class UnusedFieldWatch {
public:
    /// For a view or a comparison, with the camera that it gives its first pane.
    void watchView(std::string file, const std::shared_ptr<const Dataset>& dataset, const Camera& camera);
    void watchTour(std::string file, const std::shared_ptr<const Dataset>& dataset);

    /// Returns the notices once, and otherwise nothing.
    std::vector<std::string> poll(const Workspace& workspace, const TourEditor& tourEditor);

private:
    std::string file_;
    std::weak_ptr<const Dataset> dataset_;
    std::optional<Camera> camera_;  ///< Empty for a tour.
};

}  // namespace orrery::engine::gui
