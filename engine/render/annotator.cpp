#include "engine/render/annotator.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/geometric.hpp>

#include "engine/render/guides.hpp"
#include "engine/render/legend_card.hpp"
#include "engine/render/titles.hpp"
#include "engine/scene/viewpoints.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine {
namespace {

constexpr std::size_t mostWishes = 420;
/// In points.
constexpr float pickReach = 9;
constexpr float hidingRadius = 7;

bool isMajor(const Scene& scene, NodeId node) {
    if (scene.pose->closedAt(node) != noCluster) return true;
    return scene.subject->isTree() && scene.tree().size[node] > std::max(scene.graph().nodeCount() / 14, 3U);
}

const TextLine& lineFor(const Scene& scene, NodeId node, Canvas& canvas) {
    std::string text(scene.labelOf(node));
    if (const ClusterId closed = scene.pose->closedAt(node); closed != noCluster) {
        text.append(" (").append(withCommas(scene.subject->clusters()->members(closed).size())).append(")");
    } else if (scene.recipe.hiding.folded.contains(node)) {
        text.append("  +").append(withCommas(scene.tree().size[node] - 1));
    }
    if (node == scene.recipe.selection) return canvas.fit(text, 15, Weight::Bold, 420);
    return isMajor(scene, node) ? canvas.fit(text, 13, Weight::Bold, 300)
                                : canvas.fit(text, 12, Weight::Regular, 280);
}

Side outwardSide(const Scene& scene, NodeId node) {
    const glm::dvec3 outward = scene.pose->drawing->positions[node] - boundsOf(scene).centre;
    if (std::abs(outward.x) > 0.3 * std::abs(outward.y)) return outward.x > 0 ? Side::Right : Side::Left;
    return outward.y > 0 ? Side::Above : Side::Below;
}

Side preferredSide(const Scene& scene, NodeId node) {
    const LayoutTraits& traits = scene.subject->traits;
    switch (scene.tree().size[node] == 1 ? traits.leafLabels : traits.innerLabels) {
        case LabelSide::Left: return Side::Left;
        case LabelSide::Above: return Side::Above;
        case LabelSide::Below: return Side::Below;
        case LabelSide::Outward: return outwardSide(scene, node);
        case LabelSide::Right: break;
    }
    return Side::Right;
}

LabelWish wishFor(const Scene& scene, const Spot& spot, bool urgent, double scale) {
    const double weight = (*scene.pose->weight)[spot.node];
    double score = spot.trueRadius * std::sqrt(std::sqrt(weight + 1));
    if (!scene.paint->nodeSizes.empty() && scene.pose->closedAt(spot.node) == noCluster)
        score *= 1 + 6 * scene.paint->nodeSizes[spot.node];
    if (std::ranges::binary_search(scene.highlight.nodes, spot.node)) score *= 5;
    return {spot.node,
            spot.place.pixel,
            spot.place.radius,
            static_cast<float>(score),
            preferredSide(scene, spot.node),
            spot.place.inverseZ,
            weight > 1 || spot.place.radius > hidingRadius * scale,
            urgent};
}

/// The number of an ordinary dot in a mesh tells nothing until the camera is near.
bool isWorthReading(const Scene& scene, const Spot& spot, double scale) {
    const std::string_view label = scene.labelOf(spot.node);
    if (label.empty()) return false;
    if (scene.subject->isTree() || spot.place.radius > hidingRadius * scale || scene.pose->shownCount < 300 ||
        label.find_first_not_of("0123456789") != std::string_view::npos)
        return true;
    return (*scene.pose->weight)[spot.node] > 8.0 * scene.graph().edgeCount() / scene.graph().nodeCount() ||
           std::ranges::binary_search(scene.highlight.nodes, spot.node);
}

const Spot* findSpot(const Sketch& sketch, NodeId node) {
    const auto found =
        node == noNode ? sketch.spots.end() : std::ranges::find(sketch.spots, node, &Spot::node);
    return found == sketch.spots.end() ? nullptr : &*found;
}

const TextLine& lineFor(const Scene& scene, ClusterId cluster, Canvas& canvas) {
    return canvas.fit(scene.subject->clusters()->name(cluster), 13, Weight::Bold, 260);
}

/// Above, below, right and left of the hull.
std::array<Rect, 4> placesAround(const HullOutline& hull, glm::vec2 size, float gap) {
    const auto [top, bottom] = std::ranges::minmax(hull.points, {}, [](glm::vec2 point) { return point.y; });
    const auto [left, right] = std::ranges::minmax(hull.points, {}, [](glm::vec2 point) { return point.x; });
    const auto from = [&](glm::vec2 low) { return Rect{glm::round(low), glm::round(low) + size}; };
    return {from(top - glm::vec2(size.x / 2, size.y)), from(bottom - glm::vec2(size.x / 2, 0)),
            from(right + glm::vec2(gap, -size.y / 2)), from(left - glm::vec2(size.x + gap, size.y / 2))};
}

void drawHovered(const Sketch& sketch, Pick hovered, const Theme& theme, Canvas& canvas) {
    for (const Trace& trace : sketch.traces)
        if (trace.edge == hovered.edge)
            canvas.line(
                trace.from.pixel, trace.to.pixel,
                std::clamp(trace.from.radius + trace.to.radius, 2.5F * canvas.scale(), 7 * canvas.scale()),
                theme.highlight);
    for (const HullOutline& hull : sketch.outlines)
        for (std::size_t at = 0; hull.cluster == hovered.cluster && at < hull.points.size(); ++at)
            canvas.line(hull.points[at], hull.points[(at + 1) % hull.points.size()], 1.5F * canvas.scale(),
                        hull.color.faded(0.8));
}

/// What has a place of its own, which labels must leave free.
void drawFixtures(const Shot& shot, const Sketch& sketch, Canvas& canvas, std::vector<Rect>& taken) {
    const Scene& scene = shot.figure.scene();
    const Theme& theme = themeOf(scene.style().theme);
    drawDimensions(shot.figure, sketch.lens(), canvas, taken);
    drawFault(shot.figure, sketch, canvas, taken);
    if (scene.style().legend)
        if (const auto card = drawLegend(canvas, scene.legend(), theme)) taken.push_back(*card);
    drawCaptions(shot.titles, theme, canvas, taken);
}

/// How far outside the trace the pixel is, and 1 / z there.
std::pair<float, float> gapTo(const Trace& trace, glm::vec2 pixel) {
    const glm::vec2 along = trace.to.pixel - trace.from.pixel;
    const float share =
        std::clamp(glm::dot(pixel - trace.from.pixel, along) / (glm::dot(along, along) + 1e-6F), 0.0F, 1.0F);
    return {glm::distance(pixel, trace.from.pixel + share * along) -
                std::lerp(trace.from.radius, trace.to.radius, share),
            std::lerp(trace.from.inverseZ, trace.to.inverseZ, share)};
}

}  // namespace

