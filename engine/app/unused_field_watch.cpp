#include "engine/app/unused_field_watch.hpp"

#include "engine/film/unused_fields.hpp"

namespace orrery::engine::gui {

void UnusedFieldWatch::watchView(std::string file, const std::shared_ptr<const Dataset>& dataset,
                                 const Camera& camera) {
    watchTour(std::move(file), dataset);
    camera_ = camera;
}

void UnusedFieldWatch::watchTour(std::string file, const std::shared_ptr<const Dataset>& dataset) {
    file_ = std::move(file);
    dataset_ = dataset;
    camera_.reset();
}

std::vector<std::string> UnusedFieldWatch::poll(const Workspace& workspace, const TourEditor& tourEditor) {
    const std::shared_ptr<const Dataset> dataset = dataset_.lock();
    if (!dataset || workspace.pane(0).scene().laidOut->dataset != dataset) return {};
    std::vector<Unused> unused;
    if (camera_) {
        Scenes scenes;
        for (std::size_t pane = 0; pane < workspace.size(); ++pane) {
            if (!workspace.pane(pane).isSettled()) return {};
            scenes.push_back(workspace.pane(pane).transition().sharedScene());
        }
        unused = unusedInView(scenes, *camera_);
        if (camera_->fisheye)
            unused.push_back({"camera.fisheye", "in the window the fisheye follows the cursor"});
    } else {
        const std::optional<Film>& film = tourEditor.film();
        if (!film || film->sceneOf(0)->laidOut->dataset != dataset) return {};
        unused = unusedFields(*film, {});
    }
    dataset_.reset();
    std::vector<std::string> notices;
    notices.reserve(unused.size());
    for (const Unused& field : unused) notices.push_back(file_ + ": " + field.notice());
    return notices;
}

}  // namespace orrery::engine::gui
