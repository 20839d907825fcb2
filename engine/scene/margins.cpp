#include "engine/scene/margins.hpp"

#include <algorithm>
#include <cmath>

#include "engine/labels/names.hpp"
#include "engine/scene/branch_colors.hpp"
#include "engine/scene/framing.hpp"
#include "engine/scene/legend_metrics.hpp"

namespace orrery::engine {
namespace {

/// A larger graph names only some of its nodes, and those find room where they are.
constexpr std::uint32_t mostNodesWithLabelRoom = 400;
/// Of the picture's width, on either side.
constexpr double widestLabelMargin = 0.22;
/// In points.
constexpr float clearance = 8;

/// A ball, and how far its label reaches to the left and to the right of it, in points.
struct LabelledBall {
    Ball ball;
    glm::vec2 reach;
};

std::vector<LabelledBall> labelledBalls(const Scene& scene, std::span<const Ball> framedBalls) {
    std::vector<LabelledBall> balls;
    if (!scene.style().labels || scene.visible->shownCount > mostNodesWithLabelRoom) return balls;
    for (const NodeId node : scene.visible->detail.nodes()) {
        const float width = std::min(estimatedWidth(scene.labelOf(node), 12), 280.0F);
        if (width == 0 || std::ranges::count(framedBalls, ballOf(scene, node).centre, &Ball::centre) == 0)
            continue;
        const LabelSide side = labelSideOf(scene, node);
        glm::vec2 reach(width / 2);
        if (side == LabelSide::Right) reach = {0, width + 4};
        if (side == LabelSide::Left) reach = {width + 4, 0};
        balls.push_back({ballOf(scene, node), reach});
    }
    return balls;
}

/// In points: for the names under a row of leaves, and the place line under those.
double roomBelowLeaves(const Scene& scene) {
    constexpr double forNames = 44;
    if (!scene.style().labels || !hasLeavesInRow(scene)) return 0;
    const bool hasPlaceLine = scene.style().legend && scene.graph().nodeCount() > mostNodesInSmallTree;
    return forNames + (hasPlaceLine ? legend_metrics::margin + legend_metrics::placeLineHeight : 0);
}

/// Fits balls between margins, which are in points from each side of the picture.
class MarginSearch {
public:
    struct Margins {
        glm::dvec2 low;  ///< Left and top.
        glm::dvec2 high;
    };

    MarginSearch(const Scene& scene, const Camera& camera, std::span<const Ball> balls,
                 const PictureFormat& format)
        : camera_(camera),
          balls_(balls),
          labelled_(labelledBalls(scene, balls)),
          size_(format.aspect * format.height, format.height) {}

    glm::dvec2 size() const { return size_; }

    Camera fit(const Margins& margins) const {
        return framedBetween(camera_, balls_, size_.x / size_.y,
                             2.0 * glm::dvec2(margins.low.x, margins.high.y) / size_ - 1.0,
                             1.0 - 2.0 * glm::dvec2(margins.high.x, margins.low.y) / size_);
    }

    /// Labels keep their size while the drawing shrinks, so each round leaves less to make up for.
    Margins widenedForLabels(Margins margins) const {
        constexpr int rounds = 4;
        const double widest = widestLabelMargin * size_.x;
        for (int round = 0; round < rounds && !labelled_.empty(); ++round) {
            const Projection projection(fit(margins), size_);
            glm::dvec2 over(0);
            for (const LabelledBall& each : labelled_) {
                const Rect rect = areaOf(projection, each);
                over = glm::max(over, glm::dvec2(clearance - rect.low.x, rect.high.x + clearance - size_.x));
            }
            if (over == glm::dvec2(0)) break;
            margins.low.x = std::min(margins.low.x + 1.3 * over.x, widest);
            margins.high.x = std::min(margins.high.x + 1.3 * over.y, widest);
        }
        return margins;
    }

    bool reachesInto(const Camera& camera, const Rect& card) const {
        const Projection projection(camera, size_);
        const auto touches = [&](const LabelledBall& each) {
            return areaOf(projection, each).overlaps(card);
        };
        return std::ranges::any_of(balls_,
                                   [&](const Ball& ball) {
                                       return touches({ball, {}});
                                   }) ||
               std::ranges::any_of(labelled_, touches);
    }

