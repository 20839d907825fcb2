#pragma once

#include <vector>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/regions.hpp"
#include "layouts3d/trees/convex_polygon.hpp"
#include "layouts3d/trees/subtree_weights.hpp"

namespace orrery {

/// A node's part of a map.
struct MapPlace {
    glm::dvec2 position{};  ///< The middle of a cell that is the node's alone.
    glm::vec2 toCentre{};   ///< From there to the middle of its subtree's region.
    float cellRoom = 0;     ///< The radius of a circle that fits the cell around `position`.
    /// The same around the region's middle. If the node shares the region, the circle keeps off what is not
    /// in its own subtree.
    float regionRoom = 0;

    glm::dvec2 centre() const { return position + glm::dvec2(toCentre); }
};

/// Apart from MapPlace, which it would make a quarter larger.
struct MapRole {
    bool sharesRegion = false;  ///< The node is an inner one, and its region is its parent's.
    bool keepsToCell = true;    ///< It is a leaf, or lies in or below a long chain of its region.
};

struct RegionMap {
    std::vector<MapPlace> places;  ///< By rank.
    std::vector<MapRole> roles;    ///< By rank.
    SubtreeRegions regions;
};

/// The area that a subtree of this weight needs with its streets, if a leaf of weight 1 is to have area 1.
double areaWithStreets(double weight);

/// The same for the whole forest.
double areaWithStreets(const Hierarchy& tree, const SubtreeWeights& weights);

/// Divides a polygon of that area among the subtrees, top-down by straight cuts. Each gets a convex region
/// that follows its weight, with streets between siblings, and each node a cell inside it. O(n log n).
RegionMap mapRegions(const Hierarchy& tree, const SubtreeWeights& weights, convex::Corners polygon,
                     Progress& progress);

}  // namespace orrery
