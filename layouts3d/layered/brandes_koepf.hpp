#pragma once

#include <span>
#include <vector>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/layered/layer_graph.hpp"

namespace orrery {

/// The room that a vertex keeps to itself along its layer.
struct Elbows {
    double left = 0;
    double right = 0;
};

/// Each vertex's coordinate along its layer (Brandes and Köpf 2001, with the erratum by Brandes, Walter and
/// Zink 2020). Vertices are lined up with median neighbours, long edges first, and pushed toward each of the
/// four corners; the result is the mean of the two middle coordinates.
std::vector<double> alignVertices(const LayerGraph& graph, const LayerOrder& order,
                                  std::span<const Elbows> elbows, Progress& progress);

}  // namespace orrery
