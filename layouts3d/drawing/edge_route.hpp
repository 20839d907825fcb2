#pragma once

#include <vector>

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// An edge's whole polyline from source to target, of two points at least. It ends at a node's position, or
/// at its port if the node is a box.
inline std::vector<glm::dvec3> edgeRoute(const Graph& graph, const Drawing& drawing, EdgeId edge) {
    const auto [source, target] = graph.edges[edge];
    const auto bends = drawing.bends[edge];
    std::vector<glm::dvec3> route;
    route.reserve(bends.size() + 2);
    if (!drawing.isBox(source) || bends.empty()) route.push_back(drawing.positions[source]);
    route.insert(route.end(), bends.begin(), bends.end());
    if (!drawing.isBox(target) || route.size() < 2) route.push_back(drawing.positions[target]);
    return route;
}

}  // namespace orrery
