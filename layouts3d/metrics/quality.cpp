#include "layouts3d/metrics/quality.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/drawing/edge_route.hpp"
#include "layouts3d/graph/adjacency.hpp"

namespace orrery {
namespace {

/// What is seen from one source.
struct SourceSums {
    double pairs = 0;
    double ratios = 0;
    double squaredRatios = 0;
    double crowding = 0;
    std::optional<double> overlap;
};

class SourceSurveyor {
public:
    SourceSurveyor(const Adjacency& adjacency, const Drawing& drawing)
        : adjacency_(adjacency), positions_(drawing.positions), drawn_(positions_.size()) {}

    SourceSums survey(NodeId source) {
        SourceSums sums;
        for (const NodeId node : positions_.ids()) {
            drawn_[node] = glm::distance(positions_[node], positions_[source]);
            if (drawn_[node] > 0) sums.crowding += 1 / (drawn_[node] * drawn_[node]);
        }
        search(source);
        const std::span<const NodeId> others = std::span(reached_).subspan(1);
        for (const NodeId node : others) {
            const double ratio = drawn_[node] / hops_[node];
            sums.ratios += ratio;
            sums.squaredRatios += ratio * ratio;
        }
        sums.pairs = static_cast<double>(others.size());
        const auto far = std::ranges::partition_point(others, [&](NodeId node) { return hops_[node] <= 2; });
        if (far != others.begin()) sums.overlap = overlapWithNearest({others.begin(), far});
        return sums;
    }

private:
    static constexpr std::uint32_t unreached = std::numeric_limits<std::uint32_t>::max();

    void search(NodeId source) {
        hops_.assign(positions_.size(), unreached);
        hops_[source] = 0;
        reached_.assign({source});
        for (std::size_t at = 0; at < reached_.size(); ++at) {
            for (const Neighbour& next : adjacency_[reached_[at]]) {
                if (hops_[next.node] != unreached) continue;
                hops_[next.node] = hops_[reached_[at]] + 1;
                reached_.push_back(next.node);
            }
        }
    }

    double overlapWithNearest(std::span<const NodeId> near) {
        // The nearest are no farther than the farthest of these, which spares sorting everything.
        double reach = 0;
        for (const NodeId node : near) reach = std::max(reach, drawn_[node]);
        std::vector<NodeId> nearest;
        for (const NodeId node : drawn_.ids())
            if (drawn_[node] <= reach && hops_[node] != 0) nearest.push_back(node);
        std::ranges::nth_element(nearest, nearest.begin() + std::ssize(near) - 1, {},
                                 [&](NodeId node) { return std::pair(drawn_[node], node); });
        nearest.resize(near.size());
        const auto shared = static_cast<double>(
            std::ranges::count_if(nearest, [&](NodeId node) { return hops_[node] <= 2; }));
        return shared / (2 * static_cast<double>(near.size()) - shared);
    }

