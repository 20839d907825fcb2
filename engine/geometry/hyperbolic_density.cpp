#include "engine/geometry/hyperbolic_density.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <ranges>
#include <unordered_map>

#include "engine/geometry/density_layers.hpp"
#include "engine/geometry/hyperbolic_painter.hpp"
#include "engine/geometry/hyperbolic_sampler.hpp"
#include "engine/geometry/single_marks.hpp"

namespace orrery::engine {
namespace {

/// In points: how far apart the samples of the full picture are.
constexpr double fullSpacing = 1;
/// Samples across the ball's radius. With fewer than the first number they begin to look like beads, so up to
/// there they may overrun their share of the budget. However small that is, they reach the second.
constexpr double adequateAcross = 85;
constexpr double fewestAcross = 55;
constexpr double mostOverrun = 2.2;
/// Where one travels by selecting, the way on must stay easy to see.
constexpr float recededOpacityInBall = 0.5F;
constexpr std::size_t prominentABatch = 512;
/// Microseconds, with two cores at work.
constexpr double costOfSample = 0.075;
constexpr double costOfSampledEdge = 0.2;
constexpr double costOfCrossLink = 1.5;
constexpr double mostCrossLinks = 60'000;

class BallDensityStream final : public MarkStream {
public:
    BallDensityStream(const Transition& transition, const Camera& camera, DrawList& drawList)
        : transition_(transition),
          view_(transition, camera, drawList),
          camera_(camera),
          drawList_(drawList),
          painter_(transition, view_, drawList),
          costs_(drawList.batches->costs()),
          finest_(fullSpacing * drawList.scale()) {
        const auto recession = static_cast<float>(transition.recession());
        layers_.push_back(emptyLayer(recession > 0 ? Emphasis::Receded : Emphasis::Plain,
                                     std::lerp(1.0F, recededOpacityInBall, recession), drawList));
        if (recession > 0) layers_.push_back(emptyLayer(Emphasis::InFocus, 1, drawList));
    }

    bool drawMore(double /*budget*/) override {
        sample(finest_, mostCrossLinks);
        draw({});
        return true;
    }

    /// `cutoffSize` is the spacing of the samples. It follows what the last frame's samples cost.
    bool drawApproximation(double budget, double& cutoffSize) override {
        const DensityBudget shares(budget, layers_.size(), drawList_);
        const double forSamples = 0.5 * shares.usable;
        const double affordable = forSamples / (costOfSample + 2 * costs_.splat);
        const double ifFull = view_.pixels * std::sqrt(6 / affordable);
        // A large tree can fill the ball from one frame to the next.
        const double least =
            0.6 * ifFull * glm::smoothstep(1.0, 4.0, view_.scene.graph().nodeCount() / affordable);
        const double adequate = view_.pixels / adequateAcross;
        double spacing = cutoffSize > 0 ? std::clamp(cutoffSize, std::min(least, adequate), 2 * ifFull)
                                        : std::min(ifFull, adequate);
        spacing = std::max(std::min(spacing, view_.pixels / fewestAcross), finest_);
        const double links = std::min(0.15 * shares.usable / costOfCrossLink, mostCrossLinks);
        const bool isWhole = sample(spacing, links);
        const auto spacingToward = [&](double cost) {
            return spacing * std::clamp(std::pow(costOfSamples_ / cost, 0.35), 0.85, 2.0);
        };
        cutoffSize =
            std::max(std::min(spacingToward(forSamples), adequate), spacingToward(mostOverrun * forSamples));

        const bool hasAllMarks = draw(shares.limitsFor(drawList_));
        drawList_.charge(shares.fixed);
        return (isWhole || spacing == finest_) && hasAllLinks_ && hasAllMarks;
    }

private:
    /// Fills the layers. Returns true if every node has a mark of its own.
    bool sample(double spacing, double mostLinks) {
        const BallMarks blank(transition_, view_, drawList_.scale(), layers_.front().singleFrom,
                              drawList_.colors.get());
        BallSampling sampling = sampleBall(view_, spacing, blank);
        costOfSamples_ = costOfSample * static_cast<double>(sampling.visited);
        // Sparse samples spread over more pixels.
        costOfSplat_ = costs_.splat * std::clamp(0.9 * spacing, 1.0, 4.0 * drawList_.scale());
        if (view_.scene.visible->allCrossLinks) addCrossLinks(sampling.parts.emplace_back(blank), mostLinks);
        parts_ = std::move(sampling.parts);
        for (std::size_t at = 0; at < layers_.size(); ++at) fill(at);
        drawList_.charge(costOfSamples_);
        return sampling.isWhole;
    }

