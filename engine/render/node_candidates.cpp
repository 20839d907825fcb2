#include "engine/render/node_candidates.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>
#include <tuple>

#include "engine/labels/names.hpp"
#include "engine/scene/margins.hpp"

namespace orrery::engine {
namespace {

/// Of the nodes in the picture, this many have their names read, and of those this many become candidates.
constexpr std::size_t mostRead = 1500;
constexpr std::size_t mostCandidates = 700;
constexpr std::size_t mostRecededNodes = 6;
/// In points.
constexpr float nearRadius = 7;

struct RankedNode {
    LabelPriority priority;
    float score;
    const ProjectedNode* projected;
};

bool mattersMore(const RankedNode& more, const RankedNode& less) {
    return std::tie(less.priority, less.score, more.projected->node) <
           std::tie(more.priority, more.score, less.projected->node);
}

bool isRelation(const Scene& scene, NodeId node) {
    const Highlight& highlight = scene.highlight;
    return !highlight.hasFamily || scene.tree().parent[node] == scene.settings.selection ||
           std::ranges::binary_search(highlight.ends, node);
}

/// Few matches are all named. Among many, the branches that hold the most come first.
void rankAmongMatches(const Scene& scene, RankedNode& ranked) {
    constexpr std::uint32_t fewMatches = 40;
    const NodeId node = ranked.projected->node;
    if (scene.highlight.keeps(node)) return;
    if (scene.searchMatching(node) && ranked.projected->emphasis == Emphasis::InFocus)
        ranked.priority = scene.matchCount() <= fewMatches ? LabelPriority::InFocus : LabelPriority::Named;
    if (!showsMatchCount(scene, node)) return;
    ranked.priority = std::max(ranked.priority, LabelPriority::Named);
    ranked.score *= 4 * std::sqrt(static_cast<float>(scene.matchesBelow(node)));
}

RankedNode rankOf(const Scene& scene, const ProjectedNode& projected) {
    const auto weight = static_cast<float>((*scene.visible->weight)[projected.node]);
    float score = projected.trueRadius * std::sqrt(std::sqrt(weight + 1));
    if (!scene.appearance->nodeSizes.empty() && scene.visible->closedAt(projected.node) == noCluster)
        score *= 1 + 6 * scene.appearance->nodeSizes[projected.node];
    // Of many links only the first are listed there, and they matter no more than the others.
    const Highlight& highlight = scene.highlight;
    if (highlight.nodes.size() >= 2 * highlight.links.size() &&
        std::ranges::binary_search(highlight.nodes, projected.node))
        score *= 5;
    LabelPriority priority = LabelPriority::Named;
    // A whole subtree is named as calmly as any other.
    if (projected.emphasis == Emphasis::InFocus && isRelation(scene, projected.node))
        priority = LabelPriority::InFocus;
    if (projected.emphasis == Emphasis::Receded) priority = LabelPriority::Receded;
    RankedNode ranked{priority, score, &projected};
    if (!scene.searches.empty()) rankAmongMatches(scene, ranked);
    return ranked;
}

Side preferredSide(const Scene& scene, NodeId node) {
    switch (labelSideOf(scene, node)) {
        case LabelSide::Left: return Side::Left;
        case LabelSide::Above: return Side::Above;
        case LabelSide::Below: return Side::Below;
        default: return Side::Right;
    }
}

LabelCandidate candidateOf(const Scene& scene, const RankedNode& ranked, double scale) {
    const auto& [pixel, inverseZ, radius] = ranked.projected->place;
    const NodeId node = ranked.projected->node;
    return {.id = LabelId::of(node),
            .centre = pixel,
            .radius = radius,
            .score = ranked.score,
            .priority = ranked.priority,
            .preferred = preferredSide(scene, node),
            .inverseZ = inverseZ,
            .isLandmark = ranked.priority >= LabelPriority::Named &&
                          ((*scene.visible->weight)[node] > 1 || radius > nearRadius * scale),
            .name = scene.labelOf(node)};
}

/// The number of an ordinary dot in a mesh tells nothing until the camera is near.
bool isWorthReading(const Scene& scene, const ProjectedNode& projected, double scale) {
    const std::string_view label = scene.labelOf(projected.node);
    if (label.empty()) return showsMatchCount(scene, projected.node);
    if (scene.laidOut->isTree() || projected.place.radius > nearRadius * scale ||
        projected.emphasis == Emphasis::InFocus || scene.visible->shownCount < 300 ||
        label.find_first_not_of("0123456789") != std::string_view::npos)
        return true;
    return (*scene.visible->weight)[projected.node] >
               8.0 * scene.graph().edgeCount() / scene.graph().nodeCount() ||
           std::ranges::binary_search(scene.highlight.nodes, projected.node);
}

/// Whether a tenth or so of the nodes have real names. If fewer do, the made-up ones are all there is to
/// read.
bool hasRealNames(const Graph& graph) {
    constexpr std::uint64_t samples = 61;
    std::uint64_t real = 0;
    for (std::uint64_t sample = 0; sample < samples && graph.nodeCount() > 0; ++sample) {
        const std::string_view label = graph.label(static_cast<NodeId>(sample * graph.nodeCount() / samples));
        real += !label.empty() && !isMadeUp(label) ? 1 : 0;
    }
    return 10 * real >= samples;
}

/// The most important first.
std::vector<RankedNode> rankNodes(const Scene& scene, const DrawList& drawList, const LabelLayout& shown) {
    const Rect picture{{}, drawList.projection().size()};
    std::vector<RankedNode> ranked;
    ranked.reserve(drawList.projectedNodes.size());
    for (const ProjectedNode& projected : drawList.projectedNodes)
        if (picture.contains(projected.place.pixel) && scene.visible->shows(projected.node))
            ranked.push_back(rankOf(scene, projected));
    const auto isShown = [&](const RankedNode& each) {
        return shown.find(LabelId::of(each.projected->node));
    };
    if (ranked.size() > mostRead) {
        const auto cut = ranked.begin() + mostRead;
        std::ranges::nth_element(ranked, cut, mattersMore);
        ranked.erase(std::remove_if(cut, ranked.end(), std::not_fn(isShown)), ranked.end());
    }
    std::erase_if(ranked, [&](const RankedNode& each) {
        return !isWorthReading(scene, *each.projected, drawList.scale()) && !isShown(each);
    });
    const bool areMixed = hasRealNames(scene.graph());
    for (RankedNode& each : ranked) {
        if (each.priority == LabelPriority::Receded && isShown(each)) each.score *= 3;
        if (!isMadeUp(scene.labelOf(each.projected->node))) continue;
        each.score /= 1000;
        if (areMixed && each.priority == LabelPriority::Named) each.priority = LabelPriority::MadeUp;
    }
    std::ranges::sort(ranked, mattersMore);
    // A match is drawn over its own node.
    if (std::set<NodeId> seen; !scene.searches.empty())
        std::erase_if(ranked,
                      [&](const RankedNode& each) { return !seen.insert(each.projected->node).second; });
    return ranked;
}

}  // namespace

LabelCandidate candidateFor(const Scene& scene, const ProjectedNode& projected, double scale) {
    return candidateOf(scene, rankOf(scene, projected), scale);
}

std::vector<LabelCandidate> nodeCandidates(const Scene& scene, const DrawList& drawList,
                                           const OcclusionMap& occlusion, const LabelLayout& shown) {
    std::vector<LabelCandidate> candidates;
    std::size_t receded = 0;
    for (const RankedNode& ranked : rankNodes(scene, drawList, shown)) {
        const bool isShown = shown.find(LabelId::of(ranked.projected->node)) != nullptr;
        const bool isReceded = ranked.priority == LabelPriority::Receded;
        const bool isSurplus = isReceded && receded == mostRecededNodes;
        if (!isShown && (isSurplus || candidates.size() >= mostCandidates)) continue;
        const bool isHidden =
            isSurplus || occlusion.visibleShare(*ranked.projected) < (isShown ? 0.25F : 0.5F);
        if (isHidden && !isShown) continue;
        candidates.push_back(candidateOf(scene, ranked, drawList.scale()));
        candidates.back().isHidden = isHidden;
        receded += isReceded && !isHidden ? 1 : 0;
    }
    return candidates;
}

}  // namespace orrery::engine