    const Adjacency& adjacency_;
    const NodeVector<glm::dvec3>& positions_;
    NodeVector<double> drawn_;
    NodeVector<std::uint32_t> hops_;
    std::vector<NodeId> reached_;
};

std::vector<NodeId> evenSources(const Graph& graph) {
    constexpr double mostSteps = 2e9;
    constexpr double randomAccessFrom = 1e6;
    const double size = graph.nodeCount() + 2.0 * graph.edgeCount();
    const double steps = size * (size > 2 * randomAccessFrom ? 4 : 1);
    const auto count =
        std::min(static_cast<std::uint32_t>(std::clamp(mostSteps / steps, 8.0, 1000.0)), graph.nodeCount());
    const double stride = (graph.nodeCount() - 1.0) / (count - 1);
    std::vector<NodeId> sources;
    for (std::uint32_t at = 0; at + 1 < count; ++at)
        sources.push_back(NodeId{static_cast<std::uint32_t>(at * stride)});
    sources.push_back(NodeId{graph.nodeCount() - 1});
    return sources;
}

/// Unit vectors along which edges leave the node.
void departures(const Graph& graph, const Drawing& drawing, NodeId node, std::span<const Neighbour> edges,
                std::vector<glm::dvec3>& ways) {
    ways.clear();
    std::vector<NodeId> straightTo;
    for (const auto [other, edge] : edges) {
        const bool straight = drawing.bends[edge].empty();
        if (other == node || (straight && std::ranges::find(straightTo, other) != straightTo.end())) continue;
        glm::dvec3 along = drawing.positions[other] - drawing.positions[node];
        if (straight) {
            straightTo.push_back(other);
        } else {
            const auto route = edgeRoute(graph, drawing, edge);
            along = graph.edges[edge].source == node ? route[1] - route[0]
                                                     : route[route.size() - 2] - route.back();
        }
        if (glm::length(along) > 0) ways.push_back(glm::normalize(along));
    }
}

}  // namespace

std::optional<QualityMetrics> measureQuality(const Graph& graph, const Drawing& drawing, Progress& progress) {
    if (graph.nodeCount() < 2) return std::nullopt;
    const Adjacency adjacency(graph);
    const std::vector<NodeId> sources = evenSources(graph);
    std::vector<SourceSums> seen(sources.size());
    parallelChunks(
        0, static_cast<std::uint32_t>(sources.size()),
        [&](std::uint32_t from, std::uint32_t to) {
            SourceSurveyor surveyor(adjacency, drawing);
            for (std::uint32_t at = from; at < to; ++at) {
                progress.report("Measuring", 0);
                seen[at] = surveyor.survey(sources[at]);
            }
        },
        4);

    SourceSums all;
    double overlaps = 0;
    double withNeighbours = 0;
    for (const SourceSums& sums : seen) {
        all = {all.pairs + sums.pairs, all.ratios + sums.ratios, all.squaredRatios + sums.squaredRatios,
               all.crowding + sums.crowding};
        overlaps += sums.overlap.value_or(0);
        withNeighbours += sums.overlap ? 1 : 0;
    }
    if (all.squaredRatios == 0) return std::nullopt;
    double meanEdge = 0;
    for (const auto [source, target] : graph.edges)
        meanEdge += glm::distance(drawing.positions[source], drawing.positions[target]) / graph.edgeCount();
    const double sampled = static_cast<double>(sources.size()) / graph.nodeCount();
    return QualityMetrics{std::max(1 - all.ratios * all.ratios / (all.squaredRatios * all.pairs), 0.0),
                          overlaps / withNeighbours, all.crowding * meanEdge * meanEdge / (2 * sampled),
                          sampled < 1};
}

std::optional<AngleMetrics> measureAngles(const Graph& graph, const Drawing& drawing) {
    constexpr std::size_t mostCompared = 200;
    const Adjacency adjacency(graph);
    AngleMetrics metrics{.smallest = 180};
    double nodes = 0;
    std::vector<glm::dvec3> ways;
    for (const NodeId node : graph.nodes()) {
        const auto edges = adjacency[node];
        if (edges.size() < 2 || drawing.isBox(node)) continue;
        metrics.estimated = metrics.estimated || edges.size() > mostCompared;
        departures(graph, drawing, node, edges.first(std::min(edges.size(), mostCompared)), ways);
        if (ways.size() < 2) continue;
        double cosine = -1;
        for (std::size_t a = 1; a < ways.size(); ++a)
            for (std::size_t b = 0; b < a; ++b) cosine = std::max(cosine, glm::dot(ways[a], ways[b]));
        const double angle = glm::degrees(std::acos(std::min(cosine, 1.0)));
        metrics.smallest = std::min(metrics.smallest, angle);
        metrics.mean += (angle - metrics.mean) / ++nodes;
    }
    return nodes > 0 ? std::optional(metrics) : std::nullopt;
}

}  // namespace orrery
