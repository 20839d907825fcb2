#include "layouts3d/circular/arcs.hpp"

#include <algorithm>
#include <array>
#include <complex>
#include <map>
#include <utility>

#include <glm/geometric.hpp>

namespace orrery {
namespace {

/// Odd, so that no bend lies at the apex, through which a diameter may pass.
constexpr int arcPieces = 13;

/// The Möbius map that carries a diameter onto the line from a to b.
std::array<glm::dvec3, arcPieces - 1> arcBetween(const glm::dvec3& a, const glm::dvec3& b) {
    const double radius = glm::length(a);
    const glm::dvec3 along = glm::normalize(b - a);
    const glm::dvec3 across(-along.y, along.x, 0);
    const double apex = glm::dot(a, across) / (radius + glm::distance(a, b) / 2);
    std::array<glm::dvec3, arcPieces - 1> points{};
    for (int piece = 1; piece < arcPieces; ++piece) {
        const double t = 2.0 * piece / arcPieces - 1;
        const auto point = radius * std::complex(t, apex) / std::complex(1.0, -apex * t);
        points[piece - 1] = point.real() * along + point.imag() * across;
        points[piece - 1].z = 0;
    }
    return points;
}

}  // namespace

Bends bowChords(const Graph& graph, const NodeVector<glm::dvec3>& positions, double straightUpTo) {
    Bends bends;
    std::map<std::pair<NodeId, NodeId>, int> drawn;
    for (const Edge& edge : graph.edges) {
        const glm::dvec3 a = positions[edge.source];
        const glm::dvec3 b = positions[edge.target];
        if (glm::distance(a, b) <= straightUpTo) {
            bends.append({});
            continue;
        }
        auto points = arcBetween(a, b);
        // Each parallel edge bulges a little farther than the last, and none by more than a node's width.
        const double earlier = drawn[std::minmax(edge.source, edge.target)]++;
        const NodeId first = std::min(edge.source, edge.target);
        const glm::dvec3 along = glm::normalize(positions[edge.opposite(first)] - positions[first]);
        const glm::dvec3 bulge = earlier / (earlier + 2) * glm::dvec3(-along.y, along.x, 0);
        for (int piece = 1; piece < arcPieces; ++piece)
            points[piece - 1] += 4.0 * piece * (arcPieces - piece) / (arcPieces * arcPieces) * bulge;
        bends.append(points);
    }
    return bends.points.empty() ? Bends{} : bends;
}

}  // namespace orrery
