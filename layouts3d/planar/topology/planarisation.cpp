#include "layouts3d/planar/topology/planarisation.hpp"

#include <algorithm>
#include <optional>

#include "layouts3d/planar/shuffle.hpp"
#include "layouts3d/planar/topology/edge_insertion.hpp"
#include "layouts3d/planar/topology/left_right.hpp"
#include "layouts3d/planar/topology/limits.hpp"

namespace orrery::planar {
namespace {

using PlaneBlock = Planariser::PlaneBlock;

/// The order of the edges decides which of a planar block's embeddings is found.
std::optional<PlaneBlock> embedInOrder(const Block& block, std::span<const EdgeId> order) {
    PlaneBlock result{.starts = EdgeVector<Dart>(block.edges.size())};
    std::vector<Edge> edges;
    for (const EdgeId edge : order) {
        result.starts[edge] = forward(EdgeId{static_cast<std::uint32_t>(edges.size())});
        edges.push_back(block.edges[edge]);
    }
    const bool isCycleOrBridge = edges.size() <= block.nodeCount();
    auto plane = isCycleOrBridge ? PlaneGraph(block.nodeCount(), edges) : embed(block.nodeCount(), edges);
    if (!plane) return std::nullopt;
    result.plane = std::move(*plane);
    return result;
}

/// The paths of a graph between its nodes of degree three or more.
EdgeVector<std::vector<Dart>> findStrands(const PlaneGraph& graph) {
    EdgeVector<std::vector<Dart>> strands;
    EdgeVector<bool> taken(graph.edgeCount(), false);
    for (const NodeId node : graph.nodes()) {
        if (graph.degree(node) == 2) continue;
        for (const Dart first : graph.around(node)) {
            if (taken[edgeOf(first)]) continue;
            auto& strand = strands.emplace_back(1, first);
            while (graph.degree(graph.head(strand.back())) == 2)
                strand.push_back(graph.straightOn(strand.back()));
            taken[edgeOf(strand.back())] = true;
        }
    }
    return strands;
}

/// Spreads a strand's inner nodes evenly among its crossings.
void restoreStrand(const PlaneGraph& graph, std::vector<Dart> strand, EdgeId firstPiece, PlaneBlock& block) {
    PlaneGraph& plane = block.plane;
    if (graph.origin(strand.front()) != plane.origin(forward(firstPiece))) {
        std::ranges::reverse(strand);
        for (Dart& dart : strand) dart = twin(dart);
    }
    std::vector<EdgeId> pieces{firstPiece};
    while (indexOf(plane.head(forward(pieces.back()))) >= graph.nodeCount())
        pieces.push_back(edgeOf(plane.straightOn(forward(pieces.back()))));

    EdgeId leaving = firstPiece;
    for (std::size_t at = 0; at < strand.size(); ++at) {
        const Dart dart = strand[at];
        if (isForward(dart)) block.starts[edgeOf(dart)] = forward(leaving);
        EdgeId& piece = pieces[std::min((at + 1) * pieces.size() / strand.size(), pieces.size() - 1)];
        if (!isForward(dart)) block.starts[edgeOf(dart)] = backward(piece);
        if (at + 1 == strand.size()) break;
        leaving = plane.addEdge();
        plane.split(piece, graph.head(dart), leaving);
        piece = leaving;
    }
}

/// Nodes of degree two make no difference to the crossings, so whole strands are inserted as single edges.
PlaneBlock planariseBlock(const Block& block, double share, Random& random, Progress& progress) {
    const PlaneGraph graph(block.nodeCount(), block.edges);
    const auto strands = findStrands(graph);
    EdgeVector<Edge> edges;
    for (const auto& strand : strands)
        edges.push_back({graph.origin(strand.front()), graph.head(strand.back())});
    CrossedGraph crossed = insertEdges(block.nodeCount(), edges, share, random, progress);
    PlaneBlock result{std::move(crossed.plane), EdgeVector<Dart>(block.edges.size())};
    for (const EdgeId strand : strands.ids())
        restoreStrand(graph, strands[strand], crossed.firstPiece[strand], result);
    return result;
}

/// Joins plane blocks at their shared nodes.
class Assembly {
public:
    explicit Assembly(const Graph& graph)
        : whole_{PlaneGraph(graph.nodeCount()), EdgeVector<EdgeId>(graph.edgeCount())},
          openCorner_(graph.nodeCount(), noDart),
          degrees_(degrees(graph)) {
        whole_.plane.reserveEdges(graph.edgeCount());
    }

