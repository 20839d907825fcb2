#include "layouts3d/metrics/survey.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/drawing/edge_route.hpp"
#include "layouts3d/drawing/flat_metrics.hpp"
#include "layouts3d/drawing/general_metrics.hpp"
#include "layouts3d/metrics/orthogonal.hpp"
#include "layouts3d/metrics/quality.hpp"
#include "layouts3d/orthogonal/compaction.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/viewpoint/clutter.hpp"
#include "layouts3d/viewpoint/viewpoint.hpp"

namespace orrery {
namespace {

using enum Metric;

constexpr std::array<MetricInfo, metricCount> allMetrics{{
    {Volume, "volume", "Volume", "Grid points in the bounding box", true},
    {Area, "area", "Area", "Width times height, in the layout's own units"},
    {Metric::Bends, "bends", "Bends", "Corners of all edges", true},
    {BendsPerEdge, "bends_per_edge", "Bends an edge", "The mean over all edges"},
    {MaxBends, "max_bends", "Most bends", "On one edge", true},
    {Crossings, "crossings", "Crossings", "Places where two edges of a flat drawing cross", true},
    {TotalEdgeLength, "total_edge_length", "Total length", "Of all edges, along their bends"},
    {MeanEdgeLength, "mean_edge_length", "Mean length", "Of an edge, along its bends"},
    {MaxEdgeLength, "max_edge_length", "Longest edge", "Along its bends"},
    {EdgeLengthSpread, "edge_length_spread", "Length spread",
     "The edge lengths' standard deviation over their mean"},
    {CompactedVolume, "compacted_volume", "Compacted volume", "The volume after full compaction", true},
    {CompactedBends, "compacted_bends", "Compacted bends", "The bends after full compaction", true},
    {CompactedBendsPerEdge, "compacted_bends_per_edge", "Compacted bends an edge",
     "The mean after full compaction"},
    {CompactedMeanEdgeLength, "compacted_mean_edge_length", "Compacted mean length",
     "The mean edge length after full compaction"},
    {Stress, "stress", "Stress", "How far distances in the drawing are from those in the graph, from 0 to 1"},
    {Neighbourhood, "neighbourhood", "Neighbourhood",
     "How well a node's nearest nodes are those within two steps of it, from 0 to 1", false, Better::Higher},
    {VertexDistribution, "vertex_distribution", "Vertex distribution",
     "The sum of 1 / distance² over all pairs of nodes, in mean edge lengths"},
    {AngularResolution, "angular_resolution", "Smallest angle", "Between two edges at a node, in degrees",
     false, Better::Higher},
    {MeanAngularResolution, "mean_angular_resolution", "Mean smallest angle",
     "The mean of each node's smallest angle, in degrees", false, Better::Higher},
    {ExtentInSmallestRadii, "extent_in_smallest_radii", "Extent",
     "The longest side over the smallest node's radius"},
    {ViewCrossings, "view_crossings", "Crossings in view",
     "Places where two edges cross in a parallel projection", true},
    {ViewOcclusions, "view_occlusions", "Occlusions in view",
     "Nodes on other nodes, or on edges that are not their own", true},
}};

Reading exactly(std::uint64_t count) {
    return {static_cast<double>(count)};
}

void surveyLengths(const Graph& graph, const Drawing& drawing, Survey& survey) {
    const GeneralMetrics general = measureGeneral(graph, drawing);
    survey[TotalEdgeLength] = {general.totalEdgeLength};
    survey[MeanEdgeLength] = {general.meanEdgeLength};
    survey[MaxEdgeLength] = {general.maxEdgeLength};
    survey[ExtentInSmallestRadii] = {general.extentInSmallestRadii};
    if (general.meanEdgeLength > 0)
        survey[EdgeLengthSpread] = {general.edgeLengthDeviation / general.meanEdgeLength};
}

void surveyCompacted(const Graph& graph, const Drawing& drawing, Survey& survey, Progress& progress) {
    const auto metrics = measureOrthogonal(graph, compacted(graph, drawing, Compaction::Full, progress));
    if (!metrics) return;
    survey[CompactedVolume] = exactly(metrics->volume);
    survey[CompactedBends] = exactly(metrics->bends.total);
    survey[CompactedBendsPerEdge] = {metrics->bends.mean()};
    survey[CompactedMeanEdgeLength] = {metrics->lengths.mean()};
}

void surveyGrid(const Graph& graph, const Drawing& drawing, bool compact, Survey& survey,
                Progress& progress) {
    const auto metrics = measureOrthogonal(graph, drawing);
    if (!metrics) return;
    survey.box = metrics->sides;
    survey[Volume] = exactly(metrics->volume);
    survey[Metric::Bends] = exactly(metrics->bends.total);
    survey[BendsPerEdge] = {metrics->bends.mean()};
    survey[MaxBends] = exactly(metrics->bends.most);
    if (compact && !survey.fault && metrics->lengths.total + graph.nodeCount() <= mostCompactedLength / 2)
        surveyCompacted(graph, drawing, survey, progress);
}

void surveyPlane(const Graph& graph, const FlatMetrics& flat, bool hasBends, Survey& survey) {
    survey[Area] = {flat.area};
    survey[Crossings] = {static_cast<double>(flat.crossings), flat.crossingsEstimated};
    if (!hasBends) return;
    survey[Metric::Bends] = exactly(flat.bends);
    survey[BendsPerEdge] = {static_cast<double>(flat.bends) / std::max(graph.edgeCount(), 1U)};
    survey[MaxBends] = exactly(flat.mostBends);
}

void surveyStraightLines(const Graph& graph, const Drawing& drawing, Survey& survey, Progress& progress) {
    const auto quality = measureQuality(graph, drawing, progress);
    if (!quality) return;
    survey[Stress] = {quality->stress, quality->estimated};
    survey[Neighbourhood] = {quality->neighbourhood, quality->estimated};
    survey[VertexDistribution] = {quality->vertexDistribution, quality->estimated};
}

void surveyView(const Exhibit& exhibit, std::optional<glm::dvec3> direction, Survey& survey,
                Progress& progress) {
    if (!direction)
        direction =
            findViewpoints(exhibit, {.stance = stanceOf(exhibit.drawing)}, progress).front().direction;
    const ViewCounts counts = countInView(exhibit, *direction);
    survey[ViewCrossings] = {counts.crossings, counts.estimated};
    survey[ViewOcclusions] = {counts.occlusions, counts.estimated};
}

}  // namespace

std::span<const MetricInfo> metricInfos() {
    return allMetrics;
}

std::string toText(const Reading& reading) {
    const double value = reading.value;
    const bool whole = value >= 0 && value < 1e15 && (value >= 1000 || value == std::floor(value));
    return (reading.estimated ? "≈ " : "") +
           (whole ? withCommas(static_cast<std::uint64_t>(std::round(value))) : fmt::format("{:.3g}", value));
}

bool isFlat(const Drawing& drawing) {
    const auto inPlane = [](const glm::dvec3& point) { return point.z == 0; };
    return std::ranges::all_of(drawing.positions, inPlane) &&
           std::ranges::all_of(drawing.bends.points, inPlane);
}

bool isMeantOrthogonal(const Graph& graph, const Drawing& drawing) {
    if (const LayoutInfo* layout = findLayout(drawing.layout.name))
        return layout->kind == LayoutKind::Orthogonal;
    const auto isOnGrid = [](const glm::dvec3& point) { return point == glm::round(point); };
    const auto runsAlongAxes = [&](EdgeId edge) {
        const auto route = edgeRoute(graph, drawing, edge);
        return std::ranges::adjacent_find(route, [](const glm::dvec3& a, const glm::dvec3& b) {
                   return (a.x != b.x ? 1 : 0) + (a.y != b.y ? 1 : 0) + (a.z != b.z ? 1 : 0) > 1;
               }) == route.end();
    };
    constexpr double nearlyAll = 0.8;
    double fitting = 0;
    for (const NodeId node : graph.nodes())
        fitting += isOnGrid(drawing.positions[node]) || drawing.isBox(node) ? 1 : 0;
    if (fitting < nearlyAll * graph.nodeCount()) return false;
    fitting = 0;
    for (const EdgeId edge : graph.edges.ids()) fitting += runsAlongAxes(edge) ? 1 : 0;
    return fitting >= nearlyAll * graph.edgeCount();
}

Survey surveyDrawing(const Graph& graph, const Drawing& drawing, const SurveyOptions& options,
                     Progress& progress) {
    Survey survey{.orthogonal = isMeantOrthogonal(graph, drawing)};
    surveyLengths(graph, drawing, survey);
    // The ball distorts every distance and angle, and each focus gives other ones.
    if (drawing.space == Space::Klein) return survey;

    const LayoutInfo* layout = findLayout(drawing.layout.name);
    const bool madeForSpace = layout && layout->dimensions == 3 && layout->kind != LayoutKind::Force;
    const auto flat = madeForSpace || graph.nodeCount() == 0 ? std::nullopt : measureFlat(graph, drawing);
    const bool hasBends = !drawing.bends.points.empty();
    if (survey.orthogonal) {
        survey.fault = findOrthogonalFault(graph, drawing);
        surveyGrid(graph, drawing, options.compacted && !flat, survey, progress);
    }
    if (flat) surveyPlane(graph, *flat, hasBends || (layout && layout->kind == LayoutKind::Layered), survey);
    if (!hasBends && !(layout && survey.orthogonal)) surveyStraightLines(graph, drawing, survey, progress);
    if (const auto angles = survey.orthogonal ? std::nullopt : measureAngles(graph, drawing)) {
        survey[AngularResolution] = {angles->smallest, angles->estimated};
        survey[MeanAngularResolution] = {angles->mean, angles->estimated};
    }
    if (options.view) surveyView({graph, drawing}, options.direction, survey, progress);
    return survey;
}

}  // namespace orrery
