#include "engine/geometry/density_layers.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "engine/scene/theme.hpp"

namespace orrery::engine {
namespace {

constexpr double costOfAPatch = 2;
/// About how many patches the full picture of a map has on a square point.
constexpr double finestPatchesAPoint = 0.0055;

}  // namespace

DensityBudget::DensityBudget(double budget, std::size_t layers, const DrawList& drawList) {
    const glm::dvec2 size = drawList.projection().size();
    const double pixels = drawList.batches->costs().pixel * size.x * size.y * (layers > 1 ? 1.2 : 1);
    fixed = std::min(pixels, 0.5 * budget);
    // To give the marks much less than the pixels take would save little and spoil the picture.
    usable = std::max({budget - pixels, 0.5 * budget, 0.9 * pixels});
}

void DensityBudget::allowForGround(const DrawList& drawList) {
    // The ground covers the picture several times over.
    const double filling = std::min(fixed, 0.4 * usable);
    fixed += filling;
    usable -= filling;
    const glm::dvec2 points = drawList.projection().size() / drawList.scale();
    const double full = costOfAPatch * finestPatchesAPoint * points.x * points.y;
    forGround = std::min(full, usable / 3);
    groundCoarseness = std::sqrt(full / forGround);
}

void chargeGround(DrawList& drawList) {
    drawList.charge(costOfAPatch * static_cast<double>(drawList.density.ground.patches.size()));
}

DensityLimits DensityBudget::limitsFor(const DrawList& drawList) const {
    const DensityLimits full;
    const double left = std::max(usable - drawList.cost(), 0.3 * usable);
    return {.segments = std::min(0.25 * left / drawList.batches->costs().segment, full.segments),
            .singleCost = std::min(0.35 * left, full.singleCost),
            .cost = drawList.cost() + left};
}

DensityLayer emptyLayer(Emphasis emphasis, float opacity, const DrawList& drawList) {
    // In points: the radius from which a node is worth a sphere.
    constexpr float sphereRadius = 3;
    return {.emphasis = emphasis,
            .opacity = opacity,
            .singleFrom = sphereRadius * static_cast<float>(drawList.scale())};
}

Density densityOf(std::vector<DensityLayer> layers, const Scene& scene, const DrawList& drawList) {
    return {.layers = std::move(layers),
            .toView = drawList.projection().linearPart(),
            .scale = static_cast<float>(drawList.scale()),
            .glow = themeOf(scene.style().theme).highlight,
            .fadesPassingEdges = !scene.laidOut->flat,
            .allowsHaze = !scene.laidOut->isTree(),
            .colors = drawList.colors};
}

void sampleSegments(DensityLayer& layer, double most, DrawList& drawList) {
    ByLevel counts{};
    for (const SplatRun& run : layer.runs) {
        const std::size_t shift = std::bit_width(static_cast<unsigned>(run.sparseness)) - 1;
        for (std::size_t level = 0; run.segmentCount > 0 && level < counts.size(); ++level)
            counts.at(level) += run.batch->kept.at(std::min(level + shift, counts.size() - 1));
    }
    layer.quantum = quantumWithin(counts, most);
    for (SplatRun& run : layer.runs) {
        if (run.segmentCount > 0)
            run.segmentCount = run.batch->segmentsKeptAt(run.sparseness * layer.quantum);
        drawList.charge(drawList.batches->costs().segment * run.segmentCount);
    }
}

bool shareEdgePixels(const DensityLimits& limits, DrawList& drawList) {
    const DensityLimits full;
    std::vector<DensityLayer>& layers = drawList.density.layers;
    const double most = limits.edgePixels * drawList.scale() * drawList.scale();
    const double affordable =
        std::max(limits.cost - drawList.cost(), 0.15 * limits.cost) / drawList.batches->costs().edgePixel;
    for (DensityLayer& layer : layers)
        layer.mostEdgePixels = std::min(most, affordable) / static_cast<double>(layers.size());
    return affordable >= most && limits.segments >= full.segments && limits.singleCost >= full.singleCost;
}

}  // namespace orrery::engine
