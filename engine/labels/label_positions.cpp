#include "engine/labels/label_positions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace orrery::engine {
namespace {

/// At the end of its slide, a label's corner is this share of its gap to the side of the node's centre.
constexpr float cornerShare = 0.7F;

bool isUpright(Side side) {
    return side == Side::Right || side == Side::Left;
}

float gapAt(const LabelCandidate& node, const LabelPosition& position, float scale) {
    return node.radius + ((node.priority == LabelPriority::Selected ? 7.0F : 3.0F) + position.leader) * scale;
}

/// The label's nearest point keeps its distance from the node as it slides round.
glm::vec2 middleAtNode(const LabelCandidate& node, const LabelPosition& position, glm::vec2 size,
                       float scale) {
    if (position.side == Side::Centre) return node.centre;
    const int along = isUpright(position.side) ? 1 : 0;
    const glm::vec2 half = size / 2.0F;
    const float gap = gapAt(node, position, scale);
    glm::vec2 offset(0);
    offset[along] = position.slide.x * (half[along] + cornerShare * gap);
    const float past = std::max(std::abs(offset[along]) - half[along], 0.0F);
    const float away = half[1 - along] + std::sqrt(std::max(gap * gap - past * past, 0.0F));
    offset[1 - along] = position.side == Side::Right || position.side == Side::Below ? away : -away;
    return node.centre + offset;
}

glm::vec2 middleAtEdge(const LabelCandidate& edge, const LabelPosition& position, glm::vec2 size,
                       float scale) {
    const auto [point, direction] = pointAlong(edge.points, position.slide.x);
    if (position.side == Side::Centre) return point;
    const glm::vec2 aside =
        (position.side == Side::Right ? 1.0F : -1.0F) * glm::vec2(-direction.y, direction.x);
    return point + aside * (glm::dot(glm::abs(aside), size / 2.0F) + edge.radius + 2 * scale);
}

glm::vec2 middleAtCluster(const LabelCandidate& cluster, const LabelPosition& position, glm::vec2 size,
                          float scale) {
    // The mean of the outline's outermost points. The outermost one alone would jump along a level side.
    const auto farthest = [&](glm::vec2 direction) {
        const auto reachOf = [&](glm::vec2 point) { return glm::dot(point - cluster.centre, direction); };
        const float reach = reachOf(std::ranges::max(cluster.points, {}, reachOf));
        glm::vec2 sum(0);
        float total = 0;
        for (const glm::vec2 point : cluster.points) {
            const float weight = std::max(reachOf(point) - reach + 14 * scale, 0.0F);
            sum += weight * point;
            total += weight;
        }
        return sum / total + (reach - reachOf(sum / total)) * direction;
    };
    const float beside = size.x / 2 + 4 * scale;
    switch (position.side) {
        case Side::Right: return farthest({1, 0}) + glm::vec2(beside, 0);
        case Side::Left: return farthest({-1, 0}) - glm::vec2(beside, 0);
        case Side::Above: return farthest({0, -1}) - glm::vec2(0, size.y / 2 + 2 * scale);
        case Side::Below: return farthest({0, 1}) + glm::vec2(0, size.y / 2 + 2 * scale);
        case Side::Centre: break;
    }
    return cluster.centre + position.slide * cluster.radius;
}

void listAtNode(const LabelCandidate& node, glm::vec2 size, std::vector<LabelPosition>& positions) {
    for (const Side side : {Side::Right, Side::Left})
        for (const float slide : {0.0F, -1.0F, 1.0F}) positions.push_back({side, {slide, 0}});
    for (const Side side : {Side::Above, Side::Below})
        for (const float slide : {0.0F, -0.6F, 0.6F}) positions.push_back({side, {slide, 0}});
    if (node.radius > std::max(1.3F * size.y, 0.3F * size.x)) positions.push_back({Side::Centre});
}

void listAtEdge(const LabelCandidate& edge, std::vector<LabelPosition>& positions) {
    const bool isAtEnd = edge.id.kind != LabelId::Kind::Edge;
    for (const float step : {0.0F, -1.0F, 1.0F, -2.0F, 2.0F, -3.0F, 3.0F})
        for (const Side side : {Side::Centre, Side::Right, Side::Left})
            positions.push_back({side, {edge.share + step * (isAtEnd ? 0.045F : 0.09F), 0}});
}

void listAtCluster(const LabelCandidate& cluster, std::vector<LabelPosition>& positions) {
    for (const Side side : {Side::Above, Side::Below, Side::Right, Side::Left}) positions.push_back({side});
    if (cluster.preferred != Side::Centre) return;
    for (const float y : {0.0F, -0.3F, 0.3F, -0.6F, 0.6F})
        for (const float x : {0.0F, -0.5F, 0.5F}) positions.push_back({Side::Centre, {x, y}});
}

}  // namespace

