#pragma once

#include <span>
#include <vector>

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/layered/layer_graph.hpp"

namespace orrery {

inline constexpr float layeredRadius = 0.5F;
/// No edge comes nearer than this to the centre of a node that is not its own.
inline constexpr double edgeClearance = 0.7;

/// How the layers are to be spread out.
struct Proportions {
    double depthPerBreadth = 1;     ///< Of the whole drawing, as far as the gaps allow.
    std::vector<double> leastGaps;  ///< Below each layer; 3 or more.
    double leastSlope = 0.5;  ///< The shape of the whole gives way if typical segments would be flatter.
};

/// Sets the layers apart and draws the edges, with the first layer at y = 0. `across` gives each vertex's x
/// before a deep, narrow drawing is widened. The polylines cross exactly where the segments of `order` do.
Drawing routeEdges(const LayerGraph& graph, const LayerOrder& order, std::vector<double> across,
                   const Proportions& proportions);

/// Moves apart, along `direction`, parallel edges that have the same bends and so would hide one another.
void partTwinEdges(const Graph& graph, const glm::dvec3& direction, Bends& bends);

}  // namespace orrery
