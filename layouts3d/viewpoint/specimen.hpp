#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <glm/mat3x3.hpp>
#include <glm/vec3.hpp>

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// What is to be looked at: all of a drawing, or some of its nodes and edges.
struct Exhibit {
    const Graph& graph;
    const Drawing& drawing;
    std::optional<std::span<const NodeId>> nodes;
    std::optional<std::span<const EdgeId>> edges;
};

/// An exhibit's nodes and straight pieces of edge, or an even sample of them, moved into the unit ball.
/// Two things meet by design, and so hide nothing, if they have a point in common to the last bit.
struct Specimen {
    struct Node {
        glm::vec3 place;
        float radius;
    };
    struct Segment {
        glm::vec3 from;
        glm::vec3 to;
        bool isBent = false;  ///< It is one of several pieces of its edge.
    };

    std::vector<Node> nodes;
    std::vector<Segment> segments;
    double nodeShare = 1;  ///< Of the exhibit's.
    double segmentShare = 1;

    bool isSample() const { return nodeShare < 1 || segmentShare < 1; }
    /// Keeps about this share of what it has.
    void thin(double share);
    /// As the eye sees it: x and y across the picture, and z along `direction`.
    Specimen seenAlong(const glm::dvec3& direction) const;
};

/// Takes time for what it samples only.
Specimen sampleExhibit(const Exhibit& exhibit, std::size_t mostNodes, std::size_t mostSegments);

struct PrincipalAxes {
    glm::dmat3 axes{1};   ///< In columns, the longest first.
    glm::dvec3 spread{};  ///< The standard deviation along each.
};

PrincipalAxes principalAxes(const Specimen& specimen);

/// Right, up and ahead in columns, for some upward direction that depends on `direction` alone.
glm::dmat3 anyFrameAlong(const glm::dvec3& direction);

}  // namespace orrery
