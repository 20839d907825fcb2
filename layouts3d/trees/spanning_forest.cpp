#include "layouts3d/trees/spanning_forest.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "layouts3d/graph/adjacency.hpp"

namespace orrery {
namespace {

/// Each candidate for the root costs one search of its component.
constexpr std::size_t sourcesTried = 6;

enum class Follow : std::uint8_t { Forward, Backward, Either, Declared };

class ForestSearch {
public:
    explicit ForestSearch(const Graph& graph)
        : graph_(graph),
          adjacency_(graph),
          declared_(graph.edgeCount()),
          depth_(graph.nodeCount(), unreached),
          parentEdge_(graph.nodeCount(), noEdge) {
        for (const EdgeId edge : graph.declaredTree.edges) declared_[edge] = true;
    }

    NodeVector<EdgeId> run(NodeId root) && {
        if (root != noNode) spanFrom(std::span(&root, 1));
        spanFrom(graph_.declaredTree.roots);
        for (const NodeId node : graph_.nodes()) {
            if (depth_[node] != unreached) continue;
            const std::vector<NodeId> component = componentsOf(std::span(&node, 1));
            const Follow down = downward(component);
            const NodeId chosen = down == Follow::Either ? centralNode(component) : topNode(component, down);
            span(std::span(&chosen, 1), down);
        }
        return std::move(parentEdge_);
    }

private:
    static constexpr std::uint32_t unreached = indexOf(noNode);

    bool allows(Follow follow, NodeId from, EdgeId edge) const {
        switch (follow) {
            case Follow::Forward: return graph_.edges[edge].source == from;
            case Follow::Backward: return graph_.edges[edge].target == from;
            case Follow::Declared: return declared_[edge];
            case Follow::Either: break;
        }
        return true;
    }

    void start(std::span<const NodeId> roots) {
        reached_.clear();
        for (const NodeId root : roots) reach(root, noEdge, 0);
    }

    void reach(NodeId node, EdgeId edge, std::uint32_t depth) {
        if (depth_[node] != unreached) return;
        depth_[node] = depth;
        parentEdge_[node] = edge;
        reached_.push_back(node);
    }

    void expand(NodeId from, Follow follow) {
        for (const auto [node, edge] : adjacency_[from])
            if (depth_[node] == unreached && allows(follow, from, edge)) reach(node, edge, depth_[from] + 1);
    }

    void grow(Follow follow) {
        for (std::size_t next = 0; next < reached_.size();) expand(reached_[next++], follow);
    }

    /// Searches, hands the nodes reached to `read`, and forgets the search.
    template <class Read>
    auto explore(std::span<const NodeId> roots, Follow follow, Read read) {
        start(roots);
        grow(follow);
        auto result = read();
        for (const NodeId node : reached_) depth_[node] = unreached;
        return result;
    }

    std::vector<NodeId> componentsOf(std::span<const NodeId> nodes) {
        return explore(nodes, Follow::Either, [&] { return reached_; });
    }

    void spanFrom(std::span<const NodeId> roots) { span(roots, downward(componentsOf(roots))); }

    void span(std::span<const NodeId> roots, Follow down) {
        start(roots);
        if (!graph_.declaredTree.edges.empty()) grow(Follow::Declared);
        // An edge is taken against its arrow only when no node is left to reach along one.
        std::size_t along = 0;
        for (std::size_t against = 0; against < reached_.size();) {
            for (; along < reached_.size(); ++along) expand(reached_[along], down);
            expand(reached_[against++], Follow::Either);
        }
    }

    /// Whether no edge leads to the node from another one.
    bool isSource(NodeId node, Follow down) const {
        return std::ranges::none_of(adjacency_[node], [&](const Neighbour& other) {
            return other.node != node && allows(down, other.node, other.edge);
        });
    }

