#include "engine/render/annotator.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/geometric.hpp>

#include "engine/graphics/density_model.hpp"
#include "engine/painters/guides.hpp"
#include "engine/render/legend_card.hpp"
#include "engine/render/titles.hpp"
#include "engine/scene/framing.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine {
namespace {

constexpr std::size_t mostCandidates = 420;
/// In points.
constexpr float pickReach = 9;
constexpr float hidingRadius = 7;

bool isMajor(const Scene& scene, NodeId node) {
    if (scene.visible->closedAt(node) != noCluster) return true;
    return scene.laidOut->isTree() && scene.tree().size[node] > std::max(scene.graph().nodeCount() / 14, 3U);
}

const TextLine& lineFor(const Scene& scene, NodeId node, Canvas& canvas) {
    std::string text(scene.labelOf(node));
    if (const ClusterId closed = scene.visible->closedAt(node); closed != noCluster) {
        text.append(" (").append(withCommas(scene.laidOut->clusters()->members(closed).size())).append(")");
    } else if (scene.settings.hiding.folded.contains(node)) {
        text.append("  +").append(withCommas(scene.tree().size[node] - 1));
    }
    if (node == scene.settings.selection) return canvas.fit(text, 15, Weight::Bold, 420);
    return isMajor(scene, node) ? canvas.fit(text, 13, Weight::Bold, 300)
                                : canvas.fit(text, 12, Weight::Regular, 280);
}

Side outwardSide(const Scene& scene, NodeId node) {
    const glm::dvec3 outward = scene.visible->drawing->positions[node] - boundsOf(scene).centre;
    if (std::abs(outward.x) > 0.3 * std::abs(outward.y)) return outward.x > 0 ? Side::Right : Side::Left;
    return outward.y > 0 ? Side::Above : Side::Below;
}

Side preferredSide(const Scene& scene, NodeId node) {
    const LayoutTraits& traits = scene.laidOut->traits;
    switch (scene.tree().size[node] == 1 ? traits.leafLabels : traits.innerLabels) {
        case LabelSide::Left: return Side::Left;
        case LabelSide::Above: return Side::Above;
        case LabelSide::Below: return Side::Below;
        case LabelSide::Outward: return outwardSide(scene, node);
        case LabelSide::Right: break;
    }
    return Side::Right;
}

LabelCandidate candidateFor(const Scene& scene, const ProjectedNode& projected, bool urgent, double scale) {
    const double weight = (*scene.visible->weight)[projected.node];
    double score = projected.trueRadius * std::sqrt(std::sqrt(weight + 1));
    if (!scene.appearance->nodeSizes.empty() && scene.visible->closedAt(projected.node) == noCluster)
        score *= 1 + 6 * scene.appearance->nodeSizes[projected.node];
    if (std::ranges::binary_search(scene.highlight.nodes, projected.node)) score *= 5;
    return {projected.node,
            projected.place.pixel,
            projected.place.radius,
            static_cast<float>(score),
            preferredSide(scene, projected.node),
            projected.place.inverseZ,
            weight > 1 || projected.place.radius > hidingRadius * scale,
            urgent};
}

/// The number of an ordinary dot in a mesh tells nothing until the camera is near.
bool isWorthReading(const Scene& scene, const ProjectedNode& projected, double scale) {
    const std::string_view label = scene.labelOf(projected.node);
    if (label.empty()) return false;
    if (scene.laidOut->isTree() || projected.place.radius > hidingRadius * scale ||
        scene.visible->shownCount < 300 || label.find_first_not_of("0123456789") != std::string_view::npos)
        return true;
    return (*scene.visible->weight)[projected.node] >
               8.0 * scene.graph().edgeCount() / scene.graph().nodeCount() ||
           std::ranges::binary_search(scene.highlight.nodes, projected.node);
}

const ProjectedNode* findProjected(const DrawList& drawList, NodeId node) {
    const auto found = node == noNode
                           ? drawList.projectedNodes.end()
                           : std::ranges::find(drawList.projectedNodes, node, &ProjectedNode::node);
    return found == drawList.projectedNodes.end() ? nullptr : &*found;
}

const TextLine& lineFor(const Scene& scene, ClusterId cluster, Canvas& canvas) {
    return canvas.fit(scene.laidOut->clusters()->name(cluster), 13, Weight::Bold, 260);
}

/// Above, below, right and left of the hull.
std::array<Rect, 4> placesAround(const HullOutline& hull, glm::vec2 size, float gap) {
    const auto [top, bottom] = std::ranges::minmax(hull.points, {}, [](glm::vec2 point) { return point.y; });
    const auto [left, right] = std::ranges::minmax(hull.points, {}, [](glm::vec2 point) { return point.x; });
    const auto from = [&](glm::vec2 low) { return Rect{glm::round(low), glm::round(low) + size}; };
    return {from(top - glm::vec2(size.x / 2, size.y)), from(bottom - glm::vec2(size.x / 2, 0)),
            from(right + glm::vec2(gap, -size.y / 2)), from(left - glm::vec2(size.x + gap, size.y / 2))};
}

void drawHovered(const DrawList& drawList, Pick hovered, const Theme& theme, Canvas& canvas) {
    for (const ProjectedSegment& segment : drawList.edgeSegments)
        if (segment.edge == hovered.edge)
            canvas.line(segment.from.pixel, segment.to.pixel,
                        std::clamp(segment.from.radius + segment.to.radius, 2.5F * canvas.scale(),
                                   7 * canvas.scale()),
                        theme.highlight);
    for (const HullOutline& hull : drawList.outlines)
        for (std::size_t at = 0; hull.cluster == hovered.cluster && at < hull.points.size(); ++at)
            canvas.line(hull.points[at], hull.points[(at + 1) % hull.points.size()], 1.5F * canvas.scale(),
                        hull.color.faded(0.8));
}

/// What has a place of its own, which labels must leave free.
void drawFixedOverlays(const FrameSpec& spec, const DrawList& drawList, Canvas& canvas,
                       std::vector<Rect>& taken) {
    const Scene& scene = spec.transition.scene();
    const Theme& theme = themeOf(scene.style().theme);
    drawDimensions(spec.transition, drawList.projection(), canvas, taken);
    drawFault(spec.transition, drawList, canvas, taken);
    if (scene.style().legend)
        if (const auto card = drawLegend(canvas, scene.legend(), theme)) taken.push_back(*card);
    drawCaptions(spec.titles, theme, canvas, taken);
}

/// How far outside the segment the pixel is, and 1 / z there.
std::pair<float, float> gapTo(const ProjectedSegment& segment, glm::vec2 pixel) {
    const glm::vec2 along = segment.to.pixel - segment.from.pixel;
    const float share = std::clamp(
        glm::dot(pixel - segment.from.pixel, along) / (glm::dot(along, along) + 1e-6F), 0.0F, 1.0F);
    return {glm::distance(pixel, segment.from.pixel + share * along) -
                std::lerp(segment.from.radius, segment.to.radius, share),
            std::lerp(segment.from.inverseZ, segment.to.inverseZ, share)};
}

}  // namespace

