#include "engine/labels/label_layout.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <set>
#include <tuple>

#include <glm/common.hpp>

namespace orrery::engine {
namespace {

constexpr double fadeSeconds = 0.22;
/// A label on show keeps its place against a rival that scores less than this much more.
constexpr float incumbency = 1.7F;
/// Radii in points. A node that is only a dot gets a label only where there is plenty of room.
constexpr float dotRadius = 2.0F;
constexpr float smallRadius = 3.5F;
constexpr float pointsForALabel = 11000;

Rect beside(const LabelCandidate& candidate, Side side, glm::vec2 size, float scale) {
    const float gap = candidate.radius + (candidate.urgent ? 7.0F : 3.0F) * scale;
    const std::array<glm::vec2, 4> offsets{{{gap, -size.y / 2},
                                            {-gap - size.x, -size.y / 2},
                                            {-size.x / 2, scale * 2 - gap - size.y},
                                            {-size.x / 2, gap - scale * 2}}};
    const glm::vec2 low = glm::round(candidate.centre + offsets.at(static_cast<std::size_t>(side)));
    return {low, low + size};
}

bool overlapsAny(const Rect& rect, std::span<const Rect> others) {
    return std::ranges::any_of(others, [&](const Rect& other) { return rect.overlaps(other); });
}

class FreeSpace {
public:
    explicit FreeSpace(const LabelArea& area) : area_(area), taken_(area.taken) {}

    /// `slack` of 1 asks for the usual air around the label; less lets one on show stay a little longer.
    bool fits(const LabelCandidate& candidate, const Rect& rect, float slack) const {
        const bool inside = rect.low.x >= 2 && rect.low.y >= 2 && rect.high.x <= area_.size.x - 2 &&
                            rect.high.y <= area_.size.y - 2;
        const glm::vec2 air =
            candidate.radius < dotRadius * area_.scale ? glm::vec2(26, 16) : glm::vec2(9, 4);
        return inside && !overlapsAny(rect.grown(slack * air * area_.scale), taken_);
    }

    bool coversNode(const LabelCandidate& candidate, const Rect& rect) const {
        return area_.coversNodes(rect.grown(glm::vec2(-2, -4) * area_.scale), candidate.inverseZ);
    }

    std::optional<Side> findSide(const LabelCandidate& candidate, bool mayCoverNodes) const {
        // Measuring means shaping, so a stub tells first whether any side is worth it.
        std::optional<glm::vec2> size;
        for (const Side side : {candidate.preferred, Side::Right, Side::Left, Side::Above, Side::Below}) {
            const auto suits = [&](glm::vec2 extent) {
                const Rect rect = beside(candidate, side, extent, area_.scale);
                return fits(candidate, rect, candidate.urgent ? 0 : 1) &&
                       (candidate.urgent || !overlapsAny(rect, nodes_)) &&
                       (mayCoverNodes || !coversNode(candidate, rect));
            };
            if (!suits(glm::vec2(6, 14) * area_.scale)) continue;
            if (!size) size = area_.measure(candidate.node);
            if (suits(*size)) return side;
        }
        return std::nullopt;
    }

    /// A label on show stays on its side of the node, and is no longer wanted if it does not fit there.
    PlacedLabel keep(const LabelCandidate& candidate, PlacedLabel label, bool allowed) const {
        label.rect = beside(candidate, label.side, area_.measure(candidate.node), area_.scale);
        label.wanted = allowed && fits(candidate, label.rect, 0.5F);
        return label;
    }

    std::optional<PlacedLabel> place(const LabelCandidate& candidate, bool mayCoverNodes) const {
        std::optional<Side> side = findSide(candidate, false);
        if (!side && mayCoverNodes) side = findSide(candidate, true);
        if (!side) return std::nullopt;
        return PlacedLabel{candidate.node,
                           beside(candidate, *side, area_.measure(candidate.node), area_.scale), *side};
    }