    /// Widens the left margin (axis 0) or the top one (axis 1) by no more than it takes to clear the card.
    Camera clearedOf(const Rect& card, Margins margins, int axis) const {
        constexpr int halvings = 6;
        double tooLittle = margins.low[axis];
        double enough = std::max<double>(card.high[axis], tooLittle);
        for (int halving = 0; halving < halvings; ++halving) {
            margins.low[axis] = (tooLittle + enough) / 2;
            (reachesInto(fit(margins), card) ? tooLittle : enough) = margins.low[axis];
        }
        margins.low[axis] = enough;
        return fit(margins);
    }

private:
    static Rect areaOf(const Projection& projection, const LabelledBall& each) {
        const glm::dvec3 view = projection.toView(each.ball.centre);
        const glm::vec2 centre(projection.toPixel(view));
        const glm::vec2 radius(
            static_cast<float>(projection.toViewLength(each.ball.radius) * projection.focal() / view.z));
        return {centre - radius - glm::vec2(each.reach.x, 0), centre + radius + glm::vec2(each.reach.y, 0)};
    }

    const Camera& camera_;
    std::span<const Ball> balls_;
    std::vector<LabelledBall> labelled_;
    glm::dvec2 size_;
};

}  // namespace

std::optional<Rect> legendArea(const Scene& scene, glm::vec2 picture) {
    namespace metrics = legend_metrics;
    const Legend& legend = scene.legend();
    glm::vec2 content(0);
    const auto addRow = [&](std::string_view words, float indent) {
        const float width = std::min(estimatedWidth(words, metrics::textSize), metrics::widestName);
        content = {std::max(content.x, indent + width), content.y + metrics::rowHeight};
    };
    if (!legend.searches.empty()) addRow("matches", 0);
    for (const Legend::Entry& search : legend.searches) addRow(search.name, metrics::swatchRoom);
    if (!legend.entries.empty()) addRow(legend.title, 0);
    for (const Legend::Entry& entry : legend.entries) addRow(entry.name, metrics::swatchRoom);
    for (const Legend::Range* range : {&legend.colorRange, &legend.sizeRange}) {
        if (range->title.empty()) continue;
        content.y += metrics::barHeight + (content.y > 0 ? metrics::padding / 2 : 0);
        addRow(range->title, 0);
        addRow("", metrics::barWidth);
    }
    for (const Legend::Entry& link : legend.links) addRow(link.name, metrics::swatchRoom);
    for (const std::string& note : legend.notes) addRow(note, 0);
    const glm::vec2 card = metrics::cardAround(content);
    if (!scene.style().legend || content.y == 0 || !metrics::hasRoom(card, picture)) return std::nullopt;
    return Rect{glm::vec2(metrics::margin), metrics::margin + card};
}

Camera framedWithMargins(const Scene& scene, const Camera& camera, std::span<const Ball> balls,
                         const PictureFormat& format, glm::dvec2 fill) {
    // In less than this, text would leave nothing for the drawing.
    constexpr double leastSide = 160;
    if (balls.empty() || format.height * std::min(format.aspect, 1.0) < leastSide)
        return framed(camera, balls, format.aspect, fill);
    const MarginSearch search(scene, camera, balls, format);
    const glm::dvec2 usual = (1.0 - fill) / 2.0 * search.size();
    MarginSearch::Margins margins{usual, usual};
    if (format.toolbarHeight > 0) margins.low.y = format.toolbarHeight + usual.y / 2;
    margins.high.y = std::max(usual.y, std::min(roomBelowLeaves(scene), widestLabelMargin * format.height));
    margins = search.widenedForLabels(margins);

    const Camera plain = search.fit(margins);
    const std::optional<Rect> legend = legendArea(scene, search.size());
    if (!legend) return plain;
    const Rect card = legend->grown(glm::vec2(clearance));
    if (!search.reachesInto(plain, card)) return plain;
    const Camera beside = search.clearedOf(card, margins, 0);
    const Camera below = search.clearedOf(card, margins, 1);
    return below.distance < beside.distance ? below : beside;
}

bool hasLeavesInRow(const Scene& scene) {
    const LayoutTraits& traits = scene.laidOut->traits;
    return traits.depthAxis == DepthAxis::Levels && traits.leafLabels == LabelSide::Below;
}

LabelSide labelSideOf(const Scene& scene, NodeId node) {
    const LayoutTraits& traits = scene.laidOut->traits;
    const LabelSide side = scene.tree().size[node] == 1 ? traits.leafLabels : traits.innerLabels;
    if (side != LabelSide::Outward) return side;
    const glm::dvec3 outward = scene.visible->drawing->positions[node] - boundsOf(scene).centre;
    if (std::abs(outward.x) > 0.3 * std::abs(outward.y))
        return outward.x > 0 ? LabelSide::Right : LabelSide::Left;
    return outward.y > 0 ? LabelSide::Above : LabelSide::Below;
}

}  // namespace orrery::engine
