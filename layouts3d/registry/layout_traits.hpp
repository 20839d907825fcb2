#pragma once

#include <cstdint>
#include <optional>

#include <glm/vec3.hpp>

#include "layouts3d/drawing/options.hpp"

namespace orrery {

/// Which axis of a drawing points up in a picture.
enum class Stance : std::uint8_t {
    Free,      ///< It may be rolled any way.
    Level,     ///< y is up.
    Downward,  ///< A hierarchy along y, best seen from a little above.
    Sideways,  ///< A hierarchy along x, with its root at the left.
};

/// The side of a node on which its label is least in the way.
enum class LabelSide : std::uint8_t {
    Right,
    Left,
    Above,
    Below,
    Outward,  ///< Away from the drawing's centre.
};

/// The level planes on which a drawing's nodes lie.
enum class Planes : std::uint8_t {
    None,
    NodeLayers,     ///< One for each height that nodes have.
    ClusterLevels,  ///< One for the nodes, and above it one for each level of the clusters.
};

/// What a flat tree's axis from the root to the leaves measures. That axis is zoomed apart from the other.
enum class DepthAxis : std::uint8_t {
    None,
    Levels,
    Lengths,  ///< Branch lengths, along x. Each tip has a row, and each branch a square elbow.
};

/// How a layout's drawings are to be shown. The default suits coordinates of unknown origin.
struct LayoutTraits {
    Stance stance = Stance::Free;
    std::optional<glm::dvec3> coneAxis;  ///< In a cone tree, the direction from a parent to its children.
    LabelSide leafLabels = LabelSide::Right;
    LabelSide innerLabels = LabelSide::Right;
    Planes planes = Planes::None;
    bool mapsClusters = false;        ///< Each outermost cluster has a region of its own, as seen along z.
    bool mapsSubtrees = false;        ///< Each subtree has a region of its own on a surface.
    std::optional<glm::dvec3> front;  ///< The direction to look in, if the layout is made for one.
    DepthAxis depthAxis = DepthAxis::None;
};

/// Looks the layout up in the registry. An option that is missing or invalid counts as its default.
LayoutTraits traitsOf(const LayoutChoice& choice);

}  // namespace orrery
