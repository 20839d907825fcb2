#include "engine/geometry/single_marks.hpp"

#include <algorithm>
#include <cmath>

#include "engine/graphics/density_model.hpp"
#include "engine/graphics/splat_picking.hpp"

namespace orrery::engine {
namespace {

/// A mark that is drawn singly if the layer's threshold is at most its size.
struct Candidate {
    using Kind = SingleMark::Kind;

    Kind kind;
    std::uint32_t index;
    float size;
    float cost;
};

class CandidateSearch {
public:
    CandidateSearch(std::span<const DensityLayer> layers, const DrawList& drawList)
        : drawList_(drawList),
          least_(layers.front().singleFrom),
          focal_(static_cast<float>(drawList.projection().focal())),
          size_(drawList.projection().size()) {
        for (const DensityLayer& layer : layers)
            for (const SplatRun& run : layer.runs) search(run);
    }

    std::vector<Candidate> found;

private:
    void search(const SplatRun& run) {
        const SplatBatch& batch = *run.batch;
        const RunProjection screen(run, drawList_);
        const float depth = screen.toView(batch.coreCentre).z - 1.1F * batch.coreRadius * run.extent;
        // No length of the batch spans more pixels than this many times its own.
        const float pixels = run.extent * focal_ / std::max(depth, nearPlane);
        const float shown =
            model::shownRadius(batch.mostRadius * pixels, batch.mostLeastRadius * drawList_.density.scale);
        if (shown >= least_) searchNodes(run, screen);
        if (model::singleShare(batch.mostSegmentSize * pixels, least_) > 0) searchEdges(run, screen);
    }

    void searchNodes(const SplatRun& run, const RunProjection& screen) {
        for (const Splat& splat : std::span(run.batch->splats).first(run.splatCount)) {
            const auto projected = screen.project(splat, Emphasis::Plain);
            if (!projected || projected->place.radius < least_) continue;
            const ScreenPoint& place = projected->place;
            if (Rect{{}, size_}.grown(glm::vec2(1.5F * place.radius)).contains(place.pixel))
                found.push_back({Candidate::Kind::Node, indexOf(splat.node), place.radius,
                                 static_cast<float>(drawList_.costOfBall(place.radius))});
        }
    }

    void searchEdges(const SplatRun& run, const RunProjection& screen) {
        for (const Segment& segment : std::span(run.batch->segments).first(run.batch->kept.front())) {
            const float size =
                segment.size * run.extent * focal_ / glm::length(screen.toView(segment.anchor));
            if (size <= model::singleEdgeFactor * least_) continue;
            const auto projected = screen.project(segment);
            if (!projected) continue;
            const double length = glm::distance(projected->from.pixel, projected->to.pixel);
            found.push_back({Candidate::Kind::Edge, indexOf(segment.edge), size / model::singleEdgeFactor,
                             static_cast<float>(DrawList::costOfStroke(length, std::min(0.1 * size, 2.0)))});
        }
    }

    const DrawList& drawList_;
    float least_;
    float focal_;
    glm::vec2 size_;
};

/// The least size from which the candidates fit in the budget. It changes smoothly with them.
float thresholdFor(std::span<const Candidate> candidates, float least, double budget) {
    constexpr float binsAnOctave = 12;
    std::array<double, 60> costs{};
    for (const Candidate& candidate : candidates) {
        const float bin = binsAnOctave * std::log2(candidate.size / least);
        costs.at(static_cast<std::size_t>(std::clamp<float>(bin, 0, costs.size() - 1))) += candidate.cost;
    }
    // Those of the last bin are drawn in any case.
    budget = std::max(budget - costs.back(), budget / 2);
    for (std::size_t bin = costs.size() - 1; bin-- > 0; budget -= costs.at(bin))
        if (costs.at(bin) > budget)
            return least *
                   std::exp2(static_cast<float>(static_cast<double>(bin) + 1 - budget / costs.at(bin)) /
                             binsAnOctave);
    return least;
}

/// Where a flat tree's levels are squeezed together its branches are shorter than their batches have them, so
/// they stay in the sum for too long. This draws the branch above a node over that.
void drawSqueezedBranch(NodeId node, double presence, const Transition& transition,
                        const Projection& projection, GraphPainter& painter) {
    const Scene& scene = transition.scene();
    const double squeeze = std::min(projection.axisScales().x, projection.axisScales().y);
    if (squeeze >= 1 || !scene.laidOut->isTree()) return;
    const EdgeId branch = scene.tree().parentEdge[node];
    if (branch == noEdge || scene.highlight.lights(branch)) return;
    std::vector<glm::dvec3> route;
    PlacedEdge edge = placeEdge(transition, branch, route);
    edge.presence *= presence * (1 - squeeze);
    painter.edge(edge);
}

}  // namespace

std::vector<SingleMark> chooseSingles(std::span<DensityLayer> layers, double budget,
                                      const DrawList& drawList) {
    std::vector<Candidate> candidates = CandidateSearch(layers, drawList).found;
    std::erase_if(candidates,
                  [](const Candidate& candidate) { return std::isnan(candidate.size + candidate.cost); });
    const float threshold = thresholdFor(candidates, layers.front().singleFrom, budget);
    for (DensityLayer& layer : layers) layer.singleFrom = threshold;
    std::erase_if(candidates, [&](const Candidate& candidate) { return candidate.size < threshold; });
    // The pieces of an edge are found one after the other.
    const auto identity = [](const Candidate& candidate) {
        return std::pair(candidate.kind, candidate.index);
    };
    candidates.erase(std::ranges::unique(candidates, {}, identity).begin(), candidates.end());

    std::vector<SingleMark> singles;
    singles.reserve(candidates.size());
    for (const auto& [kind, index, size, cost] : candidates)
        singles.push_back({kind, index,
                           kind == Candidate::Kind::Node
                               ? 1
                               : model::singleShare(size * model::singleEdgeFactor, threshold)});
    return singles;
}

void drawLargestSingly(DensityLayer& layer, double budget, const Transition& transition, DrawList& drawList) {
    GraphPainter painter(transition, drawList);
    std::vector<glm::dvec3> route;
    for (const auto& [kind, index, share] : chooseSingles({&layer, 1}, budget, drawList)) {
        if (kind == SingleMark::Kind::Node) {
            painter.nodeOrBox(NodeId{index});
            drawSqueezedBranch(NodeId{index}, glm::smoothstep(threshold, 2 * threshold, size), transition,
                               drawList.projection(), painter);
        } else {
            PlacedEdge edge = placeEdge(transition, EdgeId{index}, route);
            edge.presence *= share;
            painter.edge(edge);
        }
    }
}

void rememberSummedNodes(const DensityLayer& layer, std::size_t most, DrawList& drawList) {
    const Rect picture{{}, drawList.projection().size()};
    const std::size_t end = drawList.projectedNodes.size() + most;
    std::size_t tried = 0;
    for (const SplatRun& run : layer.runs) {
        tried += run.splatCount;
        if (drawList.projectedNodes.size() >= end || tried > 8 * most) return;
        const RunProjection screen(run, drawList);
        for (const Splat& splat : std::span(run.batch->splats).first(run.splatCount)) {
            auto projected = screen.project(splat, layer.emphasis);
            if (!projected || projected->place.radius >= layer.singleFrom ||
                !picture.contains(projected->place.pixel))
                continue;
            projected->place.radius = std::min(projected->place.radius, layer.mostRadius);
            drawList.projectedNodes.push_back(*projected);
        }
    }
}

}  // namespace orrery::engine
