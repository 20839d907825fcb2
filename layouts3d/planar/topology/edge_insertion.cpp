#include "layouts3d/planar/topology/edge_insertion.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/planar/shuffle.hpp"
#include "layouts3d/planar/topology/left_right.hpp"
#include "layouts3d/planar/topology/limits.hpp"
#include "layouts3d/planar/topology/planar_subgraph.hpp"

namespace orrery::planar {
namespace {

/// Breadth-first search from face to face. A face is known by its darts, so nothing needs updating when the
/// graph changes.
class DualSearch {
public:
    /// Where to leave, which darts to cross from left to right, and where to arrive.
    struct Path {
        Dart start = noDart;
        std::vector<Dart> crossed;
        Dart end = noDart;
    };

    Path shortestPath(const PlaneGraph& plane, std::span<const Dart> corners, NodeId target) {
        Path path;
        run(plane, corners, [&](Dart dart, std::uint32_t visit) {
            if (plane.origin(dart) != target) return false;
            path.end = dart;
            for (; queue_[visit].distance > 0; visit = queue_[visit].from)
                path.crossed.push_back(twin(queue_[visit].entry));
            path.start = queue_[visit].entry;
            return true;
        });
        std::ranges::reverse(path.crossed);
        return path;
    }

    /// Adds to each dart the number of crossings on the way to its face.
    void addDistances(const PlaneGraph& plane, std::span<const Dart> corners,
                      DartVector<std::uint32_t>& sums) {
        run(plane, corners, [&](Dart dart, std::uint32_t visit) {
            sums[dart] += queue_[visit].distance;
            return false;
        });
    }

    std::uint64_t work() const { return work_; }

private:
    struct Visit {
        Dart entry;
        std::uint32_t from;
        std::uint32_t distance;
    };

    template <class Arrives>
    void run(const PlaneGraph& plane, std::span<const Dart> corners, Arrives arrives) {
        seenIn_.resize(plane.dartCount());
        ++search_;
        queue_.clear();
        for (const Dart corner : corners) queue_.push_back({corner, 0, 0});
        for (std::uint32_t at = 0; at < queue_.size(); ++at) {
            const Visit visit = queue_[at];
            if (seenIn_[visit.entry] == search_) continue;
            for (const Dart dart : plane.boundary(visit.entry)) {
                ++work_;
                seenIn_[dart] = search_;
                if (arrives(dart, at)) return;
                if (seenIn_[twin(dart)] != search_) queue_.push_back({twin(dart), at, visit.distance + 1});
            }
        }
    }

    DartVector<std::uint32_t> seenIn_;
    std::uint32_t search_ = 0;
    std::vector<Visit> queue_;
    std::uint64_t work_ = 0;
};

class Inserter {
public:
    Inserter(const PlaneGraph& graph, const EdgeVector<Edge>& edges, const PlanarSubgraph& subgraph,
             Random& random, Progress& progress)
        : graph_(graph), random_(random), progress_(progress) {
        std::vector<Edge> kept;
        result_.firstPiece.resize(edges.size(), noEdge);
        for (const EdgeId edge : subgraph.kept) {
            result_.firstPiece[edge] = EdgeId{static_cast<std::uint32_t>(kept.size())};
            kept.push_back(edges[edge]);
        }
        plane() = embed(graph.nodeCount(), kept).value_or(PlaneGraph());
        for (const EdgeId edge : subgraph.leftOut) {
            insert(forward(edge));
            requireFewCrossings(result_.crossings);
        }
    }

    /// No move adds a crossing. One that saves none may open the way for another, hence the patience.
    void improve(std::uint64_t budget) {
        constexpr int patience = 2;
        for (int idle = 0; idle < patience && work() < budget;) {
            const std::uint32_t before = result_.crossings;
            reinsertEdges(budget);
            // Moving nodes costs far more, so it waits until moving edges gains little.
            if (50 * (before - result_.crossings) <= before) reinsertNodes(budget);
            idle = result_.crossings < before ? 0 : idle + 1;
        }
    }

    std::uint64_t work() const { return search_.work(); }
    CrossedGraph& result() { return result_; }

private:
    PlaneGraph& plane() { return result_.plane; }
    bool isCrossing(NodeId node) const { return indexOf(node) >= graph_.nodeCount(); }
    bool isCrossed(EdgeId edge) { return isCrossing(plane().head(forward(result_.firstPiece[edge]))); }

    void reinsertEdges(std::uint64_t budget) {
        for (const EdgeId edge : shuffledIds<EdgeId>(graph_.edgeCount(), random_)) {
            if (!isCrossed(edge) || work() >= budget) continue;
            remove(edge);
            insert(random_.below(2) == 0 ? forward(edge) : backward(edge));
        }
    }

    void reinsertNodes(std::uint64_t budget) {
        for (const NodeId node : shuffledIds<NodeId>(graph_.nodeCount(), random_)) {
            bool crossed = false;
            for (const Dart dart : graph_.around(node)) crossed = crossed || isCrossed(edgeOf(dart));
            if (!crossed || work() >= budget) continue;
            for (const Dart dart : graph_.around(node)) remove(edgeOf(dart));
            const Dart home = bestFaceFor(node);
            for (const Dart dart : graph_.around(node)) insert(dart, home);
        }
    }

