#include "engine/app/unused_field_watch.hpp"

#include "engine/app/unused_comparison_fields.hpp"
#include "engine/film/unused_fields.hpp"

namespace orrery::engine::gui {

void UnusedFieldWatch::watchView(std::string file, const std::shared_ptr<const Dataset>& dataset,
                                 const Camera& camera) {
    watchTour(std::move(file), dataset);
    camera_ = camera;
}

void UnusedFieldWatch::watchComparison(std::string file, Comparison comparison) {
    watchTour(std::move(file), comparison.panes.front().dataset);
    comparison_ = std::move(comparison);
}

void UnusedFieldWatch::watchTour(std::string file, const std::shared_ptr<const Dataset>& dataset) {
    file_ = std::move(file);
    dataset_ = dataset;
    camera_.reset();
    comparison_.reset();
}

std::vector<std::string> UnusedFieldWatch::poll(const Workspace& workspace, const TourEditor& tourEditor) {
    const std::shared_ptr<const Dataset> dataset = dataset_.lock();
    if (!dataset || workspace.pane(0).scene().laidOut->whole() != dataset) return {};
    std::vector<Unused> unused;
    if (camera_ || comparison_) {
        Scenes scenes;
        for (std::size_t pane = 0; pane < workspace.size(); ++pane) {
            if (!workspace.pane(pane).isSettled()) return {};
            scenes.push_back(workspace.pane(pane).transition().sharedScene());
        }
        if (camera_) {
            unused = unusedSettings(scenes);
            std::ranges::move(unusedInWindow(*scenes.front(), *camera_, "camera"),
                              std::back_inserter(unused));
        } else if (comparison_ && comparison_->panes.size() == scenes.size()) {
            unused = unusedFields(*comparison_, scenes, workspace.active().format());
        }
    } else {
        const std::optional<Film>& film = tourEditor.film();
        if (!film || film->sceneOf(0)->laidOut->whole() != dataset) return {};
        unused = unusedFields(*film, {});
    }
    dataset_.reset();
    comparison_.reset();
    std::vector<std::string> notices;
    notices.reserve(unused.size());
    for (const Unused& field : unused) notices.push_back(file_ + ": " + field.notice());
    return notices;
}

}  // namespace orrery::engine::gui