void Annotator::survey(const Shot& shot, const Sketch& sketch) {
    const Scene& scene = shot.figure.scene();
    const Recipe& recipe = scene.recipe;
    const Rect picture{{}, shot.eyeSize()};
    std::vector<std::pair<LabelWish, const Spot*>> ranked;
    std::vector<const Spot*> large;
    ringed_.clear();
    crowd_ = CrowdMap(shot.eyeSize(), static_cast<float>(shot.scale));
    for (const Spot& spot : sketch.spots) {
        if (spot.place.radius > hidingRadius * shot.scale) large.push_back(&spot);
        crowd_.add(spot.place);
        if (!picture.contains(spot.place.pixel) || !scene.pose->shows(spot.node)) continue;
        if (recipe.hiding.folded.contains(spot.node) || recipe.pins.contains(spot.node) ||
            recipe.marked.contains(spot.node))
            ringed_.push_back(spot);
        if (scene.style().labels) ranked.emplace_back(wishFor(scene, spot, false, shot.scale), &spot);
    }
    const auto cut = ranked.begin() + std::min<std::ptrdiff_t>(mostWishes, std::ssize(ranked));
    std::ranges::nth_element(ranked, cut, std::greater(),
                             [](const auto& entry) { return entry.first.score; });

    wishes_.clear();
    for (const auto& [wish, spot] : std::span(ranked.begin(), cut)) {
        const auto hides = [&](const Spot* other) {
            const ScreenPoint& place = spot->place;
            return other->place.inverseZ > place.inverseZ &&
                   glm::distance(other->place.pixel, place.pixel) < other->place.radius - place.radius / 2;
        };
        if (isWorthReading(scene, *spot, shot.scale) && std::ranges::none_of(large, hides))
            wishes_.push_back(wish);
    }
    // A label whose node drops out of the running still has to fade where the node is.
    for (const auto& [wish, spot] : std::span(cut, ranked.end()))
        if (labels_.find(wish.node)) wishes_.push_back(wish);
}