    /// The label's node is kept clear too, or its label would seem to belong to nothing.
    void take(const LabelCandidate& candidate, const Rect& rect) {
        taken_.push_back(rect);
        nodes_.push_back(
            Rect{candidate.centre, candidate.centre}.grown(glm::vec2(0.8F * candidate.radius + area_.scale)));
    }

    bool isUnderALabel(const LabelCandidate& candidate) const {
        return overlapsAny({candidate.centre, candidate.centre}, taken_);
    }

private:
    const LabelArea& area_;
    std::vector<Rect> taken_;
    std::vector<Rect> nodes_;
};

}  // namespace

const PlacedLabel* LabelLayout::find(NodeId node) const {
    const auto found = std::ranges::lower_bound(labels_, node, {}, &PlacedLabel::node);
    return found != labels_.end() && found->node == node ? &*found : nullptr;
}

std::vector<PlacedLabel> LabelLayout::choose(std::span<const LabelCandidate> candidates,
                                             const LabelArea& area) const {
    const float roomFor = area.size.x * area.size.y / (pointsForALabel * area.scale * area.scale) + 8;
    FreeSpace space(area);
    std::set<std::string_view> names(area.written.begin(), area.written.end());
    std::vector<PlacedLabel> chosen;
    float used = 2.2F * static_cast<float>(area.written.size());
    for (const LabelCandidate& candidate : candidates) {
        const PlacedLabel* shown = find(candidate.node);
        // Labels of dots use up the allowance faster, so that an overview stays calm.
        const bool small = candidate.radius < smallRadius * area.scale;
        const float share = small ? 3.2F : 1;
        const bool repeats = small && names.contains(area.name(candidate.node));
        const bool allowed =
            candidate.urgent || (used + share <= roomFor && !repeats && !space.isUnderALabel(candidate));
        std::optional<PlacedLabel> placed;
        if (shown && shown->opacity > 0) placed = space.keep(candidate, *shown, allowed);
        if (allowed && (!placed || (candidate.urgent && !placed->wanted)))
            placed = space.place(candidate, candidate.urgent || (candidate.isLandmark && used < roomFor / 3));
        if (!placed) continue;
        PlacedLabel& label = *placed;
        if (candidate.urgent) label.opacity = 1;
        label.inverseZ = candidate.inverseZ;
        if (label.wanted) {
            space.take(candidate, label.rect);
            names.insert(area.name(candidate.node));
            used += share;
        }
        chosen.push_back(label);
    }
    return chosen;
}

void LabelLayout::update(std::vector<LabelCandidate> candidates, const LabelArea& area, double seconds) {
    if (std::isinf(seconds)) labels_.clear();
    for (LabelCandidate& candidate : candidates)
        if (const PlacedLabel* shown = find(candidate.node); shown && shown->wanted)
            candidate.score *= incumbency;
    std::ranges::sort(candidates, [](const LabelCandidate& a, const LabelCandidate& b) {
        return std::tie(b.urgent, b.score, a.node) < std::tie(a.urgent, a.score, b.node);
    });
    std::vector<PlacedLabel> chosen = choose(candidates, area);

    // Where two still touch, the one that shows more stays.
    std::ranges::sort(chosen, std::greater(), [&](const PlacedLabel& label) {
        return std::tuple(label.opacity, label.wanted, label.node);
    });
    const auto step = static_cast<float>(std::min(seconds / fadeSeconds, 1.0));
    std::vector<Rect> visible = area.taken;
    labels_.clear();
    settled_ = true;
    for (PlacedLabel& label : chosen) {
        label.opacity = overlapsAny(label.rect, visible)
                            ? 0
                            : std::clamp(label.opacity + (label.wanted ? step : -step), 0.0F, 1.0F);
        if (label.opacity > 0) visible.push_back(label.rect);
        if (label.opacity > 0 || label.wanted) labels_.push_back(label);
        settled_ = settled_ && label.wanted && label.opacity == 1;
    }
    std::ranges::sort(labels_, {}, &PlacedLabel::node);
}

}  // namespace orrery::engine
