#include "engine/render/label_survey.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <glm/geometric.hpp>

#include "engine/render/edge_candidates.hpp"
#include "engine/render/node_candidates.hpp"

namespace orrery::engine {
namespace {

/// Square points that a node and its label need at the least.
constexpr float pointsForANode = 1100;

float crowdingOf(const DrawList& drawList) {
    const glm::vec2 size(drawList.projection().size());
    const auto count = std::ranges::count_if(drawList.projectedNodes, [&](const ProjectedNode& projected) {
        return projected.emphasis != Emphasis::Receded && Rect{{}, size}.contains(projected.place.pixel);
    });
    const auto scale = static_cast<float>(drawList.scale());
    return static_cast<float>(count) * pointsForANode * scale * scale / (size.x * size.y);
}

/// The same within the heap that a typical node in focus lies in, or 0 if the nodes in focus are few.
float crowdingInFocus(const DrawList& drawList) {
    constexpr float cellPoints = 96;
    constexpr float few = 60;
    constexpr float mostCrowding = 4;
    const Rect picture{{}, drawList.projection().size()};
    std::map<std::pair<int, int>, float> counts;
    for (const ProjectedNode& projected : drawList.projectedNodes) {
        if (projected.emphasis != Emphasis::InFocus || !picture.contains(projected.place.pixel)) continue;
        const glm::ivec2 cell(projected.place.pixel / (cellPoints * static_cast<float>(drawList.scale())));
        ++counts[{cell.x, cell.y}];
    }
    float nodes = 0;
    float pairs = 0;
    for (const auto& cell : counts) {
        nodes += cell.second;
        pairs += cell.second * cell.second;
    }
    if (nodes <= few) return 0;
    return std::min(pairs / nodes * pointsForANode / (cellPoints * cellPoints), mostCrowding);
}

/// Of relations that lie in heaps, the most important are called out and the rest named sparingly. None may
/// cover the others. The candidates must be in the order of importance.
void thinOutRelations(std::span<LabelCandidate> nodes) {
    constexpr std::size_t mostCalledOut = 12;
    for (std::size_t rank = 0; rank < nodes.size() && nodes[rank].priority == LabelPriority::InFocus;
         ++rank) {
        nodes[rank].isLandmark = false;
        nodes[rank].isCalledOut = rank < mostCalledOut;
        nodes[rank].isOneOfMany = rank >= mostCalledOut;
    }
}

/// The centroid of the part of the hull that is in the picture, and half its narrower extent there.
std::pair<glm::vec2, float> middleOf(const HullOutline& hull, glm::vec2 picture) {
    const auto inPicture = [&](glm::vec2 point) { return glm::clamp(point, glm::vec2(0), picture); };
    const Rect bounds{inPicture(hull.bounds().low), inPicture(hull.bounds().high)};
    const glm::vec2 origin = (bounds.low + bounds.high) / 2.0F;
    glm::vec2 moment(0);
    float area = 0;
    for (glm::vec2 from = inPicture(hull.points.back()) - origin; const glm::vec2 point : hull.points) {
        const glm::vec2 to = inPicture(point) - origin;
        const float slice = from.x * to.y - from.y * to.x;
        moment += slice * (from + to) / 3.0F;
        area += slice;
        from = to;
    }
    const glm::vec2 half = bounds.high - origin;
    return {std::abs(area) > 1 ? origin + moment / area : origin, std::min(half.x, half.y)};
}

/// The label of the cluster's central member, if the cluster is called after that; else its own name.
std::string_view namesakeOf(const Scene& scene, ClusterId cluster) {
    const ClusterTree& tree = *scene.laidOut->clusters();
    const std::string_view name = tree.name(cluster);
    const NodeId hub = tree.centralMember(cluster);
    const std::string_view label = hub == noNode ? "" : scene.graph().label(hub);
    const bool beginsWithIt =
        !label.empty() && name.starts_with(label) && name.find_first_of(", ", label.size()) == label.size();
    return beginsWithIt ? label : name;
}

}  // namespace

LabelSurvey::LabelSurvey(const Scene& scene, const DrawList& drawList, const LabelLayout& shown,
                         RegionLabels& regions)
    : crowding_(crowdingOf(drawList)) {
    if (!scene.style().labels && scene.settings.selection == noNode) return;
    const bool hasFocus =
        std::ranges::count(drawList.projectedNodes, Emphasis::InFocus, &ProjectedNode::emphasis) > 0;
    constexpr std::size_t mostDotsApart = 3000;
    occlusion_ = OcclusionMap(drawList, crowding_ > 2 || drawList.projectedNodes.size() > mostDotsApart);
    if (!scene.style().labels) return;
    candidates_ = nodeCandidates(scene, drawList, occlusion_, shown);
    regions.survey(scene, drawList, shown, candidates_);
    if (const float inFocus = scene.highlight.hasFamily ? 0 : crowdingInFocus(drawList); inFocus > 1) {
        crowding_ = std::max(crowding_, inFocus);
        thinOutRelations(candidates_);
    }
    // Beside a large node in a crowd, a name could be any of its small neighbours'.
    constexpr double largeRadius = 24;
    for (LabelCandidate& node : candidates_)
        if (crowding_ > 1 && node.radius > largeRadius * drawList.scale()) node.preferred = Side::Centre;
    addClusters(scene, drawList, shown, hasFocus);
    std::ranges::move(edgeCandidates(scene, drawList, hasFocus), std::back_inserter(candidates_));
}

void LabelSurvey::addClusters(const Scene& scene, const DrawList& drawList, const LabelLayout& shown,
                              bool hasFocus) {
    constexpr std::uint32_t fewNodes = 150;
    constexpr std::size_t mostReceded = 6;
    const bool isSmall = scene.visible->shownCount <= fewNodes;
    const std::size_t first = candidates_.size();
    for (const HullOutline& hull : drawList.outlines) {
        const LabelId id = LabelId::of(hull.cluster);
        if (hull.points.empty() ||
            std::ranges::count(std::span(candidates_).subspan(first), id, &LabelCandidate::id) > 0)
            continue;
        const ClusterTree& tree = *scene.laidOut->clusters();
        const auto [centre, radius] = middleOf(hull, drawList.projection().size());
        const bool liesOnIt = crowding_ > 0.6F && radius > 12 * drawList.scale();
        LabelCandidate candidate{.id = id,
                                 .centre = centre,
                                 .radius = radius,
                                 .score = static_cast<float>(
                                     hull.strength * static_cast<double>(tree.members(hull.cluster).size())),
                                 .priority = LabelPriority::Cluster,
                                 .preferred = liesOnIt ? Side::Centre : Side::Above,
                                 .inverseZ = hull.inverseZ,
                                 .isLandmark = true,
                                 .isHidden = hull.strength < (shown.find(id) ? 0.2 : 0.5),
                                 .name = namesakeOf(scene, hull.cluster),
                                 .points = hull.points};
        // Where every node can be named, a name that is only borrowed from one goes to that node.
        const NodeId hub = tree.centralMember(hull.cluster);
        if (isSmall && hub != noNode && scene.visible->shows(hub) && scene.labelOf(hub) == candidate.name)
            candidate.priority = LabelPriority::Edge;
        const auto holdsMatches = [&](const LitSearch& search) {
            return search.counts->inCluster[hull.cluster] > 0;
        };
        if (hasFocus && !isSmall && std::ranges::none_of(scene.searches, holdsMatches)) {
            candidate.priority = LabelPriority::Receded;
            candidate.isHidden = candidate.isHidden || candidates_.size() - first >= mostReceded;
        }
        candidates_.push_back(std::move(candidate));
    }
}

Obstruction LabelSurvey::under(const Scene& scene, const DrawList& drawList, const LabelCandidate& candidate,
                               const Rect& rect) const {
    const Obstruction found = occlusion_.under(candidate, rect);
    if (candidate.id.region() != noNode) return underRegionName(candidate, rect, found);
    const ClusterId cluster = candidate.id.cluster();
    if (cluster == noCluster) return found;
    // On or against another cluster, a name would be taken for that one's.
    const glm::vec2 middle = (rect.low + rect.high) / 2.0F;
    const ClusterTree& tree = *scene.laidOut->clusters();
    constexpr int mostLarger = 2;
    float others = 0;
    int larger = 0;
    bool isOnOwn = false;
    bool isPainted = true;
    for (const HullOutline& hull : drawList.outlines) {
        if (hull.cluster == cluster) isPainted = hull.density > 0;
        if (!hull.contains(middle)) continue;
        isOnOwn = isOnOwn || hull.cluster == cluster;
        if (tree.contains(hull.cluster, cluster)) continue;
        others += static_cast<float>(hull.strength) * (hull.inverseZ > candidate.inverseZ ? 0.5F : 0.2F);
        larger += tree.members(hull.cluster).size() > tree.members(cluster).size() ? 1 : 0;
    }
    if (candidate.preferred != Side::Centre) return {found.nodes, found.clutter + others};
    // As on a map, the name lies over what it names. Without a rim to lie against, it must.
    if (!isPainted) return {0, 0.3F * others, !isOnOwn || larger > mostLarger};
    return {0, isOnOwn ? others + 0.04F * found.nodes : 3 * others + found.clutter + 0.2F * found.nodes,
            larger > mostLarger};
}

}  // namespace orrery::engine