    /// A face with the least sum of distances to the node's neighbours.
    Dart bestFaceFor(NodeId node) {
        DartVector<std::uint32_t> sums(plane().dartCount(), 0);
        for (const Dart dart : graph_.around(node))
            search_.addDistances(plane(), cornersOf(graph_.head(dart)), sums);
        Dart best = noDart;
        const std::uint32_t offset = random_.below(plane().dartCount());
        for (std::uint32_t index = 0; index < plane().dartCount(); ++index) {
            const Dart dart{(index + offset) % plane().dartCount()};
            if (plane().origin(dart) != noNode && (best == noDart || sums[dart] < sums[best])) best = dart;
        }
        return best;
    }

    /// In an order that breaks ties between paths at random.
    std::span<const Dart> cornersOf(NodeId node) {
        if (work() >= nextReport_) {
            progress_.report("Reducing crossings", result_.crossings);
            nextReport_ = work() + 100'000;
        }
        corners_.clear();
        for (const Dart dart : plane().around(node)) corners_.push_back(dart);
        std::swap(corners_.front(), corners_[random_.below(plane().degree(node))]);
        return corners_;
    }

    /// Draws an edge of the graph with the fewest crossings. If it starts at a lone node, that is in `home`.
    void insert(Dart along, Dart home = noDart) {
        NodeId node = graph_.origin(along);
        const auto corners = plane().degree(node) == 0 ? std::span<const Dart>(&home, 1) : cornersOf(node);
        const DualSearch::Path path = search_.shortestPath(plane(), corners, graph_.head(along));
        EdgeId piece = result_.firstPiece[edgeOf(along)] = spareEdge();
        plane().attach(forward(piece), node, path.start);
        for (const Dart crossed : path.crossed) {
            node = spareNode();
            const EdgeId rest = spareEdge();
            plane().split(edgeOf(crossed), node, rest);
            const Dart near = isForward(crossed) ? forward(rest) : crossed;
            const Dart far = plane().next(near);
            plane().attach(backward(piece), node, near);
            piece = spareEdge();
            plane().attach(forward(piece), node, far);
            ++result_.crossings;
        }
        plane().attach(backward(piece), graph_.head(along), path.end);
    }

    void remove(EdgeId edge) {
        const std::size_t firstFreed = spareNodes_.size();
        for (Dart piece = forward(result_.firstPiece[edge]); piece != noDart;) {
            const NodeId node = plane().head(piece);
            const Dart onward = isCrossing(node) ? plane().straightOn(piece) : noDart;
            if (isCrossing(node)) spareNodes_.push_back(node);
            plane().detach(edgeOf(piece));
            spareEdges_.push_back(edgeOf(piece));
            piece = onward;
        }
        for (const NodeId crossing : std::span(spareNodes_).subspan(firstFreed)) {
            spareEdges_.push_back(plane().dissolve(crossing));
            --result_.crossings;
        }
    }

    EdgeId spareEdge() {
        if (spareEdges_.empty()) return plane().addEdge();
        const EdgeId edge = spareEdges_.back();
        spareEdges_.pop_back();
        return edge;
    }

    NodeId spareNode() {
        if (spareNodes_.empty()) return plane().addNode();
        const NodeId node = spareNodes_.back();
        spareNodes_.pop_back();
        return node;
    }

    const PlaneGraph& graph_;
    Random& random_;
    Progress& progress_;
    CrossedGraph result_;
    DualSearch search_;
    std::vector<Dart> corners_;
    std::vector<EdgeId> spareEdges_;
    std::vector<NodeId> spareNodes_;
    std::uint64_t nextReport_ = 0;
};

}  // namespace

CrossedGraph insertEdges(std::uint32_t nodes, const EdgeVector<Edge>& edges, double share, Random& random,
                         Progress& progress) {
    // Work is counted in darts that a search passes.
    constexpr double improvingWork = 8e7;
    constexpr double restartingWork = 5e6;
    constexpr std::uint64_t workOfTestedEdge = 10;
    if (edges.size() > mostTangledEdges)
        throw TooTangled(fmt::format("takes up to {} in a part that is not planar and this graph has {}",
                                     counted(mostTangledEdges, "edge"), withCommas(edges.size())));
    const PlaneGraph graph(nodes, edges);
    CrossedGraph best;
    double work = 0;
    for (std::uint32_t start = 0; start < edges.size() && work < share * restartingWork; ++start) {
        const auto order =
            start == 0 ? shortCyclesFirst(nodes, edges) : shuffledIds<EdgeId>(graph.edgeCount(), random);
        const PlanarSubgraph subgraph = maximalPlanarSubgraph(nodes, edges, order, progress);
        Inserter inserter(graph, edges, subgraph, random, progress);
        inserter.improve(inserter.work() + static_cast<std::uint64_t>(share * improvingWork));
        work += static_cast<double>(inserter.work() + workOfTestedEdge * subgraph.work);
        if (start == 0 || inserter.result().crossings < best.crossings) best = std::move(inserter.result());
        if (best.crossings == 1) break;
    }
    return best;
}

}  // namespace orrery::planar
