#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/layered/layer_graph.hpp"

namespace orrery {

/// Exchanges neighbours in a layer where that removes crossings with the layers on both sides (Gansner,
/// Koutsofios, North and Vo 1993). It never adds any.
class Transposer {
public:
    Transposer(const LayerGraph& graph, Progress& progress) : graph_(graph), progress_(progress) {}

    /// With `onTies`, two vertices whose segments cross as often either way are exchanged too. That slides a
    /// crossing along two long edges, to where it may come undone.
    void run(LayerOrder& order, bool onTies);

private:
    /// A vertex and the sorted places of its neighbours.
    struct Entry {
        Vertex vertex;
        std::span<const std::uint32_t> above;
        std::span<const std::uint32_t> below;
    };

    void gather(const LayerOrder& order, std::uint32_t layer);
    std::uint64_t exchange(bool onTies);

    const LayerGraph& graph_;
    Progress& progress_;
    std::vector<Entry> entries_;
    std::vector<std::uint32_t> places_;
};

}  // namespace orrery
