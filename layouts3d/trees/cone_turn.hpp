#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include <glm/gtc/quaternion.hpp>

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

/// By how many radians each of some cones is turned about its axis.
using ConeAngles = std::map<NodeId, double>;

/// The angles that put every node on the path to `node` on the `front` side of its parent's cone.
ConeAngles anglesToFront(const Hierarchy& tree, const Drawing& drawing, glm::dvec3 axis, NodeId node,
                         glm::dvec3 front);

/// A cone tree on its way from one set of angles to another. Finding a node takes constant time, so an
/// animation costs only as much as the nodes it shows.
class ConeTurn {
public:
    ConeTurn(const Hierarchy& tree, const Drawing& drawing, glm::dvec3 axis, const ConeAngles& from,
             const ConeAngles& to);

    void setProgress(double share);

    /// Where a point goes that turns with the node's children. The node is such a point too, being on the
    /// axis.
    glm::dvec3 carried(NodeId node, glm::dvec3 point) const {
        const Cone& cone = cones_[innermostCone_[node]];
        return cone.turnedApex + cone.rotation * (point - cone.apex);
    }

    /// From where the node's cone will end up back to where it is now.
    glm::dquat stillToTurn(NodeId node) const {
        const Cone& cone = cones_[innermostCone_[node]];
        return cone.rotation * glm::angleAxis(-cone.toAngle, axis_);
    }

private:
    struct Cone {
        std::uint32_t outer = 0;
        double fromAngle = 0;
        double toAngle = 0;
        glm::dvec3 apex{};
        glm::dvec3 turnedApex{};
        glm::dquat rotation{1, 0, 0, 0};
    };

    glm::dvec3 axis_;
    std::vector<Cone> cones_{Cone()};  ///< Outer ones first; the first never moves.
    NodeVector<std::uint32_t> innermostCone_;
};

}  // namespace orrery
