// Hopcroft and Tarjan, "Efficient algorithms for graph manipulation" (1973), with a stack of its own.

#include <algorithm>

#include "layouts3d/clustering/sources/sources.hpp"
#include "layouts3d/graph/adjacency.hpp"

namespace orrery::clustering {
namespace {

class BlockSearch {
public:
    BlockSearch(const Graph& graph, Progress& progress)
        : adjacency_(graph),
          progress_(progress),
          arrival_(graph.nodeCount(), unseen),
          blocks_{std::vector<std::uint32_t>(graph.nodeCount(), Partition::none)} {}

    Partition run() && {
        for (const NodeId start : arrival_.ids()) {
            if (arrival_[start] != unseen) continue;
            unassigned_.clear();
            enter(start);
            while (!path_.empty()) step();
        }
        return std::move(blocks_);
    }

private:
    static constexpr std::uint32_t unseen = 0;

    struct Visit {
        NodeId node;
        std::uint32_t low;              ///< The earliest arrival that an edge from its subtree reaches.
        std::uint32_t firstUnassigned;  ///< Its own place in `unassigned_`.
        std::uint32_t edgesTried = 0;
    };

    void enter(NodeId node) {
        if (++clock_ % 65536 == 0) progress_.report(findingClusters, clock_, arrival_.size());
        arrival_[node] = clock_;
        path_.push_back({node, clock_, static_cast<std::uint32_t>(unassigned_.size())});
        unassigned_.push_back(node);
    }

    void step() {
        Visit& visit = path_.back();
        if (visit.edgesTried == adjacency_[visit.node].size()) {
            leave();
        } else if (const NodeId next = adjacency_[visit.node][visit.edgesTried++].node;
                   arrival_[next] == unseen) {
            enter(next);
        } else {
            visit.low = std::min(visit.low, arrival_[next]);
        }
    }

    void leave() {
        const Visit done = path_.back();
        path_.pop_back();
        if (path_.empty()) return;
        Visit& parent = path_.back();
        parent.low = std::min(parent.low, done.low);
        if (done.low < arrival_[parent.node]) return;
        unassigned_.push_back(parent.node);
        offer(std::span(unassigned_).subspan(done.firstUnassigned));
        unassigned_.resize(done.firstUnassigned);
    }

    void offer(std::span<const NodeId> block) {
        if (block.size() < 3) return;
        for (const NodeId node : block) {
            std::uint32_t& chosen = blocks_.ofNode[indexOf(node)];
            if (chosen == Partition::none || sizes_[chosen] < block.size()) chosen = blocks_.count;
        }
        sizes_.push_back(block.size());
        ++blocks_.count;
    }

    Adjacency adjacency_;
    Progress& progress_;
    NodeVector<std::uint32_t> arrival_;
    std::uint32_t clock_ = unseen;
    std::vector<Visit> path_;
    std::vector<NodeId> unassigned_;
    Partition blocks_;
    std::vector<std::size_t> sizes_;
};

}  // namespace

Partition biconnectedBlocks(const Graph& graph, Progress& progress) {
    return BlockSearch(graph, progress).run();
}

}  // namespace orrery::clustering
