#include "engine/graphics/splat_picking.hpp"

#include <algorithm>

#include "engine/graphics/density_model.hpp"

namespace orrery::engine {
namespace {

/// In points. Nothing farther from the pixel is revealed.
constexpr float revealReach = 10;

/// Whether a ball in view space may come within reach of the pixel.
bool comesNear(glm::vec3 centre, float radius, glm::vec2 pixel, const DrawList& drawList) {
    const Projection& projection = drawList.projection();
    const glm::vec3 ray =
        glm::normalize(glm::dvec3(glm::dvec2(pixel) - projection.size() / 2.0, projection.focal()));
    const double slack = glm::length(centre) * 2 * revealReach * drawList.scale() / projection.focal();
    return glm::length(glm::cross(centre, ray)) < 1.1 * radius + slack;
}

void revealNode(DrawList& drawList, const DensityLayer& layer, glm::vec2 pixel) {
    std::optional<ProjectedNode> nearest;
    auto least = static_cast<float>(revealReach * drawList.scale());
    for (const SplatRun& run : layer.runs) {
        const RunProjection screen(run, drawList);
        if (!comesNear(screen.toView(run.batch->coreCentre), run.batch->coreRadius * run.extent, pixel,
                       drawList))
            continue;
        for (const Splat& splat : std::span(run.batch->splats).first(run.splatCount)) {
            const auto projected = screen.project(splat, layer.emphasis);
            if (!projected || glm::distance(projected->place.pixel, pixel) >= least) continue;
            nearest = projected;
            least = glm::distance(projected->place.pixel, pixel);
        }
    }
    if (!nearest) return;
    nearest->place.radius = std::min(nearest->place.radius, layer.mostRadius);
    if (std::ranges::count(drawList.projectedNodes, nearest->node, &ProjectedNode::node) == 0)
        drawList.projectedNodes.push_back(*nearest);
}

void revealEdge(DrawList& drawList, const DensityLayer& layer, glm::vec2 pixel) {
    const SplatRun* owner = nullptr;
    EdgeId nearest = noEdge;
    auto least = static_cast<float>(revealReach * drawList.scale());
    for (const SplatRun& run : layer.runs) {
        if (!comesNear(run.origin, run.extent, pixel, drawList)) continue;
        const RunProjection screen(run, drawList);
        for (const Segment& segment : std::span(run.batch->segments).first(run.segmentCount)) {
            const auto projected = segment.isPickable ? screen.project(segment) : std::nullopt;
            const float gap = projected ? projected->gapTo(pixel).first : least;
            if (gap < least) std::tie(owner, nearest, least) = std::tuple(&run, segment.edge, gap);
        }
    }
    if (!owner || std::ranges::count(drawList.edgeSegments, nearest, &ProjectedSegment::edge) > 0) return;
    const RunProjection screen(*owner, drawList);
    for (const Segment& segment : owner->batch->segments)
        if (const auto projected = segment.edge == nearest ? screen.project(segment) : std::nullopt)
            drawList.edgeSegments.push_back(*projected);
}

}  // namespace

RunProjection::RunProjection(const SplatRun& run, const DrawList& drawList)
    : origin_(run.origin),
      toView_(drawList.density.toView * run.extent),
      extent_(run.extent),
      centre_(drawList.projection().size() / 2.0),
      focal_(static_cast<float>(drawList.projection().focal())),
      scale_(drawList.density.scale) {}

ScreenPoint RunProjection::toScreen(glm::vec3 view, float radius) const {
    return {centre_ + glm::vec2(view) * (focal_ / view.z), 1 / view.z, radius};
}

std::optional<ProjectedNode> RunProjection::project(const Splat& splat, Emphasis emphasis) const {
    const glm::vec3 view = toView(splat.position);
    if (view.z < nearPlane) return std::nullopt;
    const float radius = splat.radius * extent_ * model::nearShrink(view.z) * focal_ / view.z;
    return ProjectedNode{splat.node, toScreen(view, model::shownRadius(radius, splat.leastRadius * scale_)),
                         radius, emphasis, splat.color};
}

std::optional<ProjectedSegment> RunProjection::project(const Segment& segment) const {
    const glm::vec3 from = toView(segment.from);
    const glm::vec3 to = toView(segment.to);
    const glm::vec2 span = model::visibleSpan(from, to, centre_ / focal_);
    if (span.x >= span.y) return std::nullopt;
    return ProjectedSegment{segment.edge, toScreen(glm::mix(from, to, span.x), 0),
                            toScreen(glm::mix(from, to, span.y), 0), segment.isPickable};
}

void revealSummedMarks(DrawList& drawList, glm::vec2 pixel) {
    for (const DensityLayer& layer : drawList.density.layers) {
        revealNode(drawList, layer, pixel);
        if (layer.emphasis != Emphasis::Receded) revealEdge(drawList, layer, pixel);
    }
}

std::vector<NodeId> nodesWithin(const DrawList& drawList, const Rect& area) {
    std::vector<NodeId> nodes;
    const auto offer = [&](const std::optional<ProjectedNode>& projected) {
        if (projected && area.contains(projected->place.pixel)) nodes.push_back(projected->node);
    };
    std::ranges::for_each(drawList.projectedNodes, offer);
    if (drawList.density.layers.empty()) return nodes;
    for (const SplatRun& run : drawList.density.layers.front().runs) {
        const RunProjection screen(run, drawList);
        for (const Splat& splat : run.batch->splats) offer(screen.project(splat, Emphasis::Plain));
    }
    return nodes;
}

}  // namespace orrery::engine
