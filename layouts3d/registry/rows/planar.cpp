#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/drawing/flat_metrics.hpp"
#include "layouts3d/drawing/general_metrics.hpp"
#include "layouts3d/drawing/packing.hpp"
#include "layouts3d/planar/mixed/crossings.hpp"
#include "layouts3d/planar/mixed/mixed_model.hpp"
#include "layouts3d/planar/shape/orthogonal2d.hpp"
#include "layouts3d/planar/straight/planar_grid.hpp"
#include "layouts3d/planar/topology/limits.hpp"
#include "layouts3d/registry/rows.hpp"
#include "layouts3d/registry/rows/traits.hpp"

namespace orrery {
namespace {

constexpr LayoutLimits linearLimits{.nodes = 1'000'000, .edges = 3'000'000};
constexpr double roomyGap = 2;

Drawing loneNode() {
    return {.positions = {glm::dvec3(0)}, .radii = {planar::gridRadius}};
}

/// Planarises and draws each component, packs them, and says how many crossings that took.
Drawing drawPlanarised(const LayoutInput& input, double gap,
                       const std::function<Drawing(const planar::Job&)>& draw) {
    Random random(input.choice.seed);
    std::uint64_t crossings = 0;
    const auto drawComponent = [&](const Subgraph& part) {
        input.progress.report("Numbering the nodes", 0);
        if (part.graph.edges.empty()) return loneNode();
        const double share = static_cast<double>(part.graph.edgeCount()) / input.graph.edgeCount();
        const planar::Renumbering numbering(part.graph);
        input.progress.report("Finding the blocks", 0);
        const planar::Planariser planariser(numbering.graph(), share, random, input.progress);
        crossings += planariser.crossings();
        return numbering.restore(
            draw({numbering, numbering.graph(), planariser, share, random, input.progress}));
    };
    try {
        Drawing drawing = drawByComponent(input.graph, gap, drawComponent);
        if (crossings > 0)
            drawing.report.notices.push_back(
                fmt::format("The graph is not planar; drawing it took {}.", counted(crossings, "crossing")));
        return drawing;
    } catch (const planar::TooTangled& refusal) {
        throw Error(fmt::format("{} {}; use spring2d", input.choice.name, refusal.what()));
    }
}

std::vector<LayoutReport::Change> changesBetween(const Graph& graph, const Drawing& before,
                                                 const Drawing& after) {
    const FlatMetrics flatBefore = measureFlat(graph, before).value_or(FlatMetrics());
    const FlatMetrics flatAfter = measureFlat(graph, after).value_or(FlatMetrics());
    const GeneralMetrics lengthsBefore = measureGeneral(graph, before);
    const GeneralMetrics lengthsAfter = measureGeneral(graph, after);
    return {
        {"Area", flatBefore.area, flatAfter.area},
        {"Bends", static_cast<double>(flatBefore.bends), static_cast<double>(flatAfter.bends)},
        {"Crossings", static_cast<double>(flatBefore.crossings), static_cast<double>(flatAfter.crossings)},
        {"Total edge length", lengthsBefore.totalEdgeLength, lengthsAfter.totalEdgeLength},
        {"Maximum edge length", lengthsBefore.maxEdgeLength, lengthsAfter.maxEdgeLength}};
}

Drawing runOrthogonal2d(const LayoutInput& input) {
    const auto compactor = input.option<std::string>("compaction") == "flow" ? planar::Compactor::Flow
                                                                             : planar::Compactor::LongestPath;
    std::vector<Drawing> uncompacted;
    Drawing drawing = drawPlanarised(input, roomyGap, [&](const planar::Job& job) {
        auto [before, after] = planar::orthogonal2d(job, compactor);
        uncompacted.push_back(job.numbering.restore(before));
        return std::move(after);
    });
    auto next = uncompacted.begin();
    const Drawing before = drawByComponent(input.graph, roomyGap, [&](const Subgraph& part) {
        return part.graph.edges.empty() ? loneNode() : std::move(*next++);
    });
    drawing.report.changes = changesBetween(input.graph, before, drawing);
    return drawing;
}

Drawing runMixedModel(const LayoutInput& input) {
    Drawing drawing = drawPlanarised(input, roomyGap, planar::mixedModel);
    if (!drawing.report.notices.empty()) planar::cutCornersAtCrossings(input.graph, drawing);
    return drawing;
}

Drawing runPlanarGrid(const LayoutInput& input) {
    // With a wider gap, the components together could outgrow the grid of the whole graph.
    return drawPlanarised(input, 1, [&](const planar::Job& job) {
        return planar::planarGrid(job, input.option<bool>("spread"));
    });
}

}  // namespace

std::vector<LayoutInfo> planarRows() {
    return {
        {.name = "orthogonal2d",
         .dimensions = 2,
         .kind = LayoutKind::Orthogonal,
         .summary = "A flat diagram of level and upright edges, with few crossings and bends",
         .paper = "Tamassia 1987; Tamassia, Di Battista and Batini 1988",
         .options = {{.name = "compaction",
                      .summary = "Shorten the edges by minimum-cost flow, or only push everything together",
                      .standard = std::string("flow"),
                      .choices = {"flow", "longest-path"}}},
         .limits = {.nodes = 10'000, .edges = 30'000},
         .run = runOrthogonal2d,
         .counterpart = "weave",
         .traits = onlyStance<Stance::Level>},
        {.name = "mixed-model",
         .dimensions = 2,
         .kind = LayoutKind::Diagram,
         .summary = "A planar drawing on a small grid, with wide angles and three bends an edge at most",
         .paper = "Gutwenger and Mutzel 1998",
         .limits = linearLimits,
         .run = runMixedModel,
         .traits = onlyStance<Stance::Downward>},
        {.name = "planar-grid",
         .dimensions = 2,
         .kind = LayoutKind::Diagram,
         .summary = "A planar drawing with straight edges on a grid",
         .paper = "de Fraysseix, Pach and Pollack 1990",
         .options = {{.name = "spread",
                      .summary = "Afterwards even out the nodes within the same grid",
                      .standard = true}},
         .limits = linearLimits,
         .run = runPlanarGrid,
         .traits = onlyStance<Stance::Downward>}};
}

}  // namespace orrery
