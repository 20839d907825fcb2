#include "layouts3d/layered/routing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>
#include <ranges>
#include <tuple>

namespace orrery {
namespace {

constexpr double mostLayerWidening = 3;
/// A gap grows by up to this factor so that its edges can be straight.
constexpr double mostGapGrowth = 1.7;

/// The space between a layer and the next.
struct Gap {
    double depth = 0;
    /// Where straight segments would graze nodes, all leave both layers squarely for this distance first.
    double stub = 0;
};

/// How far the segments below each layer but the last run sideways, as a root mean square.
std::vector<double> typicalRuns(const LayerGraph& graph, const LayerOrder& order,
                                std::span<const double> across) {
    std::vector<double> runs;
    for (std::uint32_t layer = 0; layer + 1 < order.layers.size(); ++layer) {
        double squares = 1;
        double count = 0;
        for (const Vertex upper : order.layers[layer]) {
            for (const Vertex lower : graph.below[upper]) {
                squares += (across[upper] - across[lower]) * (across[upper] - across[lower]);
                ++count;
            }
        }
        runs.push_back(std::sqrt(squares / count));
    }
    return runs;
}

/// The depth at which the segments from a layer to `others` clear the nodes that come before them in `layer`.
double clearingDepth(const LayerGraph& graph, const auto& layer, const VertexRows& others,
                     std::span<const double> across) {
    double depth = 0;
    double lastNode = std::numeric_limits<double>::infinity();
    for (const Vertex vertex : layer) {
        const double room = lastNode - across[vertex];
        for (const Vertex other : others[vertex]) {
            const double run = across[other] - across[vertex];
            if ((run > 0) != (room > 0) || std::abs(run) + edgeClearance <= std::abs(room)) continue;
            depth = std::max(depth, std::abs(run) * edgeClearance /
                                        std::sqrt(room * room - edgeClearance * edgeClearance));
        }
        if (!graph.isDummy(vertex)) lastNode = across[vertex];
    }
    return depth;
}

/// Shares out the depth among the gaps. Those that wide segments cross get more.
std::vector<Gap> planGaps(const LayerGraph& graph, const LayerOrder& order, std::span<const double> across,
                          double depth, std::span<const double> leastGaps) {
    std::vector<double> claims = typicalRuns(graph, order, across);
    for (double& claim : claims) claim = std::sqrt(claim);
    const double total = std::accumulate(claims.begin(), claims.end(), 0.0);
    std::vector<Gap> gaps;
    for (std::uint32_t layer = 0; layer < claims.size(); ++layer) {
        const double share = std::lerp(claims[layer] / total, 1 / static_cast<double>(claims.size()), 0.3);
        const double planned = std::max(depth * share, leastGaps[layer]);
        const auto upper = order.layers[layer];
        const auto lower = order.layers[layer + 1];
        const double needed =
            std::max({clearingDepth(graph, upper, graph.below, across),
                      clearingDepth(graph, std::views::reverse(upper), graph.below, across),
                      clearingDepth(graph, lower, graph.above, across),
                      clearingDepth(graph, std::views::reverse(lower), graph.above, across)});
        gaps.push_back(needed <= mostGapGrowth * planned ? Gap{std::max(planned, needed)}
                                                         : Gap{planned, std::min(planned / 4, 2.0)});
    }
    return gaps;
}

/// Adds a point to a polyline, in place of the last one if that lies on the way.
void extendRoute(std::vector<glm::dvec3>& route, const glm::dvec3& point) {
    if (route.size() >= 2) {
        const glm::dvec3 in = route.back() - route[route.size() - 2];
        const glm::dvec3 out = point - route.back();
        if (std::abs(in.x / in.y - out.x / out.y) < 1e-9) route.pop_back();
    }
    route.push_back(point);
}

}  // namespace

Drawing routeEdges(const LayerGraph& graph, const LayerOrder& order, std::vector<double> across,
                   const Proportions& proportions) {
    const auto extent = std::ranges::minmax(across);
    const double breadth = extent.max - extent.min + 1;
    const auto runs = typicalRuns(graph, order, across);
    const double fitting = proportions.depthPerBreadth * breadth;
    const double sloping = proportions.leastSlope * std::accumulate(runs.begin(), runs.end(), 0.0);
    const auto gaps =
        planGaps(graph, order, across, std::clamp(sloping, fitting, 2 * fitting), proportions.leastGaps);
    std::vector<double> heights{0};
    for (const Gap& gap : gaps) heights.push_back(heights.back() - gap.depth);
    // Widening moves the nodes away as fast as it flattens the segments, so these stay clear.
    const double widening = std::clamp(-heights.back() / std::max(fitting, sloping), 1.0, mostLayerWidening);
    for (double& x : across) x *= widening;
    const auto pointOf = [&](Vertex vertex) {
        return glm::dvec3(across[vertex], heights[graph.layerOf[vertex]], 0);
    };

    Drawing drawing{.radii = NodeVector<float>(graph.nodeCount, layeredRadius)};
    for (Vertex node = 0; node < graph.nodeCount; ++node) drawing.positions.push_back(pointOf(node));
    std::vector<glm::dvec3> route;
    for (std::uint32_t edge = 0; edge < graph.paths.size(); ++edge) {
        const auto path = graph.paths[edge];
        route.clear();
        for (std::size_t at = 0; at < path.size(); ++at) {
            extendRoute(route, pointOf(path[at]));
            if (at + 1 == path.size()) break;
            const std::uint32_t from = graph.layerOf[path[at]];
            const std::uint32_t to = graph.layerOf[path[at + 1]];
            const double stub = gaps[std::min(from, to)].stub;
            if (stub == 0) continue;
            const glm::dvec3 onward(0, from < to ? -stub : stub, 0);
            extendRoute(route, pointOf(path[at]) + onward);
            extendRoute(route, pointOf(path[at + 1]) - onward);
        }
        drawing.bends.append(route.empty() ? std::span(route)
                                           : std::span(route).subspan(1, route.size() - 2));
    }
    if (drawing.bends.points.empty()) drawing.bends = {};
    return drawing;
}

void partTwinEdges(const Graph& graph, const glm::dvec3& direction, Bends& bends) {
    using Key = std::tuple<NodeId, NodeId, double, double, double>;
    std::map<Key, std::vector<EdgeId>> twins;
    for (const EdgeId edge : graph.edges.ids()) {
        if (bends[edge].empty()) continue;
        const auto [source, target] = graph.edges[edge];
        const std::size_t middle = bends[edge].size() / 2;
        const glm::dvec3 bend = bends[edge][source < target ? middle : bends[edge].size() - 1 - middle];
        // Rounded, since an edge and its reverse compute the same bend from different ends.
        const auto rounded = [](double value) { return std::round(value * 1024); };
        twins[{std::min(source, target), std::max(source, target), rounded(bend.x), rounded(bend.y),
               rounded(bend.z)}]
            .push_back(edge);
    }
    for (const auto& [key, edges] : twins) {
        if (edges.size() < 2) continue;
        for (std::size_t at = 0; at < edges.size(); ++at) {
            const double offset = static_cast<double>(at) / static_cast<double>(edges.size() - 1) - 0.5;
            for (std::uint32_t bend = bends.starts[indexOf(edges[at])];
                 bend < bends.starts[indexOf(edges[at]) + 1]; ++bend)
                bends.points[bend] += 0.7 * offset * direction;
        }
    }
}

}  // namespace orrery
