#include "layouts3d/trees/cone_turn.hpp"

#include <cmath>
#include <numbers>

namespace orrery {
namespace {

double shortest(double angle) {
    return std::remainder(angle, 2 * std::numbers::pi);
}

double angleOf(const ConeAngles& angles, NodeId node) {
    const auto found = angles.find(node);
    return found == angles.end() ? 0 : found->second;
}

}  // namespace

ConeAngles anglesToFront(const Hierarchy& tree, const Drawing& drawing, glm::dvec3 axis, NodeId node,
                         glm::dvec3 front) {
    ConeAngles angles;
    double turnedAbove = 0;
    for (const NodeId child : tree.pathTo(node)) {
        const NodeId parent = tree.parent[child];
        if (parent == noNode) continue;
        glm::dvec3 outward = drawing.positions[child] - drawing.positions[parent];
        outward -= glm::dot(outward, axis) * axis;
        if (glm::length(outward) < 0.01 * drawing.radii[child]) continue;
        const double turned =
            std::atan2(glm::dot(glm::cross(outward, front), axis), glm::dot(outward, front));
        angles[parent] = shortest(turned - turnedAbove);
        turnedAbove = turned;
    }
    return angles;
}

ConeTurn::ConeTurn(const Hierarchy& tree, const Drawing& drawing, glm::dvec3 axis, const ConeAngles& from,
                   const ConeAngles& to)
    : axis_(axis), innermostCone_(tree.order.size()) {
    constexpr std::uint32_t turns = 1;
    for (const ConeAngles* angles : {&from, &to})
        for (const auto& entry : *angles) innermostCone_[entry.first] = turns;

    // Each cone takes the shortest way as the viewer sees it. Adding up the shortest ways relative to the
    // parents would spin a deep cone many times over.
    for (const NodeId node : tree.order) {
        const std::uint32_t outer = tree.parent[node] == noNode ? 0 : innermostCone_[tree.parent[node]];
        const bool ownCone = innermostCone_[node] == turns;
        innermostCone_[node] = ownCone ? static_cast<std::uint32_t>(cones_.size()) : outer;
        if (!ownCone) continue;
        const double start = cones_[outer].fromAngle + angleOf(from, node);
        const double end = cones_[outer].toAngle + angleOf(to, node);
        cones_.push_back({outer, start, start + shortest(end - start), drawing.positions[node]});
    }
    setProgress(1);
}

void ConeTurn::setProgress(double share) {
    for (Cone& cone : cones_) {
        const Cone& outer = cones_[cone.outer];
        cone.turnedApex = outer.turnedApex + outer.rotation * (cone.apex - outer.apex);
        cone.rotation = glm::angleAxis(std::lerp(cone.fromAngle, cone.toAngle, share), axis_);
    }
}

}  // namespace orrery