Rect rectAt(const LabelCandidate& candidate, const LabelPosition& position, glm::vec2 size, float scale) {
    auto* middleAt = candidate.id.kind == LabelId::Kind::Node ? middleAtNode : middleAtEdge;
    if (candidate.id.isArea()) middleAt = middleAtCluster;
    const glm::vec2 low = glm::floor(middleAt(candidate, position, size, scale) - size / 2.0F + 0.5F);
    return {low, low + size};
}

float costOf(const LabelCandidate& candidate, const LabelPosition& position) {
    const bool isPreferred = position.side == candidate.preferred;
    if (candidate.id.isArea()) {
        if (isPreferred) return glm::length(position.slide);
        return position.side == Side::Above ? 0.9F : 1.1F;
    }
    if (candidate.id.kind != LabelId::Kind::Node)
        return (isPreferred ? 0 : 0.4F) + 2.5F * std::abs(position.slide.x - candidate.share);
    if (position.side == Side::Centre) return isPreferred ? 0 : 0.9F;
    const float side = isUpright(position.side) ? 0.25F : 0.35F;
    // A second row under a row of leaves is nearly as good as the first.
    const float leader =
        position.leader > 0 ? (isUpright(position.side) ? 1.7F : 0) + 0.03F * position.leader : 0;
    return (isPreferred ? 0 : side) + 0.3F * std::abs(position.slide.x) + leader;
}

void listPositions(const LabelCandidate& candidate, glm::vec2 size, std::vector<LabelPosition>& positions) {
    positions.clear();
    if (candidate.id.kind == LabelId::Kind::Node) {
        listAtNode(candidate, size, positions);
    } else if (candidate.id.isArea()) {
        listAtCluster(candidate, positions);
    } else {
        listAtEdge(candidate, positions);
    }
}

std::span<const LabelPosition> leaderPositions(const LabelCandidate& candidate) {
    static constexpr auto positions = [] {
        std::array<LabelPosition, 31> all{};
        auto* next = all.data();
        for (const float leader : {12.0F, 26.0F, 44.0F, 68.0F, 100.0F})
            for (const Side side : {Side::Right, Side::Left})
                for (const float slide : {0.0F, -0.9F, 0.9F}) *next++ = {side, {slide, 0}, leader};
        *next = {Side::Below, {}, 17};
        return all;
    }();
    return std::span(positions).first(positions.size() - (candidate.preferred == Side::Below ? 0 : 1));
}

float slideFor(const LabelCandidate& candidate, const LabelPosition& position, glm::vec2 size, float scale,
               float offset) {
    const float half = size[isUpright(position.side) ? 1 : 0] / 2;
    return offset / (half + cornerShare * gapAt(candidate, position, scale));
}

std::pair<glm::vec2, glm::vec2> leaderLine(const LabelCandidate& candidate, const Rect& rect, float scale) {
    const bool isOnTheRight = rect.low.x + rect.high.x > 2 * candidate.centre.x;
    const bool isBelow = rect.low.x < candidate.centre.x && candidate.centre.x < rect.high.x;
    const glm::vec2 end = isBelow ? glm::vec2(candidate.centre.x, rect.low.y - scale)
                                  : glm::vec2(isOnTheRight ? rect.low.x - 2 * scale : rect.high.x + 2 * scale,
                                              (rect.low.y + rect.high.y) / 2);
    const glm::vec2 along = end - candidate.centre;
    return {candidate.centre + along * ((candidate.radius + scale) / (glm::length(along) + 1e-6F)), end};
}

std::pair<glm::vec2, glm::vec2> pointAlong(std::span<const glm::vec2> route, float share) {
    float length = 0;
    for (std::size_t at = 1; at < route.size(); ++at) length += glm::distance(route[at - 1], route[at]);
    const auto pointAt = [&](float left) {
        for (std::size_t at = 1; at < route.size(); ++at) {
            const float piece = glm::distance(route[at - 1], route[at]);
            if (left < piece)
                return glm::mix(route[at - 1], route[at], std::max(left, 0.0F) / (piece + 1e-6F));
            left -= piece;
        }
        return route.back();
    };
    // A chord turns gradually as the point passes a bend.
    const glm::vec2 chord = pointAt((share + 0.03F) * length) - pointAt((share - 0.03F) * length);
    return {pointAt(share * length), chord / (glm::length(chord) + 1e-6F)};
}

}  // namespace orrery::engine
