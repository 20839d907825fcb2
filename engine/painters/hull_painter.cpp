#include "engine/painters/hull_painter.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <numbers>

namespace orrery::engine {
namespace {

constexpr std::size_t mostHullsShown = 48;
/// So few clusters are all shown at once, however they nest.
constexpr std::size_t fewHulls = 16;
constexpr int hullSides = 56;
/// Among more nodes than this, hulls veil the picture and take much of a frame's time.
constexpr std::uint32_t mostNodesUnderHulls = 3000;
constexpr std::size_t mostHullsOverManyNodes = 8;

struct HullDraft {
    ClusterId cluster;
    std::vector<ScreenPoint> discs;
    double strength;
    float padding;  ///< In points.
};

/// The convex hull of discs, by its farthest point in each of many directions.
HullOutline outlineAround(const HullDraft& draft, float scale) {
    HullOutline outline{.cluster = draft.cluster, .inverseZ = draft.discs.front().inverseZ};
    for (int side = 0; side < hullSides; ++side) {
        const float angle = 2 * std::numbers::pi_v<float> * static_cast<float>(side) / hullSides;
        const glm::vec2 outward(std::cos(angle), std::sin(angle));
        const ScreenPoint& farthest = *std::ranges::max_element(
            draft.discs, {},
            [&](const ScreenPoint& disc) { return glm::dot(disc.pixel, outward) + disc.radius; });
        outline.points.push_back(farthest.pixel + (farthest.radius + draft.padding * scale) * outward);
    }
    for (const ScreenPoint& disc : draft.discs) outline.inverseZ = std::min(outline.inverseZ, disc.inverseZ);
    return outline;
}

/// How many of the hulls are painted. The others are only named, and can be picked.
std::size_t paintedCount(const Scene& scene) {
    if (scene.visible->shownCount <= mostNodesUnderHulls || !scene.laidOut->hasFixedPositions())
        return std::numeric_limits<std::size_t>::max();
    return scene.appearance->colorBy.kind == Measure::Kind::Cluster ? 0 : mostHullsOverManyNodes;
}

/// Where many lie over one another each is fainter, or together they would be a wall.
void paintHulls(const Scene& scene, std::span<const HullDraft> drafts, DrawList& drawList) {
    std::vector<HullOutline> outlines;
    Rect all{glm::vec2(1e9F), glm::vec2(-1e9F)};
    double covered = 0;
    for (const HullDraft& draft : drafts) {
        const Rect bounds =
            outlines.emplace_back(outlineAround(draft, static_cast<float>(drawList.scale()))).bounds();
        all = {glm::min(all.low, bounds.low), glm::max(all.high, bounds.high)};
        covered += draft.strength * (bounds.high.x - bounds.low.x) * (bounds.high.y - bounds.low.y);
    }
    const double layers =
        std::max(covered / (1.3 * (all.high.x - all.low.x) * (all.high.y - all.low.y)), 1.0);
    for (std::size_t at = 0; at < drafts.size(); ++at) {
        outlines[at].color = scene.appearance->clusterColors[drafts[at].cluster];
        outlines[at].strength = drafts[at].strength;
        const bool isPainted = at < paintedCount(scene);
        outlines[at].density = isPainted ? 1 / layers : 0;
        if (isPainted) {
            drawList.hull(std::move(outlines[at]));
        } else {
            drawList.outlines.push_back(std::move(outlines[at]));
        }
    }
}

double strengthOf(const Hull& hull, std::size_t count, const Similarity& carry, const DrawList& drawList) {
    const Projection& projection = drawList.projection();
    const glm::dvec3 centre = projection.toView(carry(hull.extent.centre));
    const double radius = projection.toViewLength(carry.scale * hull.extent.radius);
    if (centre.z < 1.05 * radius || !projection.sees(centre, 1.2 * radius)) return 0;
    const double pictures = radius * projection.focal() / centre.z / projection.size().y;
    const bool alone = count <= fewHulls;
    const double nearness =
        alone || hull.parentRadius == 0
            ? 1
            : glm::smoothstep(0.6, 0.9, pictures * hull.parentRadius / hull.extent.radius);
    return nearness * (alone ? 1 : glm::smoothstep(0.008, 0.02, pictures)) *
           (1 - glm::smoothstep(0.8, 1.25, pictures));
}

float paddingOf(const ClusterTree& tree, ClusterId cluster, bool few) {
    // One hull inside another needs air between them.
    float padding = 7;
    for (auto inner = tree.children(cluster); few && !inner.empty() && padding < 50;
         inner = tree.children(inner.front()))
        padding += 19;
    return padding;
}

void draftHulls(const Transition& transition, const Scene& scene, const Similarity& carry, double presence,
                const DrawList& drawList, std::vector<HullDraft>& drafts) {
    const std::vector<Hull>& hulls = scene.visible->hulls;
    for (const Hull& hull : hulls) {
        const double strength = presence * strengthOf(hull, hulls.size(), carry, drawList);
        if (strength < 0.02 || drafts.size() == mostHullsShown) continue;
        HullDraft draft{hull.cluster,
                        {},
                        strength,
                        paddingOf(*scene.laidOut->clusters(), hull.cluster, hulls.size() <= fewHulls)};
        for (const NodeId corner : hull.corners)
            if (const auto disc = drawList.discOf(transition.node(corner).ball)) draft.discs.push_back(*disc);
        if (draft.discs.size() == hull.corners.size()) drafts.push_back(std::move(draft));
    }
}

}  // namespace

void drawHulls(const Transition& transition, DrawList& drawList) {
    const Scene& scene = transition.scene();
    if (!scene.style().hulls) return;
    std::vector<HullDraft> drafts;
    const Scene* earlier = transition.earlier();
    draftHulls(transition, scene, {}, earlier ? transition.progress() : 1, drawList, drafts);
    if (earlier && earlier->laidOut->clusters() == scene.laidOut->clusters()) {
        // A hull that both scenes have keeps its strength, and one that goes fades as it shrinks.
        std::vector<HullDraft> leaving;
        draftHulls(transition, *earlier, transition.carry(), 1 - transition.progress(), drawList, leaving);
        for (HullDraft& old : leaving) {
            const auto same = std::ranges::find(drafts, old.cluster, &HullDraft::cluster);
            if (same == drafts.end()) {
                drafts.push_back(std::move(old));
                continue;
            }
            same->strength += old.strength;
            same->discs.insert(same->discs.end(), old.discs.begin(), old.discs.end());
        }
    }
    paintHulls(scene, drafts, drawList);
}

void drawHullsAroundProjected(const Scene& scene, DrawList& drawList) {
    constexpr float leastRadius = 1.2F;
    const ClusterTree* tree = scene.laidOut->clusters().get();
    if (!scene.style().hulls || !tree || tree->empty()) return;
    const std::uint32_t depth = dividingDepth(*tree, scene.graph().nodeCount());
    std::map<ClusterId, std::vector<ScreenPoint>> discs;
    for (const ProjectedNode& projected : drawList.projectedNodes) {
        if (projected.place.radius < leastRadius * drawList.scale()) continue;
        const ClusterId cluster = tree->ancestorAt(tree->clusterOf(projected.node), depth);
        if (cluster != noCluster && scene.visible->closedAt(projected.node) != cluster)
            discs[cluster].push_back(projected.place);
    }
    std::vector<HullDraft> drafts;
    for (auto& [cluster, points] : discs) {
        const double largest = std::ranges::max(points, {}, &ScreenPoint::radius).radius / drawList.scale();
        if (const double strength = glm::smoothstep(1.6, 3.5, largest); strength > 0.02)
            drafts.push_back({cluster, std::move(points), strength, 6});
    }
    std::ranges::sort(drafts, {},
                      [](const HullDraft& draft) { return std::pair(-draft.strength, draft.cluster); });
    drafts.resize(std::min(drafts.size(), mostHullsShown));
    paintHulls(scene, drafts, drawList);
}

}  // namespace orrery::engine
