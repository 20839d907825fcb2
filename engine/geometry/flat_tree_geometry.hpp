#pragma once

#include "engine/geometry/euclidean_geometry.hpp"

namespace orrery::engine {

/// The plane of a flat tree with a line for each level. A large tree is wide for its leaves, so its levels
/// are far apart for a family. Closer up, the camera therefore squeezes the axis from the root to the leaves.
class FlatTreeGeometry : public EuclideanGeometry {
public:
    Camera nodeView(const Scene& scene, NodeId node, const Camera& camera,
                    const PictureFormat& format) const override;
    std::optional<Camera> groupView(const Scene& scene, std::span<const NodeId> nodes, const Camera& camera,
                                    double aspect) const override;
    ZoomTarget aimZoom(Camera& camera, const NavigationStep& step) const override;
    void zoom(Camera& camera, const NavigationStep& step, const ZoomTarget& target,
              double factor) const override;
};

}  // namespace orrery::engine
