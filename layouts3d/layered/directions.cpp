#include "layouts3d/layered/directions.hpp"

#include <algorithm>
#include <queue>
#include <ranges>
#include <tuple>
#include <utility>

namespace orrery {
namespace {

template <class Key>
Arcs arcsByKey(const Graph& graph, const NodeVector<Key>& keys) {
    Arcs arcs = graph.edges;
    for (Edge& arc : arcs)
        if (keys[arc.target] < keys[arc.source]) std::swap(arc.source, arc.target);
    return arcs;
}

/// The nodes as a depth-first search along the arrows finishes them. It starts at the sources.
std::vector<NodeId> finishingOrder(const Graph& graph, const Adjacency& adjacency) {
    NodeVector<bool> entered(graph.nodeCount());
    for (const Edge& edge : graph.edges)
        if (edge.source != edge.target) entered[edge.target] = true;
    std::vector<NodeId> finished;
    NodeVector<bool> seen(graph.nodeCount());
    std::vector<std::pair<NodeId, std::uint32_t>> path;
    const auto visit = [&](NodeId node) {
        if (!seen[node]) path.emplace_back(node, 0);
        seen[node] = true;
    };
    const auto search = [&](NodeId start) {
        for (visit(start); !path.empty();) {
            const NodeId node = path.back().first;
            if (path.back().second < adjacency[node].size()) {
                visit(graph.edges[adjacency[node][path.back().second++].edge].target);
            } else {
                finished.push_back(node);
                path.pop_back();
            }
        }
    };
    for (const NodeId node : graph.nodes())
        if (!entered[node]) search(node);
    for (const NodeId node : graph.nodes()) search(node);
    return finished;
}

/// Kosaraju's second pass (Sharir 1981). The components are numbered from 1, and no edge leads to a lower
/// number.
NodeVector<std::uint32_t> strongComponents(const Graph& graph, const Adjacency& adjacency,
                                           std::span<const NodeId> finished) {
    NodeVector<std::uint32_t> components(graph.nodeCount());
    std::uint32_t count = 0;
    std::vector<NodeId> waiting;
    for (const NodeId start : std::views::reverse(finished)) {
        if (components[start] != 0) continue;
        components[start] = ++count;
        for (waiting.push_back(start); !waiting.empty();) {
            const NodeId node = waiting.back();
            waiting.pop_back();
            for (const Neighbour& neighbour : adjacency[node]) {
                const NodeId source = graph.edges[neighbour.edge].source;
                if (components[source] != 0) continue;
                components[source] = count;
                waiting.push_back(source);
            }
        }
    }
    return components;
}

/// Takes sinks to the back of the order, and sources, or else the node most like one, to the front.
class GreedyOrder {
public:
    GreedyOrder(const Graph& graph, const Adjacency& adjacency)
        : graph_(graph),
          adjacency_(adjacency),
          finished_(finishingOrder(graph, adjacency)),
          components_(strongComponents(graph, adjacency, finished_)),
          states_(graph.nodeCount()) {
        for (const Edge& edge : graph.edges) {
            if (!isOnCycle(edge)) continue;
            ++states_[edge.source].out;
            ++states_[edge.target].in;
        }
        for (std::uint32_t at = 0; at < finished_.size(); ++at) states_[finished_[at]].finish = at;
    }

    /// Each node's component and place.
    NodeVector<std::pair<std::uint32_t, std::uint32_t>> run(Progress& progress) {
        NodeVector<std::pair<std::uint32_t, std::uint32_t>> keys(graph_.nodeCount());
        for (const NodeId node : graph_.nodes()) {
            keys[node].first = components_[node];
            if (states_[node].out > 0) queue_.push(claim(node));
        }
        std::uint32_t front = 0;
        std::uint32_t back = graph_.nodeCount();
        while (!queue_.empty()) {
            const Claim top = queue_.top();
            queue_.pop();
            const NodeId node = finished_[std::get<2>(top)];
            if (states_[node].taken || top != claim(node)) continue;
            progress.report("Breaking cycles", front + graph_.nodeCount() - back, graph_.nodeCount());
            keys[node].second = states_[node].out == 0 ? --back : front++;
            take(node);
        }
        return keys;
    }

private:
    struct State {
        std::int32_t in = 0;
        std::int32_t out = 0;
        std::uint32_t finish = 0;
        bool taken = false;
    };
    /// Among equals the node finished last wins: that is where the flow enters a cycle.
    using Claim = std::tuple<bool, std::int32_t, std::uint32_t>;

    Claim claim(NodeId node) const {
        const State& state = states_[node];
        return {state.in == 0 || state.out == 0, state.out - state.in, state.finish};
    }

    bool isOnCycle(const Edge& edge) const {
        return edge.source != edge.target && components_[edge.source] == components_[edge.target];
    }

    void take(NodeId node) {
        states_[node].taken = true;
        for (const Neighbour& neighbour : adjacency_[node]) {
            const Edge& edge = graph_.edges[neighbour.edge];
            State& other = states_[neighbour.node];
            if (other.taken || !isOnCycle(edge)) continue;
            --(edge.source == node ? other.in : other.out);
            queue_.push(claim(neighbour.node));
        }
    }

    const Graph& graph_;
    const Adjacency& adjacency_;
    std::vector<NodeId> finished_;
    NodeVector<std::uint32_t> components_;
    NodeVector<State> states_;
    std::priority_queue<Claim> queue_;
};

}  // namespace

Arcs breakCycles(const Graph& graph, const Adjacency& adjacency, Progress& progress) {
    return arcsByKey(graph, GreedyOrder(graph, adjacency).run(progress));
}

Arcs pointAwayFromRoots(const Graph& graph, const Adjacency& adjacency, const Hierarchy& hierarchy) {
    // Edges within a level follow a greedy colouring of it, which keeps their chains, and so the drawing,
    // short.
    NodeVector<std::pair<std::uint32_t, std::uint32_t>> keys(graph.nodeCount());
    std::vector<NodeId> barredFor(graph.nodeCount() + 1, noNode);
    for (const NodeId node : hierarchy.order) {
        for (const Neighbour& neighbour : adjacency[node])
            if (hierarchy.rank[neighbour.node] < hierarchy.rank[node] &&
                keys[neighbour.node].first == hierarchy.depth[node])
                barredFor[keys[neighbour.node].second] = node;
        std::uint32_t colour = 0;
        while (barredFor[colour] == node) ++colour;
        keys[node] = {hierarchy.depth[node], colour};
    }
    return arcsByKey(graph, keys);
}

}  // namespace orrery
