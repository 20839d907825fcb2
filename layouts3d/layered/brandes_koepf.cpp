#include "layouts3d/layered/brandes_koepf.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>

namespace orrery {
namespace {

constexpr Vertex noVertex = std::numeric_limits<Vertex>::max();

/// One of the four drawings. It is worked out for the upper left corner, on a graph seen mirrored or upside
/// down.
class CornerDrawing {
public:
    CornerDrawing(const LayerGraph& graph, LayerOrder order, std::span<const Elbows> elbows, bool mirrored,
                  bool upsideDown)
        : graph_(graph),
          order_(std::move(order)),
          elbows_(elbows),
          mirrored_(mirrored),
          upsideDown_(upsideDown),
          earlier_(upsideDown ? graph.below : graph.above),
          heads_(graph.size()),
          next_(graph.size(), noVertex),
          sinks_(graph.size()),
          offsets_(graph.size()) {
        std::iota(heads_.begin(), heads_.end(), 0);
        for (std::uint32_t layer = 0; mirrored && layer < order_.layers.size(); ++layer) {
            std::ranges::reverse(order_.layers[layer]);
            order_.renumber(layer);
        }
    }

    std::vector<double> run() {
        for (std::uint32_t step = 1; step < order_.layers.size(); ++step)
            alignLayer(order_.layers[asSeen(step)]);
        placeBlocks();
        const std::vector<double> shifts = classShifts();
        std::vector<double> across(graph_.size());
        for (Vertex vertex = 0; vertex < graph_.size(); ++vertex)
            across[vertex] =
                (mirrored_ ? -1 : 1) * (offsets_[heads_[vertex]] + shifts[sinks_[heads_[vertex]]]);
        return across;
    }

private:
    std::uint32_t asSeen(std::uint32_t layer) const {
        return upsideDown_ ? order_.layers.size() - 1 - layer : layer;
    }

    Vertex beside(Vertex vertex, int step) const {
        const auto layer = order_.layers[graph_.layerOf[vertex]];
        const std::uint32_t place = order_.place[vertex] + step;
        return place < layer.size() ? layer[place] : noVertex;
    }

    double separation(Vertex left, Vertex right) const {
        return mirrored_ ? elbows_[left].left + elbows_[right].right
                         : elbows_[left].right + elbows_[right].left;
    }

    bool endsInnerSegment(Vertex vertex) const {
        return graph_.isDummy(vertex) && graph_.isDummy(earlier_[vertex].front());
    }

    /// Joins each vertex to the block of a median neighbour, unless that would cross a segment already
    /// joined, or one between two dummies.
    void alignLayer(std::span<const Vertex> layer) {
        std::vector<std::uint32_t> nextInner(layer.size() + 1, noVertex);
        for (std::size_t at = layer.size(); at-- > 0;)
            nextInner[at] =
                endsInnerSegment(layer[at]) ? order_.place[earlier_[layer[at]].front()] : nextInner[at + 1];
        std::uint32_t firstFree = 0;
        std::vector<Vertex> neighbours;
        for (const Vertex vertex : layer) {
            if (earlier_[vertex].empty()) continue;
            neighbours.assign(earlier_[vertex].begin(), earlier_[vertex].end());
            std::ranges::sort(neighbours, {}, [&](Vertex neighbour) { return order_.place[neighbour]; });
            for (const Vertex median :
                 {neighbours[(neighbours.size() - 1) / 2], neighbours[neighbours.size() / 2]}) {
                const std::uint32_t place = order_.place[median];
                if (place < firstFree || place > nextInner[order_.place[vertex]]) continue;
                next_[median] = vertex;
                heads_[vertex] = heads_[median];
                firstFree = place + 1;
                break;
            }
        }
    }