void Annotator::survey(const FrameSpec& spec, const DrawList& drawList) {
    const Scene& scene = spec.transition.scene();
    const SceneSettings& settings = scene.settings;
    const Rect picture{{}, spec.eyeSize()};
    std::vector<std::pair<LabelCandidate, const ProjectedNode*>> ranked;
    std::vector<const ProjectedNode*> large;
    ringed_.clear();
    occlusion_ = OcclusionMap(spec.eyeSize(), static_cast<float>(spec.scale));
    for (const ProjectedNode& projected : drawList.projectedNodes) {
        if (projected.place.radius > hidingRadius * spec.scale) large.push_back(&projected);
        occlusion_.add(projected.place);
        if (!picture.contains(projected.place.pixel) || !scene.visible->shows(projected.node)) continue;
        if (settings.hiding.folded.contains(projected.node) || settings.pins.contains(projected.node) ||
            settings.marked.contains(projected.node))
            ringed_.push_back(projected);
        if (scene.style().labels)
            ranked.emplace_back(candidateFor(scene, projected, false, spec.scale), &projected);
    }
    const auto cut = ranked.begin() + std::min<std::ptrdiff_t>(mostCandidates, std::ssize(ranked));
    std::ranges::nth_element(ranked, cut, std::greater(),
                             [](const auto& entry) { return entry.first.score; });

    candidates_.clear();
    for (const auto& [candidate, projected] : std::span(ranked.begin(), cut)) {
        const auto hides = [&](const ProjectedNode* other) {
            const ScreenPoint& place = projected->place;
            return other->place.inverseZ > place.inverseZ &&
                   glm::distance(other->place.pixel, place.pixel) < other->place.radius - place.radius / 2;
        };
        if (isWorthReading(scene, *projected, spec.scale) && std::ranges::none_of(large, hides))
            candidates_.push_back(candidate);
    }
    // A label whose node drops out of the running still has to fade where the node is.
    for (const auto& [candidate, projected] : std::span(cut, ranked.end()))
        if (labels_.find(candidate.node)) candidates_.push_back(candidate);
}

