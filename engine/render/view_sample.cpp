#include "engine/render/view_sample.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "engine/painters/ground_painter.hpp"

namespace orrery::engine {
namespace {

constexpr double viewSampleCost = 1500;
/// In points.
constexpr double leastSampledRegion = 16;
constexpr double dominantShare = 0.6;
constexpr double leastOddsRatio = 6;

/// The same for every size of picture, so that a still has the colours of the window.
DrawList scratchListFor(const FrameSpec& spec) {
    constexpr double height = 720;
    const glm::dvec2 size(spec.eyeSize());
    return {Projection(spec.camera, glm::uvec2(std::ceil(height * size.x / size.y), height)), 1};
}

double centralityOf(glm::vec2 pixel, const DrawList& drawList) {
    const glm::dvec2 offset = 2.0 * glm::dvec2(pixel) / drawList.projection().size() - 1.0;
    return std::exp(-2.5 * glm::dot(offset, offset));
}

}  // namespace

ViewSample ViewSample::ofNodes(const FrameSpec& spec) {
    DrawList drawList = scratchListFor(spec);
    double cutoffSize = 0;
    // Matches would pass for more of the picture than they are.
    const auto stream = spec.transition.geometry().traverse(spec.transition, spec.camera, drawList);
    ViewSample sample{.isWhole = stream->drawApproximation(viewSampleCost, cutoffSize)};
    for (const ProjectedNode& projected : drawList.projectedNodes)
        if (Rect{{}, drawList.projection().size()}.contains(projected.place.pixel))
            sample.sightings.push_back({projected.node, centralityOf(projected.place.pixel, drawList)});
    return sample;
}

ViewSample ViewSample::ofBranches(const FrameSpec& spec) {
    if (!spec.transition.scene().visible->regions) return ofNodes(spec);
    DrawList drawList = scratchListFor(spec);
    drawGround(spec.transition, drawList, leastSampledRegion);
    const std::vector<GroundPatch>& patches = drawList.density.ground.patches;
    // Streets count for little, or the middle of a picture that has one would say nothing.
    std::vector<double> inside(patches.size());
    for (const GroundPatch& patch : patches)
        if (patch.outer != GroundPatch::none && !patch.isFacet) inside[patch.outer] += patch.area;
    ViewSample sample;
    for (std::size_t at = 0; at < patches.size(); ++at) {
        if (patches[at].isFacet) continue;
        const double own =
            std::max(patches[at].area - inside[at], 0.0) * std::max(patches[at].occupancy, 0.02F);
        sample.sightings.push_back({patches[at].node, own * centralityOf(patches[at].centroid, drawList)});
    }
    return sample;
}

BranchShares::BranchShares(const ViewSample& sample, const LaidOutGraph& laidOut) {
    // Along a very long chain the search stops early, and the view counts as one of the whole tree.
    constexpr std::size_t mostSteps = 10'000;
    const Hierarchy& tree = laidOut.tree();
    const double whole = laidOut.amountOf(tree.roots());
    std::priority_queue<std::pair<std::uint32_t, double>> deepest;
    double total = 0;
    for (const auto [node, weight] : sample.sightings) {
        deepest.emplace(tree.rank[node], weight);
        total += weight;
    }
    while (!deepest.empty() && total > 0 && shares_.size() < mostSteps) {
        const std::uint32_t rank = deepest.top().first;
        double weight = 0;
        for (; !deepest.empty() && deepest.top().first == rank; deepest.pop()) weight += deepest.top().second;
        const NodeId node = tree.order[rank];
        const double share = shares_[node] = weight / total;
        const double own = laidOut.amountOf(node) / whole;
        const bool standsOut = share * (1 - own) > leastOddsRatio * own * (1 - share) && own < 0.9;
        if (dominant_ == noNode && share >= dominantShare && (standsOut || tree.parent[node] == noNode))
            dominant_ = node;
        if (tree.parent[node] != noNode) deepest.emplace(tree.rank[tree.parent[node]], weight);
    }
    if (dominant_ == noNode && tree.roots().size() == 1) dominant_ = tree.roots().front();
}

double BranchShares::of(NodeId node) const {
    const auto found = shares_.find(node);
    return found == shares_.end() ? 0 : found->second;
}

}  // namespace orrery::engine
