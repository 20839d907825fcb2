#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "layouts3d/graph/ids.hpp"

namespace orrery {

/// Lays a plane map onto a surface in space, keeping its areas.
struct Surface {
    enum class Shape : std::uint8_t {
        Upright,  ///< The plane z = 0.
        Level,    ///< The plane y = 0. Seen from above with -z up, it looks like the upright one.
        Dome,     ///< The upper half of a sphere around the origin, by Lambert's azimuthal projection.
        Globe,    ///< A sphere without its polar caps, by Lambert's cylindrical projection.
    };

    Shape shape = Shape::Upright;
    double radius = 0;  ///< Of a dome or globe.

    bool isCurved() const { return shape == Shape::Dome || shape == Shape::Globe; }
    /// The unit vector that points away from the surface.
    glm::dvec3 normalAt(glm::dvec2 point) const;
    glm::dvec3 pointAt(glm::dvec2 point, double height = 0) const;
    /// At how many times `step` a ray first meets the whole plane or sphere, if it does.
    std::optional<double> hit(glm::dvec3 origin, glm::dvec3 step) const;

    /// A globe's map reaches this far north and south, in radians.
    static constexpr double globeLatitude = 0.96;
    /// The cosine of the latitude at which a globe's map is not stretched.
    static constexpr double globeParallel = 0.757;
};

/// The convex part of a map that holds a subtree.
struct SubtreeRegion {
    NodeId node = noNode;
    NodeId outer = noNode;  ///< The node of the smallest region around this one.
    glm::dvec2 centre{};
    float area = 0;
    float reach = 0;  ///< From the centre to the farthest corner.
    std::uint32_t firstCorner = 0;
    std::uint32_t cornerCount = 0;
};

/// The outlines of a map of a hierarchy. A subtree that is nearly all of its parent's shares that one's
/// region, and the smallest subtrees of a huge tree have none.
struct SubtreeRegions {
    Surface surface;
    double leafRadius = 0;           ///< That of a leaf of the mean weight.
    std::string weight;              ///< The attribute that areas follow; empty for the number of leaves.
    NodeVector<float> weights;       ///< What each subtree weighs by that attribute, if there is one.
    std::vector<SubtreeRegion> all;  ///< By `outer`, and then the largest first.
    std::vector<glm::vec2> corners;  ///< Counterclockwise, from their region's centre.

    /// The regions directly inside that of this node, or with noNode the outermost ones.
    std::span<const SubtreeRegion> inside(NodeId outer) const;
    std::span<const glm::vec2> outlineOf(const SubtreeRegion& region) const {
        return std::span(corners).subspan(region.firstCorner, region.cornerCount);
    }
};

}  // namespace orrery