    /// In a network such as flights, most nodes reach one another, and the arrows say nothing about a top.
    bool runsInCircles(std::span<const NodeId> nodes) {
        const NodeId hub = busiestNode(nodes);
        return std::ranges::all_of(std::array{Follow::Backward, Follow::Forward}, [&](Follow follow) {
            return explore(std::span(&hub, 1), follow,
                           [&] { return 4 * reached_.size() > 3 * nodes.size() + 4; });
        });
    }

    /// A hierarchy has fewer tops than leaves, which tells which way its arrows point.
    Follow downward(std::span<const NodeId> nodes) {
        if (!graph_.directed || nodes.empty() || runsInCircles(nodes)) return Follow::Either;
        const auto tops = [&](Follow down) {
            return std::ranges::count_if(nodes, [&](NodeId node) { return isSource(node, down); });
        };
        return tops(Follow::Backward) < tops(Follow::Forward) ? Follow::Backward : Follow::Forward;
    }

    NodeId busiestNode(std::span<const NodeId> nodes) const {
        return *std::ranges::max_element(nodes, {}, [&](NodeId node) { return adjacency_[node].size(); });
    }

    /// The candidate that reaches most nodes; of equals, the one that is nearest to them.
    NodeId bestRoot(std::span<const NodeId> candidates, Follow down) {
        std::pair<std::size_t, std::int64_t> bestScore{0, 0};
        NodeId best = noNode;
        for (const NodeId& candidate : candidates) {
            const auto score = explore(std::span(&candidate, 1), down, [&] {
                std::int64_t closeness = 0;
                for (const NodeId node : reached_) closeness -= depth_[node];
                return std::pair(reached_.size(), closeness);
            });
            if (score <= bestScore) continue;
            bestScore = score;
            best = candidate;
        }
        return best;
    }

    /// The busiest node, or the middle of a longest path as two sweeps find it (Handler 1973).
    NodeId centralNode(std::span<const NodeId> component) {
        const NodeId middle = explore(component.last(1), Follow::Either, [&] {
            NodeId node = reached_.back();
            const std::uint32_t halfway = depth_[node] / 2;
            while (depth_[node] > halfway) node = graph_.edges[parentEdge_[node]].opposite(node);
            return node;
        });
        return bestRoot(std::array{busiestNode(component), middle}, Follow::Either);
    }

    NodeId topNode(std::span<const NodeId> component, Follow down) {
        std::vector<NodeId> sources;
        std::ranges::copy_if(component, std::back_inserter(sources),
                             [&](NodeId node) { return isSource(node, down); });
        if (sources.size() > sourcesTried) sources = sourcesWithMostTerritory(sources, down);
        // A cycle at the top leaves no source, or only stray ones.
        sources.push_back(component.front());
        sources.push_back(busiestNode(component));
        return bestRoot(sources, down);
    }

    /// Searches from all sources at once and keeps those that come first to most nodes.
    std::vector<NodeId> sourcesWithMostTerritory(std::span<const NodeId> sources, Follow down) {
        std::vector<NodeId> ranked = explore(sources, down, [&] {
            // The search is over, so depth_ is free to count subtrees.
            for (const NodeId node : reached_) depth_[node] = 1;
            for (std::size_t at = reached_.size(); at-- > sources.size();) {
                const NodeId node = reached_[at];
                depth_[graph_.edges[parentEdge_[node]].opposite(node)] += depth_[node];
            }
            std::vector<NodeId> byTerritory(sources.begin(), sources.end());
            std::ranges::sort(byTerritory, {}, [&](NodeId node) { return std::pair(~depth_[node], node); });
            return byTerritory;
        });
        ranked.resize(sourcesTried);
        return ranked;
    }

    const Graph& graph_;
    Adjacency adjacency_;
    EdgeVector<std::uint8_t> declared_;
    NodeVector<std::uint32_t> depth_;
    NodeVector<EdgeId> parentEdge_;
    std::vector<NodeId> reached_;
};

}  // namespace

NodeVector<EdgeId> findSpanningForest(const Graph& graph, NodeId root) {
    return ForestSearch(graph).run(root);
}

}  // namespace orrery
