#include "layouts3d/circular/circular.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "layouts3d/circular/arcs.hpp"
#include "layouts3d/circular/ordering.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/drawing/packing.hpp"

namespace orrery {
namespace {

/// Nodes and edge ends that switching may visit in the whole graph; about two seconds' worth.
constexpr double switchingBudget = 3e8;

void requireSmallComponents(const Graph& graph) {
    const ComponentLists components(graph);
    for (std::uint32_t component = 0; component < components.size(); ++component) {
        const std::size_t nodes = components.nodes(component).size();
        const std::size_t edges = components.edges(component).size();
        if (nodes <= mostCircularNodes && edges <= mostCircularEdges) continue;
        throw Error(
            fmt::format("circular takes components of up to {} and {}, and this graph has one of {} and {}; "
                        "use spring2d or "
                        "radial",
                        counted(mostCircularNodes, "node"), counted(mostCircularEdges, "edge"),
                        counted(nodes, "node"), counted(edges, "edge")));
    }
}

NodeVector<ClusterId> topClusters(const Graph& graph, const Clusters* clusters) {
    NodeVector<ClusterId> tops(graph.nodeCount(), noCluster);
    if (!clusters) return tops;
    ClusterVector<ClusterId> above = clusters->parent;
    for (const NodeId node : clusters->ofNode.ids()) {
        ClusterId cluster = clusters->ofNode[node];
        // Halving the path on the way up keeps deep nesting cheap.
        for (; cluster != noCluster && above[cluster] != noCluster; cluster = above[cluster])
            if (above[above[cluster]] != noCluster) above[cluster] = above[above[cluster]];
        tops[node] = cluster;
    }
    return tops;
}

/// Sets the nodes clockwise from the top, `pitch` apart, with wider gaps between groups.
Drawing onCircle(const Ring& ring, const NodeVector<ClusterId>& groups, double pitch) {
    Drawing drawing{.positions = NodeVector<glm::dvec3>(ring.size()),
                    .radii = NodeVector<float>(ring.size(), 0.5F)};
    if (ring.size() == 1) return drawing;
    const auto endsGroup = [&](std::size_t place) {
        return groups[ring[place]] != groups[ring[(place + 1) % ring.size()]];
    };
    double borders = 0;
    for (std::size_t place = 0; place < ring.size(); ++place) borders += endsGroup(place) ? 1 : 0;
    const auto count = static_cast<double>(ring.size());
    const double gap = std::max(1.0, count / (100 + 8 * borders));
    const double step = 2 * std::numbers::pi / (count + gap * borders);
    const double radius = pitch / (2 * std::sin(step / 2));
    double angle = 0;
    for (std::size_t place = 0; place < ring.size(); ++place) {
        drawing.positions[ring[place]] = {radius * std::sin(angle), radius * std::cos(angle), 0};
        angle += step * (endsGroup(place) ? 1 + gap : 1);
    }
    return drawing;
}

}  // namespace

Drawing circularLayout(const Graph& graph, const CircularOptions& options, Progress& progress) {
    requireSmallComponents(graph);
    const auto tops = topClusters(graph, options.clusters);
    // A handful of nodes would fill the picture with giant spheres, so a small graph gets more air.
    const double pitch = std::clamp(22 / std::sqrt(graph.nodeCount() + 1.0), 1.6, 9.0);
    Random random(options.seed);
    LayoutReport::Change crossings{.name = "crossings"};
    Drawing drawing = drawByComponent(graph, pitch, [&](const Subgraph& part) {
        progress.report("Switching nodes on the circle", 0);
        NodeVector<ClusterId> groups;
        for (const NodeId node : part.wholeNode) groups.push_back(tops[node]);
        if (groups.size() == 1) return onCircle({NodeId{0}}, groups, pitch);
        const double budget = switchingBudget * part.graph.edgeCount() / graph.edgeCount();
        const OrderedRing ordered = orderRing(part.graph, groups, budget, random, progress);
        crossings.before += static_cast<double>(ordered.crossingsAtFirst);
        crossings.after += static_cast<double>(ordered.crossings);
        Drawing circle = onCircle(ordered.ring, groups, pitch);
        if (options.arcs) circle.bends = bowChords(part.graph, circle.positions, 1.01 * pitch);
        return circle;
    });
    drawing.report.changes.push_back(crossings);
    return drawing;
}

}  // namespace orrery
