#pragma once

#include <span>

#include "layouts3d/clustering/cluster_tree.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/trees/circle_packing.hpp"

// The regions of `cluster-levels` are discs in x and z. They follow from the nodes' places by a rule that
// turns with them, so a drawing file needs to hold nothing else.

namespace orrery::clustering {

/// The room that a node takes, in its radii.
inline constexpr double footprint = 1.5;

/// About the centre of the contents' area, with `margin` to spare. There must be some.
Circle regionAround(std::span<const Circle> contents, double margin);

/// The drawing's largest radius.
double regionMargin(const Drawing& drawing);

/// Each is around the cluster's own members and its children's regions. An empty cluster's has radius 0.
ClusterVector<Circle> regionsOf(const ClusterTree& tree, const Drawing& drawing);

inline glm::dvec2 onFloor(const glm::dvec3& point) {
    return {point.x, point.z};
}

inline glm::dvec3 atHeight(const glm::dvec2& point, double height) {
    return {point.x, height, point.y};
}

}  // namespace orrery::clustering
