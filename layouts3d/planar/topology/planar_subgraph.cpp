#include "layouts3d/planar/topology/planar_subgraph.hpp"

#include <algorithm>
#include <tuple>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/planar/topology/left_right.hpp"
#include "layouts3d/planar/topology/limits.hpp"

namespace orrery::planar {
namespace {

/// Breadth-first searches that leave out one edge and give up after a number of darts.
class DetourSearch {
public:
    static constexpr std::uint32_t far = std::numeric_limits<std::uint32_t>::max();

    explicit DetourSearch(const PlaneGraph& graph) : graph_(graph), hops_(graph.nodeCount(), far) {}

    void run(Dart without, std::uint32_t patience) {
        for (const NodeId node : reached_) hops_[node] = far;
        reached_ = {graph_.origin(without)};
        hops_[reached_.front()] = 0;
        for (std::size_t at = 0; at < reached_.size(); ++at)
            for (const Dart dart : graph_.around(reached_[at])) {
                if (patience-- == 0) return;
                if (dart == without || hops_[graph_.head(dart)] != far) continue;
                hops_[graph_.head(dart)] = hops_[reached_[at]] + 1;
                reached_.push_back(graph_.head(dart));
            }
    }

    const NodeVector<std::uint32_t>& hops() const { return hops_; }

private:
    const PlaneGraph& graph_;
    NodeVector<std::uint32_t> hops_;
    std::vector<NodeId> reached_;
};

void requireFewLeftOut(std::size_t leftOut) {
    if (leftOut > mostInsertedEdges)
        throw TooTangled(fmt::format("takes graphs that are planar but for {}, and this one is not",
                                     counted(mostInsertedEdges, "edge")));
}

/// By Euler's formula, a planar graph joins fewer than three pairs of nodes for each node.
std::size_t edgesBeyondEuler(const EdgeVector<Edge>& edges, std::size_t nodes) {
    std::vector<std::pair<NodeId, NodeId>> pairs;
    for (const Edge& edge : edges) pairs.emplace_back(std::minmax(edge.source, edge.target));
    std::ranges::sort(pairs);
    const std::size_t distinct = pairs.size() - std::ranges::unique(pairs).size();
    return distinct - std::min(distinct, 3 * nodes);
}

}  // namespace

PlanarSubgraph maximalPlanarSubgraph(std::uint32_t nodes, const EdgeVector<Edge>& edges,
                                     std::span<const EdgeId> order, Progress& progress) {
    if (edges.size() > mostInsertedEdges) requireFewLeftOut(edgesBeyondEuler(edges, nodes));
    PlanarSubgraph result;
    std::vector<Edge> trial;
    // Edges are tried in batches that grow while they fit, so a nearly planar graph needs few tests.
    std::size_t batch = order.size() / 2 + 1;
    bool lastFitted = false;
    while (!order.empty()) {
        progress.report("Finding a planar subgraph", edges.size() - order.size(), edges.size());
        batch = std::min(batch, order.size());
        trial.resize(result.kept.size());
        for (const EdgeId edge : order.first(batch)) trial.push_back(edges[edge]);
        result.work += trial.size();
        const bool fits = isPlanar(nodes, trial);
        if (fits) {
            for (const EdgeId edge : order.first(batch)) result.kept.push_back(edge);
            order = order.subspan(batch);
            if (lastFitted) batch *= 2;
        } else if (batch > 1) {
            batch /= 2;
        } else {
            result.leftOut.push_back(order.front());
            order = order.subspan(1);
        }
        lastFitted = fits;
        requireFewLeftOut(result.leftOut.size());
        if (result.work > mostTestedEdges)
            throw TooTangled("takes no graph this large and this far from planar");
    }
    return result;
}

std::vector<EdgeId> shortCyclesFirst(std::uint32_t nodes, const EdgeVector<Edge>& edges) {
    constexpr std::uint32_t nearbyDarts = 300;
    const PlaneGraph graph(nodes, edges);
    DetourSearch search(graph);
    search.run(forward(EdgeId{0}), DetourSearch::far);
    const NodeVector<std::uint32_t> level = search.hops();

    std::vector<std::tuple<std::uint32_t, std::uint32_t, EdgeId>> keys;
    keys.reserve(edges.size());
    for (const EdgeId edge : edges.ids()) {
        search.run(forward(edge), nearbyDarts);
        const auto [source, target] = edges[edge];
        keys.emplace_back(search.hops()[target], level[source] + level[target], edge);
    }
    std::ranges::sort(keys);
    std::vector<EdgeId> order;
    order.reserve(keys.size());
    for (const auto& key : keys) order.push_back(std::get<EdgeId>(key));
    return order;
}

}  // namespace orrery::planar