    void addCrossLinks(BallMarks& marks, double most) {
        const std::span<const EdgeId> links = view_.scene.tree().crossLinks;
        const auto total = static_cast<double>(links.size());
        hasAllLinks_ = most >= std::min(total, mostCrossLinks);
        // A stride that is a power of two keeps a sample within the next finer one.
        const std::size_t stride = std::bit_ceil(static_cast<std::size_t>(std::ceil(total / most)));
        for (std::size_t at = 0; at < links.size(); at += stride)
            marks.addCrossLink(links[at], static_cast<double>(stride));
        for (BallMarks::Layer& layer : marks.layers) layer.light.complete();
        drawList_.charge(costOfCrossLink * total / static_cast<double>(stride));
    }

    void addRun(DensityLayer& layer, SplatBatch batch, float weight) {
        if (batch.markCount() == 0) return;
        const auto splats = static_cast<std::uint32_t>(batch.splats.size());
        const auto segments = static_cast<std::uint32_t>(batch.segments.size());
        costOfSamples_ += costOfSplat_ * splats + costOfSampledEdge * segments;
        const Projection& projection = drawList_.projection();
        layer.runs.push_back({.batch = std::make_shared<const SplatBatch>(std::move(batch)),
                              .origin = projection.toView({}),
                              .extent = static_cast<float>(projection.toViewLength(1)),
                              .splatWeight = weight,
                              .splatCount = splats,
                              .segmentCount = segments});
    }

    /// The largest nodes come first, as the first are offered for labels.
    void fill(std::size_t number) {
        std::vector<Splat> prominent;
        for (const BallMarks& part : parts_)
            std::ranges::copy(part.layers.at(number).prominent, std::back_inserter(prominent));
        std::ranges::sort(prominent, std::greater(),
                          [](const Splat& splat) { return std::pair(splat.radius, splat.node); });
        for (std::span<const Splat> left = prominent; !left.empty();) {
            const std::span<const Splat> next = left.first(std::min(left.size(), prominentABatch));
            SplatBatch batch{.splats = {next.begin(), next.end()}};
            batch.complete();
            addRun(layers_[number], std::move(batch), 1);
            left = left.subspan(next.size());
        }
        prominentRuns_.at(number) = layers_[number].runs.size();
        for (BallMarks& part : parts_) {
            addRun(layers_[number], std::move(part.layers.at(number).light), 1);
            addRun(layers_[number], std::move(part.layers.at(number).heavy), BallMarks::heavyWeight);
        }
    }

    /// Spheres and tubes recede by themselves, so all layers share one threshold.
    void drawSingles(double budget) {
        std::unordered_map<NodeId, const BallMarks::NodePlace*> nodes;
        std::unordered_map<EdgeId, const BallMarks::EdgePlace*> edges;
        for (const BallMarks& part : parts_) {
            for (const auto& [node, point] : part.litNodes) painter_.node(node, point);
            for (const auto& [edge, from, to] : part.litEdges) painter_.edge(edge, from, to);
            for (const BallMarks::NodePlace& place : part.largeNodes) nodes.emplace(place.node, &place);
            for (const BallMarks::EdgePlace& place : part.largeEdges) edges.emplace(place.edge, &place);
        }
        for (const SingleMark& mark : chooseSingles(drawList_.density.layers, budget, drawList_)) {
            if (mark.kind == SingleMark::Kind::Node) {
                if (const auto place = nodes.extract(NodeId{mark.index}))
                    painter_.node(place.key(), place.mapped()->point);
            } else if (const auto place = edges.extract(EdgeId{mark.index})) {
                painter_.edge(place.key(), place.mapped()->from, place.mapped()->to, mark.edgeShare());
            }
        }
    }

    /// Returns false if the limits are below those of the full picture.
    bool draw(const DensityLimits& limits) {
        painter_.rim(camera_);
        Density& density = drawList_.density = densityOf(std::move(layers_), view_.scene, drawList_);
        drawSingles(limits.singleCost);
        const std::size_t count = density.layers.size();
        for (std::size_t at = count; at-- > 0;) {
            DensityLayer& layer = density.layers[at];
            layer.mostRadius = layer.singleFrom;
            sampleSegments(layer, limits.segments / static_cast<double>(count), drawList_);
            // Nodes that are lost in the crowd would be named only for being in the sample.
            DensityLayer named = layer;
            named.runs.resize(prominentRuns_.at(at));
            rememberSummedNodes(named, rememberedNodes / count, drawList_);
        }
        painter_.finish();
        return shareEdgePixels(limits, drawList_);
    }

    const Transition& transition_;
    BallView view_;
    Camera camera_;
    DrawList& drawList_;
    BallPainter painter_;
    SumCosts costs_;
    double finest_;
    std::vector<DensityLayer> layers_;
    std::array<std::size_t, 2> prominentRuns_{};
    std::deque<BallMarks> parts_;
    double costOfSplat_ = 0;
    double costOfSamples_ = 0;
    bool hasAllLinks_ = true;
};

}  // namespace

std::unique_ptr<MarkStream> makeBallDensityStream(const Transition& transition, const Camera& camera,
                                                  DrawList& drawList) {
    return std::make_unique<BallDensityStream>(transition, camera, drawList);
}

}  // namespace orrery::engine
