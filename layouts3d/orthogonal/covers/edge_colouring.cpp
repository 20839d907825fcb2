#include "layouts3d/orthogonal/covers/edge_colouring.hpp"

#include <algorithm>

namespace orrery {
namespace {

constexpr std::uint32_t noEdgeYet = ~0U;

/// Vertices of the right side are numbered after those of the left.
class EdgeColouring {
public:
    EdgeColouring(std::span<const BipartiteEdge> edges, std::uint32_t sideSize)
        : edges_(edges), sideSize_(sideSize), colourOf_(edges.size()) {
        std::vector<std::uint32_t> degree(2 * std::size_t{sideSize});
        for (const auto [left, right] : edges)
            colours_ = std::max({colours_, ++degree[left], ++degree[sideSize + right]});
        edgeAt_.assign(degree.size() * colours_, noEdgeYet);
    }

    void add(std::uint32_t edge) {
        const std::uint32_t right = sideSize_ + edges_[edge].right;
        const std::uint32_t colour = freeColour(edges_[edge].left);
        swapAlongPath(right, colour, freeColour(right));
        colourOf_[edge] = colour;
        edgeAt(edges_[edge].left, colour) = edgeAt(right, colour) = edge;
    }

    const std::vector<std::uint32_t>& colours() const { return colourOf_; }

private:
    std::uint32_t& edgeAt(std::uint32_t vertex, std::uint32_t colour) {
        return edgeAt_[std::size_t{vertex} * colours_ + colour];
    }

    std::uint32_t freeColour(std::uint32_t vertex) {
        std::uint32_t colour = 0;
        while (edgeAt(vertex, colour) != noEdgeYet) ++colour;
        return colour;
    }

    /// Frees `taken` at a vertex where `spare` is free, by exchanging the two along their alternating path.
    void swapAlongPath(std::uint32_t vertex, std::uint32_t taken, std::uint32_t spare) {
        for (;; std::swap(taken, spare)) {
            const std::uint32_t edge = edgeAt(vertex, taken);
            std::swap(edgeAt(vertex, taken), edgeAt(vertex, spare));
            if (edge == noEdgeYet) return;
            colourOf_[edge] = spare;
            vertex = vertex < sideSize_ ? sideSize_ + edges_[edge].right : edges_[edge].left;
        }
    }

    std::span<const BipartiteEdge> edges_;
    std::uint32_t sideSize_;
    std::uint32_t colours_ = 0;
    std::vector<std::uint32_t> colourOf_;
    std::vector<std::uint32_t> edgeAt_;
};

}  // namespace

std::vector<std::uint32_t> colourEdges(std::span<const BipartiteEdge> edges, std::uint32_t sideSize,
                                       Progress& progress) {
    EdgeColouring colouring(edges, sideSize);
    for (std::uint32_t edge = 0; edge < edges.size(); ++edge) {
        if (edge % 64 == 0) progress.report("Colouring edges", edge, edges.size());
        colouring.add(edge);
    }
    return colouring.colours();
}

}  // namespace orrery
