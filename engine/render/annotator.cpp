#include "engine/render/annotator.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <glm/geometric.hpp>

#include "engine/painters/guides.hpp"
#include "engine/render/label_text.hpp"
#include "engine/render/legend_card.hpp"
#include "engine/render/node_candidates.hpp"
#include "engine/render/place_line.hpp"
#include "engine/render/titles.hpp"

namespace orrery::engine {
namespace {

/// In points.
constexpr float pickReach = 9;

const ProjectedNode* findProjected(const DrawList& drawList, NodeId node) {
    const auto found = node == noNode
                           ? drawList.projectedNodes.end()
                           : std::ranges::find(drawList.projectedNodes, node, &ProjectedNode::node);
    return found == drawList.projectedNodes.end() ? nullptr : &*found;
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
void drawFixedOverlays(const FrameSpec& spec, const DrawList& drawList, const ViewContext& context,
                       Canvas& canvas, std::vector<Rect>& taken) {
    const Scene& scene = spec.transition.scene();
    const Theme& theme = themeOf(scene.style().theme);
    drawDimensions(spec.transition, drawList.projection(), canvas, taken);
    drawFault(spec.transition, drawList, canvas, taken);
    drawCaptions(spec.titles, theme, canvas, taken);
    if (!scene.style().legend) return;
    Legend legend = scene.legend();
    if (context.scheme && !scene.showsOnlyMatches()) legend.entries = context.scheme->entries;
    if (const auto card = drawLegend(canvas, legend, theme)) taken.push_back(*card);
    if (context.place != noNode) drawPlaceLine(scene, context.place, canvas, taken);
}

}  // namespace

void Annotator::survey(const FrameSpec& spec, const DrawList& drawList, ViewContext context) {
    context_ = std::move(context);
    const Scene& scene = spec.transition.scene();
    const SceneSettings& settings = scene.settings;
    ringed_.clear();
    if (!settings.hiding.folded.empty() || !settings.pins.empty() || !settings.marked.empty())
        std::ranges::copy_if(
            drawList.projectedNodes, std::back_inserter(ringed_), [&](const ProjectedNode& each) {
                return (settings.hiding.folded.contains(each.node) || settings.pins.contains(each.node) ||
                        settings.marked.contains(each.node)) &&
                       Rect{{}, spec.eyeSize()}.contains(each.place.pixel) && scene.visible->shows(each.node);
            });
    // More rings would be a blot, and slow. The nodes come with the largest first.
    constexpr std::size_t mostRings = 3000;
    ringed_.resize(std::min(ringed_.size(), mostRings));
    const std::shared_ptr<const ClusterTree>& clusters = scene.laidOut->clusters();
    if (std::exchange(clusters_, clusters).lock() != clusters || !clusters)
        labels_.forget(LabelId::Kind::Cluster);
    if (std::exchange(map_, scene.laidOut->drawing->regions).lock() != scene.laidOut->drawing->regions ||
        !scene.visible->regions || !scene.style().labels) {
        labels_.forget(LabelId::Kind::Region);
        regions_ = {};
    }
    survey_ = LabelSurvey(scene, drawList, labels_, regions_);
}

void Annotator::draw(const FrameSpec& spec, const DrawList& drawList, Pick hovered, std::vector<Rect> taken,
                     double seconds, Canvas& canvas) {
    const Scene& scene = spec.transition.scene();
    const Theme& theme = themeOf(scene.style().theme);
    const Parallax none = [](float) { return 0.0F; };
    drawHovered(drawList, hovered, theme, canvas);
    drawRings(scene, drawList, hovered, none, canvas);
    drawFixedOverlays(spec, drawList, context_, canvas, taken);

    std::vector<LabelCandidate> candidates(survey_.candidates().begin(), survey_.candidates().end());
    const auto written = drawPhylogramText(spec.transition, drawList, hovered.node, canvas, taken);
    writtenNames_ = written.value_or(std::vector<WrittenName>());
    if (written)
        std::erase_if(candidates, [](const LabelCandidate& each) { return each.id.node() != noNode; });
    for (const NodeId node :
         {scene.highlight.summit, scene.settings.pathStart, hovered.node, scene.settings.selection}) {
        const ProjectedNode* projected = findProjected(drawList, node);
        if (!projected || scene.labelOf(node).empty()) continue;
        if (std::ranges::count(writtenNames_, node, &WrittenName::node) > 0) continue;
        std::erase_if(candidates, [&](const LabelCandidate& each) { return each.id.node() == node; });
        candidates.emplace_back(candidateFor(scene, *projected, spec.scale)).priority =
            node == scene.settings.selection ? LabelPriority::Selected : LabelPriority::Hovered;
    }
    const LabelWriter writer(scene, regions_, context_.colors.get(), canvas);
    const auto measure = [&](LabelId id) { return writer.sizeOf(id); };
    const auto obstruction = [&](const LabelCandidate& candidate, const Rect& rect) {
        return survey_.under(scene, drawList, candidate, rect);
    };
    labels_.update(
        candidates,
        {canvas.size(), canvas.scale(), survey_.crowding(), std::move(taken), measure, obstruction}, seconds);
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
    drawFixedOverlays(spec, drawList, context_, canvas, taken);
    drawPhylogramText(spec.transition, drawList, hovered.node, canvas, taken);
    drawLabels(scene, parallax, canvas);
    drawTitleCard(spec.titles, theme, canvas);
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
    ring(findProjected(drawList, scene.highlight.summit), 4, 1.5F, theme.accent.faded(0.7));
    ring(findProjected(drawList, scene.settings.pathStart), 4, 2, theme.accent);
    ring(findProjected(drawList, scene.settings.selection), 4, 2, theme.highlight);
}

void Annotator::drawLabels(const Scene& scene, const Parallax& parallax, Canvas& canvas) const {
    const LabelWriter writer(scene, regions_, context_.colors.get(), canvas);
    for (const PlacedLabel& label : labels_.labels()) writer.draw(label, parallax(label.inverseZ));
}

Pick Annotator::pick(const DrawList& drawList, glm::vec2 pixel, float scale) const {
    for (const PlacedLabel& label : labels_.labels())
        if (label.opacity > 0.5F && label.rect.grown({0, 2 * scale}).contains(pixel))
            return {label.id.region() == noNode ? label.id.node() : label.id.region(), label.id.edge(),
                    label.id.cluster()};
    for (const WrittenName& name : writtenNames_)
        if (name.rect.contains(pixel)) return {.node = name.node};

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
        const auto [gap, inverseZ] = segment.gapTo(pixel);
        if (segment.isPickable && gap < pickReach * scale / 2) offer({.edge = segment.edge}, gap, inverseZ);
    }
    // The smallest come last.
    for (const HullOutline& hull : drawList.outlines)
        if (best.node == noNode && hull.strength > 0.4 && hull.contains(pixel)) best.cluster = hull.cluster;
    return best;
}

}  // namespace orrery::engine
