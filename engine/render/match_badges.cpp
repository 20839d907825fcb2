#include "engine/render/match_badges.hpp"

#include <glm/common.hpp>

#include "layouts3d/core/text.hpp"

namespace orrery::engine {
namespace {

// In points.
constexpr float badgeGap = 4;
constexpr float badgePadding = 4;

const TextLine& lineOf(const MatchBadge& badge, Canvas& canvas) {
    return canvas.fit(badge.count, 11, Weight::Bold);
}

}  // namespace

std::vector<MatchBadge> matchBadges(const Scene& scene, NodeId node, ClusterId cluster) {
    std::vector<MatchBadge> badges;
    if (node == noNode && cluster == noCluster) return badges;
    for (const LitSearch& search : scene.searches) {
        const std::uint32_t count =
            cluster == noCluster ? search.countBelow(node) : search.counts->inCluster[cluster];
        if (count > 0) badges.push_back({withCommas(count), search.color});
    }
    return badges;
}

float widthOfBadges(std::span<const MatchBadge> badges, Canvas& canvas) {
    float width = 0;
    for (const MatchBadge& badge : badges)
        width += lineOf(badge, canvas).size().x + (badgeGap + 2 * badgePadding) * canvas.scale();
    return width;
}

void drawBadges(std::span<const MatchBadge> badges, glm::vec2 start, const Theme& theme, float opacity,
                Canvas& canvas) {
    const float scale = canvas.scale();
    for (const MatchBadge& badge : badges) {
        const TextLine& line = lineOf(badge, canvas);
        const Rect card{
            start + glm::vec2(badgeGap, -7.5F) * scale,
            start + glm::vec2(badgeGap + 2 * badgePadding, 7.5F) * scale + glm::vec2(line.size().x, 0)};
        // Its ground is the picture's, as it often lies on dots of its own colour.
        canvas.card(card, 5 * scale, theme.background.faded(0.92 * opacity));
        canvas.text(glm::round((card.low + card.high - line.size()) / 2.0F), line, badge.color.faded(opacity),
                    transparent);
        start.x = card.high.x;
    }
}

}  // namespace orrery::engine
