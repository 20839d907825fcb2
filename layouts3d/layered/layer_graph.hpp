#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "layouts3d/layered/layering.hpp"

namespace orrery {

/// A node, under its own number, or a dummy: a place where an edge passes a layer.
using Vertex = std::uint32_t;

/// Lists of vertices, as compressed rows.
class VertexRows {
public:
    VertexRows() = default;
    /// Each entry is a row and a vertex for it.
    VertexRows(std::size_t rows, std::span<const std::pair<std::uint32_t, Vertex>> entries);

    std::uint32_t size() const { return static_cast<std::uint32_t>(starts_.size() - 2); }
    std::span<const Vertex> operator[](std::uint32_t row) const {
        return {vertices_.data() + starts_[row], vertices_.data() + starts_[row + 1]};
    }
    std::span<Vertex> operator[](std::uint32_t row) {
        return {vertices_.data() + starts_[row], vertices_.data() + starts_[row + 1]};
    }

private:
    std::vector<std::uint32_t> starts_;
    std::vector<Vertex> vertices_;
};

/// A connected graph whose edges are cut into segments between neighbouring layers. Loops are left out.
struct LayerGraph {
    LayerGraph(const Graph& graph, const Layers& layers);

    std::uint32_t size() const { return static_cast<std::uint32_t>(layerOf.size()); }
    bool isDummy(Vertex vertex) const { return vertex >= nodeCount; }

    std::uint32_t nodeCount;
    std::vector<std::uint32_t> layerOf;
    VertexRows above;  ///< Each vertex's neighbours, once for each segment.
    VertexRows below;
    VertexRows paths;  ///< Each edge's vertices from its source to its target.
};

/// The vertices of each layer from left to right.
struct LayerOrder {
    /// Each layer has its vertices in the order of `sequence`, which holds them all.
    LayerOrder(const LayerGraph& graph, std::span<const Vertex> sequence);

    /// Brings `place` up to date after a change to a layer.
    void renumber(std::uint32_t layer);

    VertexRows layers;
    std::vector<std::uint32_t> place;  ///< Of each vertex in its layer.
};

/// The pairs of segments that cross (Barth, Jünger and Mutzel 2002). O(m log n).
std::uint64_t countCrossings(const LayerGraph& graph, const LayerOrder& order);

}  // namespace orrery
