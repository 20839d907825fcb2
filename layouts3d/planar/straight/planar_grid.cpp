#include "layouts3d/planar/straight/planar_grid.hpp"

#include <cmath>
#include <ranges>

#include <glm/geometric.hpp>

#include "layouts3d/planar/straight/spreading.hpp"
#include "layouts3d/planar/topology/augmentation.hpp"
#include "layouts3d/planar/topology/shelling_order.hpp"

namespace orrery::planar {
namespace {

NodeVector<Point> shiftIntoPlace(const PlaneGraph& triangulation, const ShellingOrder& order) {
    // Until the end, x is relative to the node's anchor: its left neighbour on the contour, or what covered
    // it.
    NodeVector<Point> places(triangulation.nodeCount(), Point(0));
    NodeVector<NodeId> anchors(triangulation.nodeCount(), noNode);
    for (const auto& shell : std::span(order.shells).subspan(1)) {
        const NodeId node = order.nodes(shell).front();
        const auto feet = order.feet(shell);
        ++places[triangulation.origin(feet[1])].x;
        ++places[shell.right].x;
        int width = 0;
        for (const Dart foot : feet.subspan(1)) {
            int& x = places[triangulation.origin(foot)].x;
            x = width += x;
        }
        const int leftY = places[shell.left].y;
        const int rightY = places[shell.right].y;
        places[node] = {(width + rightY - leftY) / 2, (width + rightY + leftY) / 2};
        for (const Dart foot : feet.subspan(1)) {
            places[triangulation.origin(foot)].x -= places[node].x;
            anchors[triangulation.origin(foot)] = node;
        }
    }
    // The last node's anchor is the first, at 0, and every other anchor came later than its node.
    for (const NodeId node : std::views::reverse(order.nodePool))
        if (anchors[node] != noNode) places[node].x += places[anchors[node]].x;
    return places;
}

DartVector<NodeId> nodesBeyondCrossings(const PlaneGraph& plane, std::uint32_t ownNodes) {
    DartVector<NodeId> beyond(plane.dartCount(), noNode);
    for (const NodeId node : plane.nodes())
        if (indexOf(node) >= ownNodes && plane.degree(node) == 4)
            for (const Dart dart : plane.around(node))
                beyond[twin(dart)] = plane.head(plane.straightOn(twin(dart)));
    return beyond;
}

/// Each point's distance to the nearest other one, or `reach` if that is less. No x may be negative.
NodeVector<double> nearestDistances(const NodeVector<Point>& places, int width, double reach) {
    std::vector<std::vector<int>> columns(width + 1);
    for (const Point place : places) columns[place.x].push_back(place.y);
    for (auto& column : columns) std::ranges::sort(column);
    NodeVector<double> distances;
    for (const Point place : places) {
        double nearest = reach;
        const auto look = [&](int across) {
            if (place.x + across < 0 || place.x + across > width) return;
            const auto& column = columns[place.x + across];
            const auto below = std::ranges::lower_bound(column, place.y);
            const auto above = across == 0 ? below + 1 : below;
            if (below != column.begin())
                nearest = std::min(nearest, glm::length(glm::dvec2(across, below[-1] - place.y)));
            if (above != column.end())
                nearest = std::min(nearest, glm::length(glm::dvec2(across, *above - place.y)));
        };
        for (int across = 0; across < nearest; ++across) {
            look(across);
            look(-across);
        }
        distances.push_back(nearest);
    }
    return distances;
}

double distanceToSegment(glm::dvec2 point, glm::dvec2 a, glm::dvec2 b) {
    const double along = std::clamp(glm::dot(point - a, b - a) / glm::dot(b - a, b - a), 0.0, 1.0);
    return glm::distance(point, a + along * (b - a));
}

/// The grid grows faster than the graph, so nodes grow too, but keep clear of nodes, edges and the border.
void growNodes(const GridMesh& mesh, NodeVector<float>& radii) {
    constexpr double shareOfDistance = 0.4;
    constexpr double shareOfClearance = 0.7;
    const double largest = 0.14 * mesh.spacing();
    const auto nearest = nearestDistances(mesh.places, mesh.sides.x, largest / shareOfDistance);
    for (const NodeId node : radii.ids()) {
        const Point place = mesh.places[node];
        const int border = std::min({place.x, place.y, mesh.sides.x - place.x, mesh.sides.y - place.y});
        double radius = std::min<double>(shareOfDistance * nearest[node], std::max<double>(border, 0.5));
        for (const Dart dart : mesh.plane.around(node)) {
            const Dart facing = mesh.plane.alongFace(dart);
            if (!mesh.isDrawn(facing)) continue;
            radius = std::min(
                radius, shareOfClearance * distanceToSegment(place, mesh.places[mesh.plane.origin(facing)],
                                                             mesh.places[mesh.plane.head(facing)]));
        }
        radii[node] = std::max(gridRadius, static_cast<float>(radius));
    }
}

}  // namespace

Drawing planarGrid(const Job& job, bool spread) {
    Planarisation planarised = job.embedding(0);
    subdivideRepeats(planarised.plane);
    const auto nodes = static_cast<int>(planarised.plane.nodeCount());
    if (nodes == 2) return joinPieces(job.graph, planarised, {{{0, 0}, {1, 0}}});

    GridMesh mesh{
        planarised.plane, planarised.plane.edgeCount(), planarised.outer, {2 * nodes - 4, nodes - 2}};
    mesh.beyond = nodesBeyondCrossings(planarised.plane, job.graph.nodeCount());
    job.progress.report("Triangulating", 0);
    makeBiconnected(mesh.plane, mesh.outer);
    triangulate(mesh.plane);
    job.progress.report("Ordering the nodes", 0);
    mesh.places =
        shiftIntoPlace(mesh.plane, findShellingOrder(mesh.plane, mesh.outer, 2, mesh.plane.edgeCount()));
    // Fewer rounds than a graph of 30,000 edges gets would hardly show.
    const int rounds = job.repeats(1.5e6, std::min(8 * nodes, 600));
    if (spread && rounds >= std::min(8 * nodes, 50)) spreadOut(mesh, rounds, job.progress);
    job.progress.report("Sizing the nodes", 0);
    Drawing drawing = joinPieces(job.graph, planarised, {mesh.places});
    growNodes(mesh, drawing.radii);
    return drawing;
}

}  // namespace orrery::planar
