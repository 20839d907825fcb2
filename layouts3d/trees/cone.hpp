#pragma once

#include <cstdint>
#include <optional>

#include <glm/vec3.hpp>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

enum class ConeOrientation : std::uint8_t { Down, Sideways };

struct ConeOptions {
    ConeOrientation orientation = ConeOrientation::Down;
    double height = 1;     ///< Stretches the cones along their axis.
    double spacing = 1;    ///< Room around each leaf.
    bool oneRing = false;  ///< Sets all children of a node on one ring, as the original does.
};

/// The cone tree of Robertson, Mackinlay and Card (1991), sized bottom-up after Carrière and Kazman (1995).
/// A node's children share a plane below it, and each subtree stays inside a cylinder around its top node
/// that no sibling's cylinder enters. So nothing overlaps, however any cone is turned about its axis.
/// O(n log n); the seed turns the whole tree.
Drawing coneTree(const Hierarchy& tree, const ConeOptions& options, std::uint64_t seed, Progress& progress);

/// The direction from a parent to its children's plane, if `cone` made the drawing.
std::optional<glm::dvec3> coneAxis(const LayoutChoice& layout);

}  // namespace orrery
