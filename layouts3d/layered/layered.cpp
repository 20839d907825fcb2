#include "layouts3d/layered/layered.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/drawing/packing.hpp"
#include "layouts3d/layered/brandes_koepf.hpp"
#include "layouts3d/layered/plane_stack.hpp"
#include "layouts3d/layered/routing.hpp"
#include "layouts3d/layered/sweeps.hpp"
#include "layouts3d/layered/tightening.hpp"
#include "layouts3d/layered/wrapping.hpp"

namespace orrery {
namespace {

constexpr double nodeElbow = 1.1;
constexpr double dummyElbow = 0.45;
/// An average letter's width when a node is as large as the labels' type.
constexpr double letterWidth = 0.6;
constexpr double coneTaper = 0.2;

/// Characters of three or more bytes are mostly East Asian or emoji, and twice as wide.
double widthInLetters(std::string_view label) {
    double width = 0;
    for (const char byte : label) {
        const auto value = static_cast<unsigned char>(byte);
        if (value < 0x80 || value >= 0xC0) width += value >= 0xE0 ? 2 : 1;
    }
    return width;
}

void requireFewDummies(std::uint64_t dummies, LayeredShape shape) {
    const bool onPlanes = shape == LayeredShape::Planes;
    const std::uint64_t most = onPlanes ? mostPiercings : mostDummies;
    if (dummies <= most) return;
    throw Error(fmt::format(
        "this layered drawing takes edges that pass up to {} in total, and here they pass {}; use {}",
        counted(most, "layer"), withCommas(dummies), onPlanes ? "spring or cone" : "spring2d or tidy"));
}

double depthPerBreadth(LayeredShape shape) {
    switch (shape) {
        case LayeredShape::Down: return 0.55;
        case LayeredShape::Sideways: return 1.5;
        default: return 0.2;  // Wrapped, the breadth becomes a circumference.
    }
}

/// How often each segment may be handled for the whole graph to cost `total`.
std::uint32_t affordable(std::uint64_t total, std::uint64_t segments, std::uint64_t least,
                         std::uint64_t most) {
    return static_cast<std::uint32_t>(std::clamp(total / (segments + 1), least, most));
}

/// Draws the components of one graph in one style.
class ComponentDrawer {
public:
    ComponentDrawer(const Graph& graph, std::uint64_t segments, const LayeredOptions& options,
                    Progress& progress)
        : options_(options),
          progress_(progress),
          random_(options.seed),
          sweeping_{.starts = affordable(24'000, segments, 1, 48),
                    .sweeps = affordable(4'000'000, segments, 6, 32)},
          tightening_(affordable(10'000'000, segments, 10, 2000)),
          // A small graph gets more air, and room for longer labels.
          leastGap_(std::clamp(28 / std::sqrt(graph.nodeCount() + 1.0), 3.0, 9.0)),
          mostLetters_(options.roomForLabels ? std::clamp(300 / std::sqrt(graph.nodeCount() + 1.0), 8.0, 30.0)
                                             : 0) {}

    /// What to leave between components: enough for the average label.
    double margin(const Graph& graph) const {
        double total = 0;
        for (const NodeId node : graph.nodes()) total += labelWidth(graph, node);
        return std::max(leastGap_, 1 + total / std::max(graph.nodeCount(), 1U));
    }

    Drawing draw(const Graph& graph, const Layers& layers) {
        progress_.report("Drawing layers", 0);
        if (graph.nodeCount() == 1) return {.positions = {glm::dvec3(0)}, .radii = {layeredRadius}};
        Drawing drawing = options_.shape == LayeredShape::Planes
                              ? stackPlanes(graph, layers, leastGap_ + 2, random_, progress_)
                              : drawFlat(graph, layers);
        const bool wraps = options_.shape == LayeredShape::Cylinder || options_.shape == LayeredShape::Cone;
        if (wraps)
            drawing = wrapAroundAxis(graph, drawing, options_.shape == LayeredShape::Cone ? coneTaper : 1);
        partTwinEdges(graph, wraps ? glm::dvec3(0, 1, 0) : glm::dvec3(1, 0, 0), drawing.bends);
        if (options_.shape == LayeredShape::Sideways) turnSideways(drawing);
        return drawing;
    }

private:
    double labelWidth(const Graph& graph, NodeId node) const {
        return letterWidth * std::min(widthInLetters(graph.label(node)), mostLetters_);
    }

    static void turnSideways(Drawing& drawing) {
        for (const auto points : {std::span<glm::dvec3>(drawing.positions), std::span(drawing.bends.points)})
            for (glm::dvec3& point : points) point = {0 - point.y, 0 - point.x, 0};
    }

    Drawing drawFlat(const Graph& graph, const Layers& layers) {
        const LayerGraph cut(graph, layers);
        const LayerOrder order = orderLayers(cut, sweeping_, random_, progress_);
        std::vector<Elbows> elbows(cut.size(), {dummyElbow, dummyElbow});
        Proportions proportions{depthPerBreadth(options_.shape), std::vector(order.layers.size(), leastGap_)};
        // Where all labels could be shown at once, width for them matters more than steep edges.
        if (graph.nodeCount() <= 80 && options_.shape != LayeredShape::Sideways && options_.roomForLabels)
            proportions.leastSlope = 0.2;
        for (const NodeId node : graph.nodes()) {
            // A label stands to the right of its node: along the layer, or else in the gap after it.
            const double label = labelWidth(graph, node);
            const bool sideways = options_.shape == LayeredShape::Sideways;
            elbows[indexOf(node)] = {nodeElbow, nodeElbow + (sideways ? 0 : label)};
            double& gap = proportions.leastGaps[layers[node]];
            if (sideways) gap = std::max(gap, label + 2 * nodeElbow);
        }
        const auto aligned = alignVertices(cut, order, elbows, progress_);
        return routeEdges(cut, order, tighten(cut, order, elbows, aligned, tightening_, progress_),
                          proportions);
    }

    const LayeredOptions& options_;
    Progress& progress_;
    Random random_;
    SweepEffort sweeping_;
    std::uint32_t tightening_;
    double leastGap_;
    double mostLetters_;
};

}  // namespace

Drawing layeredLayout(const Graph& graph, const Hierarchy& hierarchy, const LayeredOptions& options,
                      Progress& progress) {
    const Layers layers = assignLayers(graph, hierarchy, progress);
    std::uint64_t dummies = 0;
    std::uint64_t upward = 0;
    for (const Edge& edge : graph.edges) {
        dummies += layersPassed(edge, layers);
        if (layers[edge.source] > layers[edge.target]) ++upward;
    }
    requireFewDummies(dummies, options.shape);
    ComponentDrawer drawer(graph, graph.edgeCount() + dummies, options, progress);
    Drawing drawing = drawByComponent(graph, drawer.margin(graph), [&](const Subgraph& part) {
        Layers own;
        for (const NodeId node : part.wholeNode) own.push_back(layers[node]);
        return drawer.draw(part.graph, own);
    });
    if (graph.directed && upward > 0)
        drawing.report.notices.push_back(
            fmt::format("the graph has cycles, which leaves {} against the flow", counted(upward, "edge")));
    return drawing;
}

}  // namespace orrery
