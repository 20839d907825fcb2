#include "engine/frame/annotator.hpp"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "engine/frame/guides.hpp"
#include "engine/frame/legend_card.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery {
namespace {

constexpr std::size_t mostWishes = 420;
/// In points.
constexpr float pickReach = 9;
constexpr float hidingRadius = 7;

bool isMajor(const Scene& scene, NodeId node) {
    return scene.subject->isTree() && scene.tree().size[node] > std::max(scene.graph().nodeCount() / 14, 3U);
}

const TextLine& lineFor(const Scene& scene, NodeId node, Canvas& canvas) {
    std::string text(scene.graph().label(node));
    if (scene.recipe.hiding.folded.contains(node))
        text.append("  +").append(withCommas(scene.tree().size[node] - 1));
    if (node == scene.recipe.selection) return canvas.fit(text, 15, Weight::Bold, 420);
    return isMajor(scene, node) ? canvas.fit(text, 13, Weight::Bold, 300)
                                : canvas.fit(text, 12, Weight::Regular, 280);
}

Side preferredSide(const Scene& scene, NodeId node) {
    const bool isLeaf = scene.tree().size[node] == 1;
    if (scene.subject->look != Look::Cones) return Side::Right;
    if (scene.pose->coneAxis.x != 0) return isLeaf ? Side::Right : Side::Left;
    return isLeaf ? Side::Below : Side::Right;
}

LabelWish wishFor(const Scene& scene, const Spot& spot, bool urgent, double scale) {
    const double weight = scene.subject->weight()[spot.node];
    double score = spot.trueRadius * std::sqrt(std::sqrt(weight + 1));
    if (!scene.paint->nodeSizes.empty()) score *= 1 + 6 * scene.paint->nodeSizes[spot.node];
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

const Spot* findSpot(const Sketch& sketch, NodeId node) {
    const auto found =
        node == noNode ? sketch.spots.end() : std::ranges::find(sketch.spots, node, &Spot::node);
    return found == sketch.spots.end() ? nullptr : &*found;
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
    const Rect picture{{}, shot.size};
    std::vector<std::pair<LabelWish, const Spot*>> ranked;
    std::vector<const Spot*> large;
    folds_.clear();
    crowd_ = CrowdMap(shot.size, static_cast<float>(shot.scale));
    for (const Spot& spot : sketch.spots) {
        if (spot.place.radius > hidingRadius * shot.scale) large.push_back(&spot);
        crowd_.add(spot.place);
        if (!picture.contains(spot.place.pixel) || !scene.pose->shows(spot.node)) continue;
        if (scene.recipe.hiding.folded.contains(spot.node)) folds_.push_back(spot);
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
        if (!scene.graph().label(wish.node).empty() && std::ranges::none_of(large, hides))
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
    for (const Trace& trace : sketch.traces)
        if (trace.edge == hovered.edge)
            canvas.line(
                trace.from.pixel, trace.to.pixel,
                std::clamp(trace.from.radius + trace.to.radius, 2.5F * canvas.scale(), 7 * canvas.scale()),
                theme.highlight);
    drawRings(scene, sketch, hovered, canvas);
    drawDimensions(shot.figure, sketch.lens(), canvas, taken);
    if (scene.style().legend)
        if (const auto card = drawLegend(canvas, scene.paint->legend, theme)) taken.push_back(*card);

    std::vector<LabelWish> wishes = wishes_;
    for (const NodeId node : {scene.recipe.selection, hovered.node}) {
        const Spot* spot = findSpot(sketch, node);
        // A label that is on show already must not jump away from the cursor.
        const bool staysPut = node != scene.recipe.selection && labels_.find(node);
        if (!spot || staysPut || scene.graph().label(node).empty()) continue;
        std::erase_if(wishes, [&](const LabelWish& wish) { return wish.node == node; });
        wishes.push_back(wishFor(scene, *spot, node == scene.recipe.selection, shot.scale));
        wishes.back().isLandmark = true;
        wishes.back().score = std::numeric_limits<float>::max() / 4;
    }
    const auto measure = [&](NodeId node) { return lineFor(scene, node, canvas).size(); };
    const auto covers = [&](const Rect& rect, float inverseZ) { return crowd_.holdsAsNear(rect, inverseZ); };
    const auto name = [&](NodeId node) { return scene.graph().label(node); };
    labels_.update(std::move(wishes),
                   {canvas.size(), canvas.scale(), std::move(taken), measure, covers, name}, seconds);
    drawLabels(scene, canvas);
}

void Annotator::drawRings(const Scene& scene, const Sketch& sketch, Pick hovered, Canvas& canvas) const {
    const Theme& theme = themeOf(scene.style().theme);
    const auto ring = [&](const Spot* spot, float gap, float thickness, Color color) {
        if (spot)
            canvas.ring(spot->place.pixel, spot->place.radius + gap * canvas.scale(),
                        thickness * canvas.scale(), color);
    };
    for (const Spot& fold : folds_) ring(&fold, 1.8F, 1, scene.paint->nodeColors[fold.node]);
    ring(findSpot(sketch, hovered.node), 4, 1.5F, theme.highlight.faded(0.6));
    ring(findSpot(sketch, scene.recipe.pathStart), 4, 2, theme.accent);
    ring(findSpot(sketch, scene.recipe.selection), 4, 2, theme.highlight);
}

void Annotator::drawLabels(const Scene& scene, Canvas& canvas) const {
    const Theme& theme = themeOf(scene.style().theme);
    for (const PlacedLabel& label : labels_.labels()) {
        // A tint of the node's colour ties the label to it in a crowd.
        Color color =
            mix(theme.text, scene.paint->nodeColors[label.node], isMajor(scene, label.node) ? 0.12 : 0.28);
        if (scene.style().fog) color = mix(color, theme.background, 0.55 * fogAt(label.inverseZ));
        if (label.node == scene.recipe.selection) color = theme.highlight;
        canvas.text(label.rect.low, lineFor(scene, label.node, canvas), color.faded(label.opacity),
                    theme.background.faded(0.82 * label.opacity));
    }
}

Pick Annotator::pick(const Sketch& sketch, glm::vec2 pixel, float scale) const {
    for (const PlacedLabel& label : labels_.labels())
        if (label.opacity > 0.5F && label.rect.contains(pixel)) return {label.node};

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
    return best;
}

}  // namespace orrery