    /// Places each block once all blocks to its left are placed.
    void placeBlocks() {
        std::vector<std::uint32_t> unplacedAtLeft(graph_.size());
        for (Vertex vertex = 0; vertex < graph_.size(); ++vertex)
            if (order_.place[vertex] > 0) ++unplacedAtLeft[heads_[vertex]];
        std::vector<Vertex> ready;
        for (Vertex vertex = 0; vertex < graph_.size(); ++vertex)
            if (heads_[vertex] == vertex && unplacedAtLeft[vertex] == 0) ready.push_back(vertex);
        for (std::size_t at = 0; at < ready.size(); ++at) {
            placeBlock(ready[at]);
            for (Vertex member = ready[at]; member != noVertex; member = next_[member]) {
                const Vertex right = beside(member, 1);
                if (right != noVertex && --unplacedAtLeft[heads_[right]] == 0) ready.push_back(heads_[right]);
            }
        }
    }

    /// A block joins the class of its first left neighbour, and lies as far left as that class allows.
    void placeBlock(Vertex head) {
        sinks_[head] = head;
        for (Vertex member = head; member != noVertex; member = next_[member]) {
            const Vertex left = beside(member, -1);
            if (left == noVertex) continue;
            if (sinks_[head] == head) sinks_[head] = sinks_[heads_[left]];
            if (sinks_[head] == sinks_[heads_[left]])
                offsets_[head] = std::max(offsets_[head], offsets_[heads_[left]] + separation(left, member));
        }
    }

    /// Moves each class up against those to its right, whose sinks all lie on earlier layers.
    std::vector<double> classShifts() const {
        std::vector<std::pair<std::uint32_t, Vertex>> borders;
        for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
            const Vertex left = beside(vertex, -1);
            const Vertex sink = sinks_[heads_[vertex]];
            if (left != noVertex && sinks_[heads_[left]] != sink)
                borders.emplace_back(asSeen(graph_.layerOf[sink]), vertex);
        }
        const VertexRows bordersOfClass(order_.layers.size(), borders);
        constexpr double unbounded = std::numeric_limits<double>::max();
        std::vector<double> shifts(graph_.size(), unbounded);
        for (std::uint32_t step = 0; step < order_.layers.size(); ++step) {
            const Vertex sink = order_.layers[asSeen(step)].front();
            if (shifts[sink] == unbounded) shifts[sink] = 0;
            for (const Vertex vertex : bordersOfClass[step]) {
                const Vertex left = beside(vertex, -1);
                const double room =
                    offsets_[heads_[vertex]] - offsets_[heads_[left]] - separation(left, vertex);
                double& shift = shifts[sinks_[heads_[left]]];
                shift = std::min(shift, shifts[sink] + room);
            }
        }
        return shifts;
    }

    const LayerGraph& graph_;
    LayerOrder order_;
    std::span<const Elbows> elbows_;
    bool mirrored_;
    bool upsideDown_;
    const VertexRows& earlier_;
    std::vector<Vertex> heads_;    ///< The first vertex of each one's block, a vertical line of segments.
    std::vector<Vertex> next_;     ///< In the block.
    std::vector<Vertex> sinks_;    ///< By head: the block that its class is measured from.
    std::vector<double> offsets_;  ///< By head: from the sink.
};

}  // namespace

std::vector<double> alignVertices(const LayerGraph& graph, const LayerOrder& order,
                                  std::span<const Elbows> elbows, Progress& progress) {
    std::array<std::vector<double>, 4> corners;
    std::array<std::ranges::minmax_result<double>, 4> extents{};
    for (std::size_t corner = 0; corner < 4; ++corner) {
        progress.report("Straightening edges", corner, 4);
        corners[corner] = CornerDrawing(graph, order, elbows, corner % 2 == 1, corner >= 2).run();
        extents[corner] = std::ranges::minmax(corners[corner]);
    }
    const auto narrowest =
        std::ranges::min(extents, {}, [](const auto& extent) { return extent.max - extent.min; });
    std::vector<double> across(graph.size());
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
        std::array<double, 4> candidates{};
        for (std::size_t corner = 0; corner < 4; ++corner)
            candidates[corner] =
                corners[corner][vertex] +
                (corner % 2 == 1 ? narrowest.max - extents[corner].max : narrowest.min - extents[corner].min);
        std::ranges::sort(candidates);
        across[vertex] = std::midpoint(candidates[1], candidates[2]) - narrowest.min;
    }
    return across;
}

}  // namespace orrery
