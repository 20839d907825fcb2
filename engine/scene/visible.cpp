#include "engine/scene/visible.hpp"

#include "layouts3d/clustering/closed_balls.hpp"

namespace orrery::engine {

VisibleDrawing::VisibleDrawing(const Scene& scene, const Drawing& drawing)
    : whole_(scene.graph()), drawing_(drawing) {
    const Subject& subject = *scene.subject;
    if (subject.redrawing) {
        visible_ = {subject.redrawing, &subject.redrawing->visible()};
        closed_ = subject.redrawing->lowered(drawing);
    } else if (const auto& contraction = scene.pose->contraction) {
        visible_ =
            std::make_shared<const VisibleGraph>(makeVisibleGraph(whole_, *subject.clusters(), *contraction));
        closed_ = closedDrawing(*subject.clusters(), *contraction, *visible_, drawing);
    }
}

}  // namespace orrery::engine
