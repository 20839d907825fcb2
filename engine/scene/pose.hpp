#pragma once

#include <memory>

#include "engine/scene/detail_tree.hpp"
#include "engine/scene/subject.hpp"
#include "layouts3d/trees/cone_turn.hpp"

namespace orrery {

/// The circle through a node's outermost children.
struct ConeBase {
    glm::vec3 offset{};  ///< From the node to its centre.
    float radius = 0;    ///< 0 if the node has no cone.
};

/// A subject's drawing as it is on show: turned, folded and filtered, and sorted for drawing.
struct Pose {
    /// Hidden nodes have radius 0, and folded ones lie in the node that stands in for them.
    std::shared_ptr<const Drawing> drawing;
    NodeVector<NodeId> standIn;  ///< See findStandIns().
    std::uint32_t shownCount = 0;
    ConeAngles angles;
    glm::dvec3 coneAxis{};
    NodeVector<ConeBase> cones;  ///< Empty unless this is a cone tree.
    bool allCrossLinks = false;
    DetailTree detail;  ///< Empty for a large hyperbolic drawing, which is drawn outward from its focus.

    NodeId shownAs(NodeId node) const { return standIn.empty() ? node : standIn[node]; }
    bool shows(NodeId node) const { return shownAs(node) == node; }
};

Pose poseSubject(const Subject& subject, const Recipe& recipe, Progress& progress);

std::vector<EdgeId> edgesOnShow(const Subject& subject, const Pose& pose);

}  // namespace orrery
