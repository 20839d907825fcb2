#pragma once

#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// Ordinary space, in which the camera moves and the drawing stays. A flat drawing is panned and not orbited.
class EuclideanGeometry : public Geometry {
public:
    EuclideanGeometry() : Geometry({}) {}

    Camera openingView(const Scene& scene, const PictureFormat& format) const override;
    Camera wholeView(const Scene& scene, const Camera& camera, const PictureFormat& format) const override;
    Camera nodeView(const Scene& scene, NodeId node, const Camera& camera,
                    const PictureFormat& format) const override;
    std::optional<Camera> groupView(const Scene& scene, std::span<const NodeId> nodes, const Camera& camera,
                                    double aspect) const override;

    NodeId focusOf(const Camera& /*camera*/) const override { return noNode; }
    Flight flight(const Scene& /*scene*/, const Camera& from, const Camera& to) const override {
        return {from, to};
    }
    void move(Camera& camera, const NavigationStep& step) const override;
    ZoomTarget aimZoom(Camera& camera, const NavigationStep& step) const override;

    std::unique_ptr<MarkStream> traverse(const Transition& transition, const Camera& camera,
                                         DrawList& drawList) const override;
    NodeId representativeOf(const LaidOutGraph& laidOut, ClusterId cluster) const override {
        return laidOut.clusters()->centralMember(cluster);
    }
    std::shared_ptr<const Drawing> drawingSeenBy(const Scene& scene,
                                                 const Camera& /*camera*/) const override {
        return scene.visible->drawing;
    }
    Drawing drawingToExport(const Scene& /*scene*/, const Drawing& drawing,
                            const Camera& /*camera*/) const override {
        return drawing;
    }
};

}  // namespace orrery::engine