void Annotator::draw(const FrameSpec& spec, const DrawList& drawList, Pick hovered, std::vector<Rect> taken,
                     double seconds, Canvas& canvas) {
    const Scene& scene = spec.transition.scene();
    const Theme& theme = themeOf(scene.style().theme);
    const Parallax none = [](float) { return 0.0F; };
    drawHovered(drawList, hovered, theme, canvas);
    drawRings(scene, drawList, hovered, none, canvas);
    drawFixedOverlays(spec, drawList, canvas, taken);
    placeHullNames(scene, drawList, taken, canvas);

    std::vector<LabelCandidate> candidates = candidates_;
    for (const NodeId node : {scene.settings.selection, hovered.node}) {
        const ProjectedNode* projected = findProjected(drawList, node);
        // A label that is on show already must not jump away from the cursor.
        const bool staysPut = node != scene.settings.selection && labels_.find(node);
        if (!projected || staysPut || scene.labelOf(node).empty()) continue;
        std::erase_if(candidates, [&](const LabelCandidate& candidate) { return candidate.node == node; });
        candidates.push_back(candidateFor(scene, *projected, node == scene.settings.selection, spec.scale));
        candidates.back().isLandmark = true;
        candidates.back().score = std::numeric_limits<float>::max() / 4;
    }
    const auto measure = [&](NodeId node) { return lineFor(scene, node, canvas).size(); };
    const auto covers = [&](const Rect& rect, float inverseZ) {
        return occlusion_.holdsAsNear(rect, inverseZ);
    };
    const auto name = [&](NodeId node) { return scene.labelOf(node); };
    LabelArea room{canvas.size(), canvas.scale(), std::move(taken), measure, covers, name};
    for (const HullName& hull : hullNames_)
        room.written.push_back(scene.laidOut->clusters()->name(hull.cluster));
    labels_.update(std::move(candidates), room, seconds);
    drawLabels(scene, none, canvas);
    drawTitleCard(spec.titles, theme, canvas);
}

void Annotator::drawForOtherEye(const FrameSpec& spec, const Projection& firstEye, const DrawList& drawList,
                                Pick hovered, Canvas& canvas) const {
    const Scene& scene = spec.transition.scene();
    const Theme& theme = themeOf(scene.style().theme);
    const Parallax parallax = [&](float inverseZ) {
        return static_cast<float>(
            std::round(drawList.projection().parallax(inverseZ) - firstEye.parallax(inverseZ)));
    };
    std::vector<Rect> taken;
    drawHovered(drawList, hovered, theme, canvas);
    drawRings(scene, drawList, hovered, parallax, canvas);
    drawFixedOverlays(spec, drawList, canvas, taken);
    drawLabels(scene, parallax, canvas);
    drawTitleCard(spec.titles, theme, canvas);
}

void Annotator::placeHullNames(const Scene& scene, const DrawList& drawList, std::vector<Rect>& taken,
                               Canvas& canvas) {
    constexpr std::size_t mostNames = 24;
    constexpr std::size_t surelyNamed = 8;
    const Rect picture{{}, canvas.size()};
    hullNames_.clear();
    for (const HullOutline& hull : drawList.outlines) {
        if (!scene.style().labels || hullNames_.size() == mostNames) break;
        const glm::vec2 size = lineFor(scene, hull.cluster, canvas).size();
        const Rect bounds = hull.bounds();
        // A name much wider than its hull would seem to belong to the neighbours.
        if (drawList.outlines.size() > mostNames && size.x > 3 * (bounds.high.x - bounds.low.x)) continue;
        const auto fits = [&](const Rect& rect) {
            const Rect airy = rect.grown(glm::vec2(6, 0) * canvas.scale());
            return picture.contains(rect.low) && picture.contains(rect.high) &&
                   std::ranges::none_of(taken, [&](const Rect& other) { return airy.overlaps(other); });
        };
        const std::array<Rect, 4> places = placesAround(hull, size, 4 * canvas.scale());
        const auto* place = std::ranges::find_if(places, [&](const Rect& rect) {
            return fits(rect) && !occlusion_.holdsAsNear(rect.grown(glm::vec2(-2, -4) * canvas.scale()), 0);
        });
        // Only the largest are worth covering nodes for.
        if (place == places.end() && hullNames_.size() < surelyNamed)
            place = std::ranges::find_if(places, fits);
        if (place == places.end()) continue;
        hullNames_.push_back({hull.cluster, *place, hull.inverseZ, hull.strength});
        taken.push_back(*place);
    }
}

