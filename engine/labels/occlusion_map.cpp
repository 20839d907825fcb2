#include "engine/labels/occlusion_map.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/geometric.hpp>

namespace orrery::engine {
namespace {

// In points.
constexpr float inkCell = 4;
constexpr float leastBallRadius = 2;
constexpr float leastTubeRadius = 1.2F;
constexpr float tubePiece = 40;
/// A label this close to another node could be taken for that one's.
constexpr float ambiguousGap = 5;
/// A node this large could bear a label itself.
constexpr float leastBearerRadius = 11;

// Marks come with what matters most first, and these many bound the work.
constexpr std::size_t mostBalls = 20'000;
constexpr std::size_t mostTubes = 4000;
constexpr std::size_t mostInkedSegments = 3000;

/// Points spread evenly over the unit disc.
constexpr std::array<glm::vec2, 7> discSamples{
    {{0, 0}, {0.66F, 0}, {0.33F, 0.57F}, {-0.33F, 0.57F}, {-0.66F, 0}, {-0.33F, -0.57F}, {0.33F, -0.57F}}};

ScreenPoint between(const ProjectedSegment& segment, float share) {
    return {glm::mix(segment.from.pixel, segment.to.pixel, share),
            glm::mix(segment.from.inverseZ, segment.to.inverseZ, share),
            glm::mix(segment.from.radius, segment.to.radius, share)};
}

ScreenPoint nearestOn(const ProjectedSegment& segment, glm::vec2 pixel) {
    const glm::vec2 along = segment.to.pixel - segment.from.pixel;
    return between(segment,
                   std::clamp(glm::dot(pixel - segment.from.pixel, along) / (glm::dot(along, along) + 1e-6F),
                              0.0F, 1.0F));
}

/// How many pieces of at most `step` pixels the segment makes, within reason.
int piecesOf(const ProjectedSegment& segment, float step) {
    return static_cast<int>(std::min(1000.0F, glm::distance(segment.from.pixel, segment.to.pixel) / step)) +
           1;
}

/// The pixels of the route that run through the rectangle.
float lengthIn(const Rect& rect, std::span<const glm::vec2> route) {
    float length = 0;
    for (std::size_t at = 1; at < route.size(); ++at) {
        const glm::vec2 along = route[at] - route[at - 1];
        const auto [enter, leave] = rect.sharesOf(route[at - 1], along);
        length += std::max(leave - enter, 0.0F) * glm::length(along);
    }
    return length;
}

/// How much covering this node counts against the candidate's label.
float weightOf(const ProjectedNode& other, const LabelCandidate& candidate) {
    if (other.emphasis == Emphasis::InFocus) return 1;
    if (other.emphasis == Emphasis::Receded && candidate.priority >= LabelPriority::EdgeInFocus)
        return 0.002F;
    return other.place.inverseZ > 0.6F * candidate.inverseZ ? 1 : 0.1F;
}

}  // namespace

OcclusionMap::OcclusionMap(const DrawList& drawList, bool dotsAreTexture)
    : scale_(static_cast<float>(drawList.scale())),
      focal_(static_cast<float>(drawList.projection().focal())),
      nodeGrid_(drawList.projection().size(), glm::vec2(24 * scale_)),
      tubeGrid_(drawList.projection().size(), glm::vec2(24 * scale_)),
      inkSize_(glm::vec2(drawList.projection().size()) / (inkCell * scale_) + 2.0F),
      ink_(static_cast<std::size_t>(inkSize_.x) * inkSize_.y) {
    for (const ProjectedNode& node : drawList.projectedNodes) {
        const bool isTexture = dotsAreTexture && node.place.radius < leastBallRadius * scale_;
        if (isTexture || nodes_.size() == mostBalls) {
            addInk(node.place.pixel, 4);
            continue;
        }
        nodes_.push_back(node);
        nodeGrid_.add(Rect{node.place.pixel, node.place.pixel}.grown(glm::vec2(node.place.radius)));
    }
    for (const ProjectedSegment& segment : drawList.edgeSegments) {
        addTubes(segment);
        if (drawList.edgeSegments.size() > mostInkedSegments) continue;
        const int steps = piecesOf(segment, inkCell * scale_);
        const glm::vec2 step = (segment.to.pixel - segment.from.pixel) / static_cast<float>(steps);
        const float points = glm::length(step) / scale_;
        for (int at = 0; at < steps; ++at)
            addInk(segment.from.pixel + (static_cast<float>(at) + 0.5F) * step, points);
    }
    for (int y = 1; y < inkSize_.y; ++y) {
        float row = 0;
        for (int at = y * inkSize_.x + 1; at < (y + 1) * inkSize_.x; ++at) {
            row += ink_[at];
            ink_[at] = row + ink_[at - inkSize_.x];
        }
    }
}

void OcclusionMap::addTubes(const ProjectedSegment& segment) {
    if (std::max(segment.from.radius, segment.to.radius) < leastTubeRadius * scale_) return;
    const int pieces = piecesOf(segment, tubePiece * scale_);
    const float share = 1 / static_cast<float>(pieces);
    for (int at = 0; at < pieces && tubes_.size() < mostTubes; ++at) {
        const ScreenPoint from = between(segment, share * static_cast<float>(at));
        const ScreenPoint to = between(segment, share * static_cast<float>(at + 1));
        tubes_.push_back({segment.edge, from, to});
        tubeGrid_.add(Rect{glm::min(from.pixel, to.pixel), glm::max(from.pixel, to.pixel)}.grown(
            glm::vec2(std::max(from.radius, to.radius))));
    }
}

void OcclusionMap::addInk(glm::vec2 pixel, float points) {
    const glm::vec2 cell = pixel * (1 / (inkCell * scale_)) + 1.0F;
    if (Rect{glm::vec2(1), inkSize_}.contains(cell))
        ink_[static_cast<int>(cell.y) * inkSize_.x + static_cast<int>(cell.x)] += points;
}

float OcclusionMap::inkIn(const Rect& rect) const {
    const auto cornerAt = [&](glm::vec2 pixel) {
        return glm::ivec2(
            glm::clamp(pixel / (inkCell * scale_) + 0.5F, glm::vec2(0), glm::vec2(inkSize_ - 1)));
    };
    const glm::ivec2 low = cornerAt(rect.low);
    const glm::ivec2 high = cornerAt(rect.high);
    const auto sumTo = [&](int x, int y) { return ink_[y * inkSize_.x + x]; };
    return std::max(sumTo(high.x, high.y) - sumTo(low.x, high.y) - sumTo(high.x, low.y) + sumTo(low.x, low.y),
                    0.0F);
}

float OcclusionMap::depthOf(const ScreenPoint& ball, float squaredDistance) const {
    return (1 - std::sqrt(ball.radius * ball.radius - squaredDistance) / focal_) / ball.inverseZ;
}

float OcclusionMap::visibleShare(const ProjectedNode& node) const {
    if (node.emphasis == Emphasis::InFocus) return 1;
    const auto isSeen = [&](glm::vec2 sample) {
        const glm::vec2 pixel = node.place.pixel + node.place.radius * sample;
        // The node's own edges come out of it, so a tube must be in front of all of it.
        const float front = depthOf(node.place, 0);
        const auto hides = [&](const ScreenPoint& ball, bool isOnTop) {
            const float apart = glm::dot(ball.pixel - pixel, ball.pixel - pixel);
            return apart < ball.radius * ball.radius && (isOnTop || depthOf(ball, apart) < front);
        };
        const auto nodeHides = [&](std::uint32_t number) {
            const ProjectedNode& other = nodes_[number];
            return other.node != node.node && hides(other.place, other.emphasis == Emphasis::InFocus);
        };
        const auto tubeHides = [&](std::uint32_t number) {
            return hides(nearestOn(tubes_[number], pixel), false);
        };
        return !nodeGrid_.any({pixel, pixel}, nodeHides) && !tubeGrid_.any({pixel, pixel}, tubeHides);
    };
    return static_cast<float>(std::ranges::count_if(discSamples, isSeen)) / discSamples.size();
}

Obstruction OcclusionMap::under(const LabelCandidate& candidate, const Rect& rect) const {
    const bool isOnOwnNode = candidate.id.kind == LabelId::Kind::Node && rect.contains(candidate.centre);
    constexpr float plenty = 6;
    float covered = 0;
    float beside = 0;
    bool isMisleading = false;
    nodeGrid_.any(rect.grown(glm::vec2(ambiguousGap * scale_)), [&](std::uint32_t number) {
        const ProjectedNode& other = nodes_[number];
        const bool isBehindOwn = isOnOwnNode && other.place.inverseZ <= candidate.inverseZ &&
                                 glm::distance(other.place.pixel, candidate.centre) < candidate.radius;
        if (other.node == candidate.id.node() || isBehindOwn) return false;
        const glm::vec2 nearest = glm::clamp(other.place.pixel, rect.low, rect.high);
        const float gap = glm::distance(nearest, other.place.pixel) - other.place.radius;
        if (gap < ambiguousGap * scale_) (gap < 0 ? covered : beside) += weightOf(other, candidate);
        const bool liesAcross =
            gap < -0.4F * other.place.radius ||
            glm::distance(other.place.pixel, (rect.low + rect.high) / 2.0F) < other.place.radius;
        isMisleading =
            liesAcross && other.place.radius > leastBearerRadius * scale_ && weightOf(other, candidate) == 1;
        return covered >= plenty || isMisleading;
    });
    // A node hides the edges behind it.
    float ink = isOnOwnNode ? 0 : inkIn(rect);
    // An edge's label may lie on that edge.
    if (candidate.id.edge() != noEdge) ink = std::max(ink - lengthIn(rect, candidate.points) / scale_, 0.0F);
    return {covered, 1.6F * ink / (ink + 40) + 0.5F * std::min(beside, 1.5F), isMisleading};
}

}  // namespace orrery::engine
