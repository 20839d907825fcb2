#pragma once

#include <optional>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// How well distances in a drawing tell distances in its graph.
struct QualityMetrics {
    /// The mean of (a · drawn / hops − 1)² over connected pairs, at the best scale a. Lower is better.
    double stress = 0;
    /// The mean Jaccard overlap of the nodes within two hops of a node with as many of its nearest.
    double neighbourhood = 0;
    /// Ma's Σ 1 / distance² over all pairs, with the mean edge as the unit of length. Lower is more even.
    double vertexDistribution = 0;
    bool estimated = false;
};

/// From 1,000 evenly spaced nodes, or fewer once the graph has two million nodes and edge ends. Empty if no
/// two connected nodes are apart.
std::optional<QualityMetrics> measureQuality(const Graph& graph, const Drawing& drawing, Progress& progress);

/// The angles between edges where they leave a node, in degrees.
struct AngleMetrics {
    double smallest = 0;
    double mean = 0;         ///< Of each node's smallest.
    bool estimated = false;  ///< Only the first 200 edges at a node are compared.
};

/// Parallel straight edges count as one. Empty if no node has two edges.
std::optional<AngleMetrics> measureAngles(const Graph& graph, const Drawing& drawing);

}  // namespace orrery