void Annotator::drawRings(const Scene& scene, const DrawList& drawList, Pick hovered,
                          const Parallax& parallax, Canvas& canvas) const {
    const Theme& theme = themeOf(scene.style().theme);
    const auto ring = [&](const ProjectedNode* projected, float gap, float thickness, Color color) {
        if (projected)
            canvas.ring(projected->place.pixel, projected->place.radius + gap * canvas.scale(),
                        thickness * canvas.scale(), color);
    };
    for (ProjectedNode projected : ringed_) {
        projected.place.pixel.x += parallax(projected.place.inverseZ);
        if (scene.settings.marked.contains(projected.node)) {
            ring(&projected, 2.5F, 1.5F, theme.highlight);
        } else if (scene.settings.pins.contains(projected.node)) {
            ring(&projected, 1.8F, 1.5F, theme.accent);
        } else {
            ring(&projected, 1.8F, 1,
                 scene.colorOf(projected.node).faded(0.4 + 0.6 * projected.place.inverseZ));
        }
    }
    ring(findProjected(drawList, hovered.node), 4, 1.5F, theme.highlight.faded(0.6));
    ring(findProjected(drawList, scene.settings.pathStart), 4, 2, theme.accent);
    ring(findProjected(drawList, scene.settings.selection), 4, 2, theme.highlight);
}

void Annotator::drawLabels(const Scene& scene, const Parallax& parallax, Canvas& canvas) const {
    const Theme& theme = themeOf(scene.style().theme);
    for (const HullName& name : hullNames_)
        canvas.text(name.rect.low + glm::vec2(parallax(name.inverseZ), 0),
                    lineFor(scene, name.cluster, canvas),
                    mix(scene.appearance->clusterColors[name.cluster], theme.text, 0.35).faded(name.opacity),
                    theme.background.faded(0.82 * name.opacity));
    for (const PlacedLabel& label : labels_.labels()) {
        // A tint of the node's colour ties the label to it in a crowd.
        Color color = mix(theme.text, scene.colorOf(label.node), isMajor(scene, label.node) ? 0.12 : 0.28);
        if (scene.style().fog)
            color = mix(color, theme.background, 0.55 * fullFog * model::fogShare(label.inverseZ));
        if (label.node == scene.settings.selection) color = theme.highlight;
        canvas.text(label.rect.low + glm::vec2(parallax(label.inverseZ), 0),
                    lineFor(scene, label.node, canvas), color.faded(label.opacity),
                    theme.background.faded(0.82 * label.opacity));
    }
}

Pick Annotator::pick(const DrawList& drawList, glm::vec2 pixel, float scale) const {
    for (const PlacedLabel& label : labels_.labels())
        if (label.opacity > 0.5F && label.rect.contains(pixel)) return {label.node};
    for (const HullName& name : hullNames_)
        if (name.rect.contains(pixel)) return {.cluster = name.cluster};

    // The nearest thing under the cursor wins; failing that, the closest one within reach.
    Pick best;
    std::pair<float, float> bestRank(pickReach * scale, 0);
    const auto offer = [&](Pick pick, float gap, float inverseZ) {
        const std::pair rank(std::max(gap, 0.0F), -inverseZ);
        if (rank >= bestRank) return;
        bestRank = rank;
        best = pick;
    };
    for (const ProjectedNode& projected : drawList.projectedNodes)
        offer({.node = projected.node}, glm::distance(pixel, projected.place.pixel) - projected.place.radius,
              projected.place.inverseZ);
    if (best.node != noNode && bestRank.first < pickReach * scale / 3) return best;
    for (const ProjectedSegment& segment : drawList.edgeSegments) {
        const auto [gap, inverseZ] = gapTo(segment, pixel);
        if (segment.isPickable && gap < pickReach * scale / 2) offer({.edge = segment.edge}, gap, inverseZ);
    }
    // The smallest come last.
    for (const HullOutline& hull : drawList.outlines)
        if (best.node == noNode && hull.strength > 0.4 && hull.contains(pixel)) best.cluster = hull.cluster;
    return best;
}

}  // namespace orrery::engine
