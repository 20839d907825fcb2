#include "engine/render/region_labels.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <set>

#include "engine/graphics/polygons.hpp"
#include "engine/labels/names.hpp"

namespace orrery::engine {
namespace {

/// In square points.
constexpr float leastNamedArea = 1300;
/// Of the picture. One is inside a larger region, and the place line names it.
constexpr float mostNamedShare = 0.3F;
/// A region that is more than this of a named one would only repeat it.
constexpr double mostShareOfNamed = 0.62;
/// A smaller branch with no real name is better told by its leaves' own labels.
constexpr std::uint32_t fewestInUnnamedRegion = 300;
/// In points: nodes get labels of their own from these radii.
constexpr float namedLeafRadius = 3;
constexpr float namedInnerRadius = 7;

float pointsForArea(float area, bool isTelling) {
    const float counted = isTelling ? area : area / 3;
    return std::floor(std::clamp(11.5F + 1.55F * std::log2(counted / 2600), 11.0F, 20.0F));
}

/// The nearest region above that is a candidate.
struct NamedAbove {
    double amount = std::numeric_limits<double>::infinity();
    int count = 0;
};

bool isWorthNaming(const Scene& scene, NodeId region, const RegionLabels::Name& name) {
    const std::uint32_t size = scene.tree().size[region];
    // The place line names the selection's ancestors, whose names would pass for those of its parts.
    const NodeId selection = scene.settings.selection;
    const bool isAncestor = selection != noNode && scene.highlight.inFocus && scene.highlight.keeps(region) &&
                            scene.tree().depth[region] < scene.tree().depth[selection];
    return !isAncestor && !name.text.empty() && size < scene.graph().nodeCount() &&
           (name.namesake == noNode ? size >= fewestInUnnamedRegion
                                    : name.namesake != scene.settings.selection);
}

bool hasRoom(const GroundPatch& patch, const RegionLabels::Name& name, float leniency,
             const DrawList& drawList) {
    const auto scale = static_cast<float>(drawList.scale());
    const glm::vec2 picture(drawList.projection().size());
    return patch.area < leniency * mostNamedShare * picture.x * picture.y &&
           patch.area * leniency > (name.isTelling ? 1.0F : 3.0F) * leastNamedArea * scale * scale &&
           scale * estimatedWidth(name.text, name.points) <
               1.3F * leniency * (patch.bounds.high.x - patch.bounds.low.x);
}

/// `area` is in square points.
LabelCandidate candidateOn(const Ground& ground, const GroundPatch& patch, float area, bool isTelling,
                           bool isReceded) {
    const std::span<const glm::vec2> outline = ground.outlineOf(patch);
    const glm::vec2 half = (patch.bounds.high - patch.bounds.low) / 2.0F;
    return {.id = LabelId::ofRegion(patch.node),
            .centre = patch.centroid,
            .radius = std::min(half.x, half.y),
            .score = area * (isTelling ? 1 : 0.15F),
            .priority = isReceded ? LabelPriority::Receded : LabelPriority::Cluster,
            .preferred = Side::Centre,
            .inverseZ = patch.inverseZ,
            .isLandmark = true,
            .points = {outline.begin(), outline.end()}};
}

void dropNodeCandidates(const Scene& scene, const std::set<NodeId>& namesakes, float scale,
                        std::vector<LabelCandidate>& candidates) {
    for (LabelCandidate& candidate : candidates) {
        const NodeId node = candidate.id.node();
        if (node == noNode || scene.visible->closedAt(node) != noCluster ||
            scene.settings.hiding.folded.contains(node))
            continue;
        const bool isLeaf = scene.tree().size[node] == 1;
        const bool isLit = std::ranges::binary_search(scene.highlight.ends, node) ||
                           (candidate.priority == LabelPriority::InFocus && scene.searchMatching(node));
        const bool isSmall = candidate.radius < (isLeaf ? namedLeafRadius : namedInnerRadius) * scale;
        if (namesakes.contains(node) || (isSmall && !isLit)) candidate.isHidden = true;
    }
}

bool namesRegion(const PlacedLabel& label) {
    return label.id.region() != noNode;
}

}  // namespace

RegionLabels::Name& RegionLabels::remember(const Scene& scene, NodeId region,
                                           std::map<NodeId, Name>& earlier) {
    if (names_.contains(region)) return names_.at(region);
    if (auto known = earlier.extract(region)) return names_.insert(std::move(known)).position->second;
    const BranchNames& names = scene.appearance->branchNames;
    const NodeId namesake = names.namesakeOf(*scene.laidOut, region);
    return names_[region] = {names.nameOf(*scene.laidOut, region), namesake,
                             namesake != noNode && names.isTelling(*scene.laidOut, namesake)};
}

void RegionLabels::survey(const Scene& scene, const DrawList& drawList, const LabelLayout& shown,
                          std::vector<LabelCandidate>& candidates) {
    std::map<NodeId, Name> earlier = std::exchange(names_, {});
    for (const PlacedLabel& label : shown.labels() | std::views::filter(namesRegion))
        remember(scene, label.id.region(), earlier);
    const Ground& ground = drawList.density.ground;
    if (!scene.visible->regions) return;

    const auto scale = static_cast<float>(drawList.scale());
    std::vector<NamedAbove> above(ground.patches.size());
    std::vector<LabelCandidate> regions;
    std::set<NodeId> namesakes;
    for (std::size_t at = 0; at < ground.patches.size(); ++at) {
        const GroundPatch& patch = ground.patches[at];
        if (patch.isFacet) continue;
        if (patch.outer != GroundPatch::none) above[at] = above[patch.outer];
        const float area = patch.area / (scale * scale);
        const bool isShown = shown.find(LabelId::ofRegion(patch.node)) != nullptr;
        if (area < leastNamedArea && !isShown) continue;

        Name& name = remember(scene, patch.node, earlier);
        name.points = pointsForArea(area, name.isTelling);
        const double amount = scene.laidOut->amountOf(patch.node);
        const bool isWanted = amount < mostShareOfNamed * above[at].amount &&
                              isWorthNaming(scene, patch.node, name) &&
                              hasRoom(patch, name, isShown ? 1.2F : 1, drawList);
        if (!isWanted && !isShown) continue;
        const bool isReceded = !scene.highlight.keeps(patch.node) && scene.matchesBelow(patch.node) == 0;
        LabelCandidate& candidate =
            regions.emplace_back(candidateOn(ground, patch, area, name.isTelling, isReceded));
        candidate.isHidden = !isWanted || (isReceded && (above[at].count > 0 || area < 6 * leastNamedArea));
        if (candidate.isHidden) continue;
        if (name.isTelling || name.namesake == noNode) above[at] = {amount, above[at].count + 1};
        namesakes.insert(name.namesake);
    }
    dropNodeCandidates(scene, namesakes, scale, candidates);
    std::ranges::move(regions, std::back_inserter(candidates));
}

Obstruction underRegionName(const LabelCandidate& candidate, const Rect& rect, const Obstruction& nodes) {
    const glm::vec2 middle = (rect.low + rect.high) / 2.0F;
    const glm::vec2 aside(0.3F * (rect.high.x - rect.low.x), 0);
    const bool isInside =
        convexContains(candidate.points, middle - aside) && convexContains(candidate.points, middle + aside);
    const bool isReceded = candidate.priority == LabelPriority::Receded;
    return {0, nodes.isMisleading ? 0.5F : 0, !isInside || (isReceded && nodes.isMisleading)};
}

}  // namespace orrery::engine