void Annotator::draw(const Shot& shot, const Sketch& sketch, Pick hovered, std::vector<Rect> taken,
                     double seconds, Canvas& canvas) {
    const Scene& scene = shot.figure.scene();
    const Theme& theme = themeOf(scene.style().theme);
    const Parallax none = [](float) { return 0.0F; };
    drawHovered(sketch, hovered, theme, canvas);
    drawRings(scene, sketch, hovered, none, canvas);
    drawFixtures(shot, sketch, canvas, taken);
    placeHullNames(scene, sketch, taken, canvas);

    std::vector<LabelWish> wishes = wishes_;
    for (const NodeId node : {scene.recipe.selection, hovered.node}) {
        const Spot* spot = findSpot(sketch, node);
        // A label that is on show already must not jump away from the cursor.
        const bool staysPut = node != scene.recipe.selection && labels_.find(node);
        if (!spot || staysPut || scene.labelOf(node).empty()) continue;
        std::erase_if(wishes, [&](const LabelWish& wish) { return wish.node == node; });
        wishes.push_back(wishFor(scene, *spot, node == scene.recipe.selection, shot.scale));
        wishes.back().isLandmark = true;
        wishes.back().score = std::numeric_limits<float>::max() / 4;
    }
    const auto measure = [&](NodeId node) { return lineFor(scene, node, canvas).size(); };
    const auto covers = [&](const Rect& rect, float inverseZ) { return crowd_.holdsAsNear(rect, inverseZ); };
    const auto name = [&](NodeId node) { return scene.labelOf(node); };
    LabelRoom room{canvas.size(), canvas.scale(), std::move(taken), measure, covers, name};
    for (const HullName& hull : hullNames_)
        room.written.push_back(scene.subject->clusters()->name(hull.cluster));
    labels_.update(std::move(wishes), room, seconds);
    drawLabels(scene, none, canvas);
    drawTitleCard(shot.titles, theme, canvas);
}

void Annotator::drawForOtherEye(const Shot& shot, const Lens& firstLens, const Sketch& sketch, Pick hovered,
                                Canvas& canvas) const {
    const Scene& scene = shot.figure.scene();
    const Theme& theme = themeOf(scene.style().theme);
    const Parallax parallax = [&](float inverseZ) {
        return static_cast<float>(
            std::round(sketch.lens().parallax(inverseZ) - firstLens.parallax(inverseZ)));
    };
    std::vector<Rect> taken;
    drawHovered(sketch, hovered, theme, canvas);
    drawRings(scene, sketch, hovered, parallax, canvas);
    drawFixtures(shot, sketch, canvas, taken);
    drawLabels(scene, parallax, canvas);
    drawTitleCard(shot.titles, theme, canvas);
}

void Annotator::placeHullNames(const Scene& scene, const Sketch& sketch, std::vector<Rect>& taken,
                               Canvas& canvas) {
    constexpr std::size_t mostNames = 24;
    constexpr std::size_t surelyNamed = 8;
    const Rect picture{{}, canvas.size()};
    hullNames_.clear();
    for (const HullOutline& hull : sketch.outlines) {
        if (!scene.style().labels || hullNames_.size() == mostNames) break;
        const glm::vec2 size = lineFor(scene, hull.cluster, canvas).size();
        const Rect bounds = hull.bounds();
        // A name much wider than its hull would seem to belong to the neighbours.
        if (sketch.outlines.size() > mostNames && size.x > 3 * (bounds.high.x - bounds.low.x)) continue;
        const auto fits = [&](const Rect& rect) {
            const Rect airy = rect.grown(glm::vec2(6, 0) * canvas.scale());
            return picture.contains(rect.low) && picture.contains(rect.high) &&
                   std::ranges::none_of(taken, [&](const Rect& other) { return airy.overlaps(other); });
        };
        const std::array<Rect, 4> places = placesAround(hull, size, 4 * canvas.scale());
        const auto* place = std::ranges::find_if(places, [&](const Rect& rect) {
            return fits(rect) && !crowd_.holdsAsNear(rect.grown(glm::vec2(-2, -4) * canvas.scale()), 0);
        });
        // Only the largest are worth covering nodes for.
        if (place == places.end() && hullNames_.size() < surelyNamed)
            place = std::ranges::find_if(places, fits);
        if (place == places.end()) continue;
        hullNames_.push_back({hull.cluster, *place, hull.inverseZ, hull.strength});
        taken.push_back(*place);
    }
}