    /// With `random`, the first block's outer face may be as little as half as fit as its fittest.
    void add(const Block& block, const PlaneBlock& embedded, Random* random = nullptr) {
        const PlaneGraph& plane = embedded.plane;
        const DartVector<Dart> wholeDart = addPieces(block, embedded);
        const Faces faces(plane);
        const bool isFirst = whole_.outer == noDart;
        const Dart outer = isFirst ? fittestOuterFace(block, plane, faces, random)
                                   : widestCorner(plane, faces, NodeId{0}, noFace);
        if (isFirst) whole_.outer = wholeDart[outer];
        for (const NodeId node : plane.nodes()) {
            if (plane.degree(node) == 0) continue;
            const bool isCrossing = indexOf(node) >= block.nodeCount();
            const NodeId wholeNode = isCrossing ? whole_.plane.addNode() : block.wholeNode[node];
            Dart corner = isCrossing ? noDart : openCorner_[wholeNode];
            for (const Dart dart :
                 plane.aroundFrom(plane.next(widestCorner(plane, faces, node, faces.leftOf[outer])))) {
                whole_.plane.attach(wholeDart[dart], wholeNode, corner);
                corner = wholeDart[dart];
            }
            if (!isCrossing) openCorner_[wholeNode] = corner;
        }
    }

    Planarisation finish() && { return std::move(whole_); }

private:
    DartVector<Dart> addPieces(const Block& block, const PlaneBlock& embedded) {
        DartVector<Dart> wholeDart(embedded.plane.dartCount(), noDart);
        for (const EdgeId edge : block.wholeEdge.ids()) {
            whole_.firstPiece[block.wholeEdge[edge]] = EdgeId{whole_.plane.edgeCount()};
            for (Dart dart = embedded.starts[edge];; dart = embedded.plane.straightOn(dart)) {
                wholeDart[dart] = forward(whole_.plane.addEdge());
                wholeDart[twin(dart)] = twin(wholeDart[dart]);
                if (indexOf(embedded.plane.head(dart)) < block.nodeCount()) break;
            }
        }
        return wholeDart;
    }

    /// Nodes are best outside if other blocks hang from them, and crossings hardly belong there at all.
    Dart fittestOuterFace(const Block& block, const PlaneGraph& plane, const Faces& faces,
                          Random* random) const {
        constexpr double crossingFitness = 0.25;
        Dart best = noDart;
        double bestFitness = 0;
        for (const Dart first : faces.firstDart) {
            double fitness = 0;
            for (const Dart dart : plane.boundary(first)) {
                const NodeId node = plane.origin(dart);
                fitness += indexOf(node) < block.nodeCount()
                               ? 1 + degrees_[block.wholeNode[node]] - plane.degree(node)
                               : crossingFitness;
            }
            if (random) fitness *= 1 + random->unit();
            if (fitness <= bestFitness) continue;
            best = first;
            bestFitness = fitness;
        }
        return best;
    }

    /// The node's corner in `outer` if it has one, or else in its largest face.
    static Dart widestCorner(const PlaneGraph& plane, const Faces& faces, NodeId node, Face outer) {
        Dart best = plane.firstDart(node);
        for (const Dart dart : plane.around(node)) {
            if (faces.leftOf[dart] == outer) return dart;
            if (faces.size[faces.leftOf[dart]] > faces.size[faces.leftOf[best]]) best = dart;
        }
        return best;
    }

    Planarisation whole_;
    NodeVector<Dart> openCorner_;  ///< Where the next block at a node goes.
    NodeVector<std::uint32_t> degrees_;
};

}  // namespace

Planariser::Planariser(const Graph& graph, double share, Random& random, Progress& progress)
    : graph_(graph), blocks_(findBlocks(graph)) {
    embedded_.reserve(blocks_.size());
    std::vector<EdgeId> order;
    for (const Block& block : blocks_) {
        progress.report("Embedding", embedded_.size(), blocks_.size());
        order.clear();
        for (const EdgeId edge : block.edges.ids()) order.push_back(edge);
        if (auto planar = embedInOrder(block, order)) {
            embedded_.push_back(std::move(*planar));
            continue;
        }
        const double ownShare = share * static_cast<double>(block.edges.size()) / graph.edgeCount();
        const PlaneGraph& plane =
            embedded_.emplace_back(planariseBlock(block, ownShare, random, progress)).plane;
        for (const NodeId node : plane.nodes())
            if (indexOf(node) >= block.nodeCount() && plane.degree(node) > 0) ++crossings_;
        requireFewCrossings(crossings_);
    }
}

Planarisation Planariser::standard() const {
    Assembly assembly(graph_);
    for (std::size_t at = 0; at < blocks_.size(); ++at) assembly.add(blocks_[at], embedded_[at]);
    return std::move(assembly).finish();
}

Planarisation Planariser::varied(Random& random) const {
    Assembly assembly(graph_);
    for (std::size_t at = 0; at < blocks_.size(); ++at) {
        const Block& block = blocks_[at];
        const auto edges = static_cast<std::uint32_t>(block.edges.size());
        const auto other = embedInOrder(block, shuffledIds<EdgeId>(edges, random));
        assembly.add(block, other ? *other : embedded_[at], &random);
    }
    return std::move(assembly).finish();
}

}  // namespace orrery::planar
