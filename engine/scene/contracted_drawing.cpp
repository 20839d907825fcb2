#include "engine/scene/contracted_drawing.hpp"

#include "layouts3d/clustering/closed_balls.hpp"

namespace orrery::engine {

ContractedDrawing::ContractedDrawing(const Scene& scene, const Drawing& drawing)
    : whole_(scene.graph()), drawing_(drawing) {
    const LaidOutGraph& laidOut = *scene.laidOut;
    if (laidOut.contractedLayout) {
        visible_ = {laidOut.contractedLayout, &laidOut.contractedLayout->visible()};
        closed_ = laidOut.contractedLayout->lowered(drawing);
    } else if (const auto& contraction = scene.visible->contraction) {
        visible_ =
            std::make_shared<const VisibleGraph>(makeVisibleGraph(whole_, *laidOut.clusters(), *contraction));
        closed_ = closedDrawing(*laidOut.clusters(), *contraction, *visible_, drawing);
    }
}

}  // namespace orrery::engine
