#include "layouts3d/clustering/levels/floor_plan.hpp"

#include <algorithm>
#include <atomic>
#include <complex>

#include "layouts3d/clustering/levels/disc_layout.hpp"
#include "layouts3d/clustering/levels/regions.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/graph/adjacency.hpp"

namespace orrery::clustering {
namespace {

constexpr float floorNodeRadius = 0.5F;
/// Half the least gap between the things in a region.
constexpr double elbowRoom = 0.25;
/// Deeper clusters are not turned, which keeps that step linear.
constexpr std::uint32_t deepestTurned = 8;
constexpr std::string_view layingOutClusters = "Laying out clusters";

/// Lays out what each cluster holds, from the innermost outward: a child is one disc in its parent.
class NestedDiscs {
public:
    NestedDiscs(const Graph& graph, const ClusterTree& tree, std::uint64_t seed, Progress& progress)
        : graph_(graph),
          tree_(tree),
          seed_(seed),
          progress_(progress),
          edgesIn_(graph.edgeCount(), tree.size() + 1,
                   [&](EdgeId edge) { return indexOf(tree.commonCluster(graph.edges[edge])) + 1; }),
          ofNode_(graph.nodeCount(), {.circle = {.radius = footprint * floorNodeRadius}}),
          ofCluster_(tree.size()) {}

    Drawing draw() {
        for (std::uint32_t depth = tree_.height(); depth > 0; --depth) {
            const auto clusters = tree_.atDepth(depth);
            const auto fillSome = [&](std::uint32_t first, std::uint32_t last) {
                for (const ClusterId cluster : clusters.subspan(first, last - first)) fill(cluster);
            };
            parallelChunks(0, static_cast<std::uint32_t>(clusters.size()), fillSome, 4);
        }
        fill(noCluster);

        const auto centreOf = [&](ClusterId cluster) {
            return cluster == noCluster ? glm::dvec2(0) : ofCluster_[cluster].circle.centre;
        };
        for (const ClusterId cluster : tree_.ids())
            ofCluster_[cluster].circle.centre += centreOf(tree_.parent(cluster));
        Drawing drawing{.radii = NodeVector<float>(graph_.nodeCount(), floorNodeRadius)};
        for (const NodeId node : graph_.nodes())
            drawing.positions.push_back(
                atHeight(ofNode_[node].circle.centre + centreOf(tree_.clusterOf(node)), 0));
        return drawing;
    }

private:
    struct Item {
        Circle circle;    ///< About the centre of the region that holds it.
        NodeId number{};  ///< Among that region's items.
    };

    std::vector<Item*> itemsOf(ClusterId cluster) {
        std::vector<Item*> items;
        for (const NodeId node : tree_.ownMembers(cluster)) items.push_back(&ofNode_[node]);
        for (const ClusterId child : tree_.children(cluster))
            if (!tree_.members(child).empty()) items.push_back(&ofCluster_[child]);
        for (std::uint32_t at = 0; at < items.size(); ++at) items[at]->number = NodeId{at};
        return items;
    }

    std::vector<Edge> edgesBetweenItems(ClusterId cluster) const {
        const auto itemWith = [&](NodeId node) {
            const ClusterId child = tree_.ancestorAt(tree_.clusterOf(node), tree_.depth(cluster) + 1);
            return child == noCluster ? ofNode_[node].number : ofCluster_[child].number;
        };
        std::vector<Edge> edges;
        for (const EdgeId id : edgesIn_[indexOf(cluster) + 1])
            if (const Edge edge = graph_.edges[id]; edge.source != edge.target)
                edges.push_back({itemWith(edge.source), itemWith(edge.target)});
        return edges;
    }

    void fill(ClusterId cluster) {
        const std::vector<Item*> items = itemsOf(cluster);
        if (items.empty()) return;
        const auto beat = [&] { progress_.report(layingOutClusters, filled_, tree_.size() + 1); };
        beat();
        std::vector<Circle> discs;
        discs.reserve(items.size());
        for (const Item* item : items) discs.push_back({.radius = item->circle.radius + elbowRoom});
        layOutDiscs(discs, edgesBetweenItems(cluster), seed_, beat);

        for (std::size_t at = 0; at < items.size(); ++at) discs[at].radius = items[at]->circle.radius;
        const Circle region = regionAround(discs, floorNodeRadius);
        for (std::size_t at = 0; at < items.size(); ++at)
            items[at]->circle.centre = discs[at].centre - region.centre;
        if (cluster != noCluster) ofCluster_[cluster].circle.radius = region.radius;
        ++filled_;
    }

    const Graph& graph_;
    const ClusterTree& tree_;
    std::uint64_t seed_;
    Progress& progress_;
    Buckets<EdgeId> edgesIn_;  ///< By the innermost cluster that holds both ends, plus one.
    NodeVector<Item> ofNode_;
    ClusterVector<Item> ofCluster_;
    std::atomic<std::uint32_t> filled_ = 0;
};

/// Turns or mirrors a cluster in its region so that the edges that leave it start on the side to which they
/// go (the orthogonal Procrustes problem, which in the plane is a sum of complex products).
void faceNeighbours(ClusterId cluster, glm::dvec2 centre, const ClusterTree& tree, const Adjacency& adjacency,
                    Drawing& drawing) {
    using Complex = std::complex<double>;
    const auto offset = [&](NodeId node) {
        const glm::dvec2 point = onFloor(drawing.positions[node]) - centre;
        return Complex(point.x, point.y);
    };
    Complex turning;
    Complex mirroring;
    for (const NodeId member : tree.members(cluster))
        for (const Neighbour& neighbour : adjacency[member]) {
            if (tree.contains(cluster, neighbour.node)) continue;
            const Complex way = offset(neighbour.node) / std::sqrt(std::norm(offset(neighbour.node)));
            turning += way * std::conj(offset(member));
            mirroring += way * offset(member);
        }
    const bool mirrors = std::norm(mirroring) > std::norm(turning);
    const Complex best = mirrors ? mirroring : turning;
    if (std::norm(best) < 1e-12) return;
    const Complex turn = best / std::sqrt(std::norm(best));
    for (const NodeId member : tree.members(cluster)) {
        const Complex moved = turn * (mirrors ? std::conj(offset(member)) : offset(member));
        drawing.positions[member] = atHeight(centre + glm::dvec2(moved.real(), moved.imag()), 0);
    }
}

}  // namespace

Drawing drawFloorPlan(const Graph& graph, const ClusterTree& tree, std::uint64_t seed, Progress& progress) {
    Drawing drawing = NestedDiscs(graph, tree, seed, progress).draw();
    const Adjacency adjacency(graph);
    const std::uint32_t deepest = std::min(tree.height(), deepestTurned);
    for (std::uint32_t depth = 1; depth <= deepest; ++depth) {
        const ClusterVector<Circle> regions = regionsOf(tree, drawing);
        // The second sweep answers the turns that neighbours made in the first.
        for (int sweep = 0; sweep < 2; ++sweep) {
            progress.report("Turning clusters", depth, deepest);
            for (const ClusterId cluster : tree.atDepth(depth))
                faceNeighbours(cluster, regions[cluster].centre, tree, adjacency, drawing);
        }
    }
    return drawing;
}

}  // namespace orrery::clustering
