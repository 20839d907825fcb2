#pragma once

#include <span>
#include <vector>

#include "engine/graphics/color.hpp"
#include "engine/graphics/rect.hpp"
#include "layouts3d/graph/ids.hpp"

namespace orrery::engine {

/// The part of a map's region that is in the picture: a convex polygon, clockwise on screen. In pixels.
struct GroundPatch {
    static constexpr std::uint32_t none = indexOf(noNode);

    NodeId node = noNode;
    bool isLeaf = false;
    /// It is one of several that paint a curved region. That also has a patch of its own, which is not
    /// painted.
    bool isFacet = false;
    std::uint32_t outer = none;  ///< The index of the patch around it.
    std::uint32_t firstCorner = 0;
    std::uint32_t cornerCount = 0;
    Color color;  ///< Opaque, or transparent if it is not painted.
    Rect bounds;
    glm::vec2 centroid{};
    float area = 0;
    float inverseZ = 1;
    float occupancy = 1;  ///< How much of what the patches inside it leave holds nodes, and is no street.
};

/// The regions of a map, which lie behind everything else. Each is painted over those before it.
struct Ground {
    std::vector<GroundPatch> patches;
    std::vector<glm::vec2> corners;

    std::span<const glm::vec2> outlineOf(const GroundPatch& patch) const {
        return std::span(corners).subspan(patch.firstCorner, patch.cornerCount);
    }
    /// Adds a patch with this outline, which may run either way, and works out its measures. False if it has
    /// no area.
    bool add(GroundPatch patch, std::span<const glm::vec2> outline);
    bool contains(const GroundPatch& patch, glm::vec2 pixel) const;
    /// The innermost patch there, or null.
    const GroundPatch* patchAt(glm::vec2 pixel) const;
};

}  // namespace orrery::engine
