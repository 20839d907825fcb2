#include "engine/render/edge_candidates.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include <glm/geometric.hpp>

#include "engine/labels/label_positions.hpp"
#include "engine/labels/names.hpp"
#include "engine/render/label_text.hpp"

namespace orrery::engine {
namespace {

constexpr std::uint32_t mostEdgesOfASmallGraph = 200;
constexpr std::size_t mostLabelledEdges = 300;
/// In points. A label at a shorter edge could not be told from those of its ends.
constexpr float shortestLabelledEdge = 14;

bool labelsEveryEdge(const Scene& scene, bool hasFocus) {
    const Style& style = scene.style();
    if (style.edgeLabels != EdgeLabels::Auto) return style.edgeLabels == EdgeLabels::All;
    const bool isAskedFor =
        style.edgeLabelBy.kind != Measure::Kind::Auto && scene.settings.selection == noNode;
    return !hasFocus && (scene.visible->shownEdges <= mostEdgesOfASmallGraph || isAskedFor);
}

bool isOfSelection(const Scene& scene, EdgeId edge) {
    const auto [source, target] = scene.graph().edges[edge];
    return scene.highlight.lights(edge) || source == scene.settings.selection ||
           target == scene.settings.selection;
}

struct DrawnEdge {
    std::span<const ProjectedSegment> pieces;
    bool isOfSelection;
    float length;
};

/// The selection's first, and then the longest.
std::vector<DrawnEdge> edgesToLabel(const Scene& scene, const DrawList& drawList, bool wantsAll) {
    std::vector<DrawnEdge> edges;
    for (std::span<const ProjectedSegment> rest = drawList.edgeSegments; !rest.empty();) {
        const EdgeId edge = rest.front().edge;
        const auto end =
            std::ranges::find_if(rest, [&](const ProjectedSegment& piece) { return piece.edge != edge; });
        DrawnEdge drawn{{rest.begin(), end}, isOfSelection(scene, edge), 0};
        rest = {end, rest.end()};
        // An edge that stands for several has no one label.
        if ((!wantsAll && !drawn.isOfSelection) || scene.visible->countOf(edge) != 1) continue;
        for (const ProjectedSegment& piece : drawn.pieces)
            drawn.length += glm::distance(piece.from.pixel, piece.to.pixel);
        if (drawn.length >= shortestLabelledEdge * drawList.scale()) edges.push_back(drawn);
    }
    std::ranges::sort(edges, std::greater(), [](const DrawnEdge& edge) {
        return std::tuple(edge.isOfSelection, edge.length, edge.pieces.data());
    });
    return edges;
}

/// The selection's edges lie farther apart toward their other ends.
float shareFor(const Scene& scene, LabelId id) {
    if (id.kind != LabelId::Kind::Edge) return id.kind == LabelId::Kind::EdgeTail ? 0.16F : 0.84F;
    const auto [source, target] = scene.graph().edges[id.edge()];
    const NodeId selection = scene.settings.selection;
    return 0.5F + (source == selection ? 0.14F : 0) - (target == selection ? 0.14F : 0);
}

LabelCandidate candidateOf(const Scene& scene, const DrawnEdge& edge, LabelId id, float textWidth) {
    const ProjectedSegment& middle = edge.pieces[edge.pieces.size() / 2];
    LabelCandidate candidate{
        .id = id,
        .radius = (middle.from.radius + middle.to.radius) / 2,
        .score = edge.length,
        .priority = edge.isOfSelection ? LabelPriority::EdgeInFocus : LabelPriority::Edge,
        .share = shareFor(scene, id),
        .inverseZ = (middle.from.inverseZ + middle.to.inverseZ) / 2,
        .points = {edge.pieces.front().from.pixel}};
    for (const ProjectedSegment& piece : edge.pieces) candidate.points.push_back(piece.to.pixel);
    candidate.centre = pointAlong(candidate.points, 0.5F).first;
    // On its edge a label is least ambiguous, but it must leave most of the edge to be seen.
    if (id.kind == LabelId::Kind::Edge && edge.length > 2 * textWidth) candidate.preferred = Side::Centre;
    return candidate;
}

}  // namespace

std::vector<LabelCandidate> edgeCandidates(const Scene& scene, const DrawList& drawList, bool hasFocus) {
    const bool wantsAll = labelsEveryEdge(scene, hasFocus);
    const EdgeTexts texts(*scene.laidOut, scene.style().edgeLabelBy);
    std::vector<LabelCandidate> candidates;
    if (scene.style().edgeLabels == EdgeLabels::None || texts.empty() ||
        (!wantsAll && scene.highlight.lit.empty()))
        return candidates;
    std::set<LabelId> listed;
    for (const DrawnEdge& edge : edgesToLabel(scene, drawList, wantsAll)) {
        if (candidates.size() >= mostLabelledEdges) break;
        for (const auto kind : {LabelId::Kind::Edge, LabelId::Kind::EdgeTail, LabelId::Kind::EdgeHead}) {
            const LabelId id{kind, indexOf(edge.pieces.front().edge)};
            const std::string text = edgeTextOf(texts, id);
            if (!text.empty() && listed.insert(id).second)
                candidates.push_back(candidateOf(
                    scene, edge, id, static_cast<float>(drawList.scale()) * (estimatedWidth(text, 11) + 20)));
        }
    }
    return candidates;
}

}  // namespace orrery::engine