void Annotator::drawRings(const Scene& scene, const Sketch& sketch, Pick hovered, const Parallax& parallax,
                          Canvas& canvas) const {
    const Theme& theme = themeOf(scene.style().theme);
    const auto ring = [&](const Spot* spot, float gap, float thickness, Color color) {
        if (spot)
            canvas.ring(spot->place.pixel, spot->place.radius + gap * canvas.scale(),
                        thickness * canvas.scale(), color);
    };
    for (Spot spot : ringed_) {
        spot.place.pixel.x += parallax(spot.place.inverseZ);
        if (scene.recipe.marked.contains(spot.node)) {
            ring(&spot, 2.5F, 1.5F, theme.highlight);
        } else if (scene.recipe.pins.contains(spot.node)) {
            ring(&spot, 1.8F, 1.5F, theme.accent);
        } else {
            ring(&spot, 1.8F, 1, scene.colorOf(spot.node).faded(0.4 + 0.6 * spot.place.inverseZ));
        }
    }
    ring(findSpot(sketch, hovered.node), 4, 1.5F, theme.highlight.faded(0.6));
    ring(findSpot(sketch, scene.recipe.pathStart), 4, 2, theme.accent);
    ring(findSpot(sketch, scene.recipe.selection), 4, 2, theme.highlight);
}

void Annotator::drawLabels(const Scene& scene, const Parallax& parallax, Canvas& canvas) const {
    const Theme& theme = themeOf(scene.style().theme);
    for (const HullName& name : hullNames_)
        canvas.text(name.rect.low + glm::vec2(parallax(name.inverseZ), 0),
                    lineFor(scene, name.cluster, canvas),
                    mix(scene.paint->clusterColors[name.cluster], theme.text, 0.35).faded(name.opacity),
                    theme.background.faded(0.82 * name.opacity));
    for (const PlacedLabel& label : labels_.labels()) {
        // A tint of the node's colour ties the label to it in a crowd.
        Color color = mix(theme.text, scene.colorOf(label.node), isMajor(scene, label.node) ? 0.12 : 0.28);
        if (scene.style().fog) color = mix(color, theme.background, 0.55 * fogAt(label.inverseZ));
        if (label.node == scene.recipe.selection) color = theme.highlight;
        canvas.text(label.rect.low + glm::vec2(parallax(label.inverseZ), 0),
                    lineFor(scene, label.node, canvas), color.faded(label.opacity),
                    theme.background.faded(0.82 * label.opacity));
    }
}

Pick Annotator::pick(const Sketch& sketch, glm::vec2 pixel, float scale) const {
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
    for (const Spot& spot : sketch.spots)
        offer({.node = spot.node}, glm::distance(pixel, spot.place.pixel) - spot.place.radius,
              spot.place.inverseZ);
    if (best.node != noNode && bestRank.first < pickReach * scale / 3) return best;
    for (const Trace& trace : sketch.traces) {
        const auto [gap, inverseZ] = gapTo(trace, pixel);
        if (gap < pickReach * scale / 2) offer({.edge = trace.edge}, gap, inverseZ);
    }
    // The smallest come last.
    for (const HullOutline& hull : sketch.outlines)
        if (best.node == noNode && hull.strength > 0.4 && hull.contains(pixel)) best.cluster = hull.cluster;
    return best;
}

}  // namespace orrery::engine
