#pragma once

#include "engine/app/tour_editor.hpp"
#include "engine/app/workspace.hpp"

namespace orrery::engine::gui {

/// Waits until a stored file is on show, and then names its fields that have no effect.
class UnusedFieldWatch {
public:
    void watchView(std::string file, const std::shared_ptr<const Dataset>& dataset, const Camera& camera);
    void watchComparison(std::string file, Comparison comparison);
    void watchTour(std::string file, const std::shared_ptr<const Dataset>& dataset);

    /// Returns the notices once, and otherwise nothing.
    std::vector<std::string> poll(const Workspace& workspace, const TourEditor& tourEditor);

private:
    std::string file_;
    std::weak_ptr<const Dataset> dataset_;
    std::optional<Camera> camera_;  ///< Of a view.
    std::optional<Comparison> comparison_;
};

}  // namespace orrery::engine::gui
