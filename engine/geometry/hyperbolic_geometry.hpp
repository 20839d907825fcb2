#pragma once

#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// Hyperbolic space shown in a ball. The camera stays outside it, and its vantage moves the tree within.
class HyperbolicGeometry final : public Geometry {
public:
    HyperbolicGeometry();

    Camera openingView(const Scene& scene, const PictureFormat& format) const override;
    Camera wholeView(const Scene& scene, const Camera& camera, const PictureFormat& format) const override;
    Camera nodeView(const Scene& scene, NodeId node, const Camera& camera,
                    const PictureFormat& format) const override;
    std::optional<Camera> groupView(const Scene& scene, std::span<const NodeId> nodes, const Camera& camera,
                                    double aspect) const override;

    NodeId focusOf(const Camera& camera) const override { return camera.vantage.anchor; }
    Flight flight(const Scene& scene, const Camera& from, const Camera& to) const override;
    void move(Camera& camera, const NavigationStep& step) const override;
    ZoomTarget aimZoom(Camera& camera, const NavigationStep& step) const override;

    std::unique_ptr<MarkStream> traverse(const Transition& transition, const Camera& camera,
                                         DrawList& drawList) const override;
    NodeId representativeOf(const LaidOutGraph& laidOut, ClusterId cluster) const override;
    std::shared_ptr<const Drawing> drawingSeenBy(const Scene& scene, const Camera& camera) const override;
    Drawing drawingToExport(const Scene& scene, const Drawing& drawing, const Camera& camera) const override;
};

inline H3Tree h3Of(const Scene& scene) {
    return {scene.tree(), scene.laidOut->drawing->steps};
}

}  // namespace orrery::engine
