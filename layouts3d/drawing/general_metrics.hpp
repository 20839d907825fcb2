#pragma once

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// What can be measured of any drawing. All zero for an empty graph.
struct GeneralMetrics {
    glm::dvec3 extent{};               ///< The sides of the box around the nodes' centres.
    double extentInSmallestRadii = 0;  ///< The longest of them over the smallest node's radius.
    double totalEdgeLength = 0;        ///< Along the bends.
    double meanEdgeLength = 0;
    double maxEdgeLength = 0;
    double edgeLengthDeviation = 0;
};

/// Along its bends.
double edgeLength(const Graph& graph, const Drawing& drawing, EdgeId edge);

GeneralMetrics measureGeneral(const Graph& graph, const Drawing& drawing);

}  // namespace orrery
