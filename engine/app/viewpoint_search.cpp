#include "engine/app/viewpoint_search.hpp"

#include <algorithm>

#include "engine/scene/framing.hpp"

namespace orrery::engine::gui {

bool ViewpointSearch::suits(const Scene& scene) {
    return scene.laidOut->hasViewpoints() && !scene.laidOut->isDraft && scene.visible->shownCount > 1;
}

const std::vector<Viewpoint>* ViewpointSearch::views(const Session& session) {
    const std::shared_ptr<const Scene> scene = session.transition().sharedScene();
    const ViewpointOptions options{measure, scene->visible->stance};
    return views_.request(
        {scene->visible, {static_cast<double>(measure)}},
        [scene, options](Progress& progress) { return findViewpoints(exhibitOf(*scene), options, progress); },
        session.wake());
}

void ViewpointSearch::update(Session& session) {
    if (!wantsFlight_) return;
    if (!suits(session.scene())) {
        wantsFlight_ = false;
        session.frameAll();
        return;
    }
    const std::vector<Viewpoint>* found = views(session);
    if (!found) return;
    wantsFlight_ = false;
    const glm::dvec3 forward = session.cameraAtRest().forward();
    const auto here = std::ranges::find_if(
        *found, [&](const Viewpoint& view) { return glm::dot(view.direction, forward) > 0.9995; });
    const bool goesOn = here != found->end() && here + 1 != found->end() && session.framesWhole();
    session.flyTo(viewFrom(session.scene(), goesOn ? here[1] : found->front(), session.format()), true);
}

}  // namespace orrery::engine::gui
