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

Rect beside(const LabelWish& wish, Side side, glm::vec2 size, float scale) {
    const float gap = wish.radius + (wish.urgent ? 7.0F : 3.0F) * scale;
    const std::array<glm::vec2, 4> offsets{{{gap, -size.y / 2},
                                            {-gap - size.x, -size.y / 2},
                                            {-size.x / 2, scale * 2 - gap - size.y},
                                            {-size.x / 2, gap - scale * 2}}};
    const glm::vec2 low = glm::round(wish.centre + offsets.at(static_cast<std::size_t>(side)));
    return {low, low + size};
}

bool overlapsAny(const Rect& rect, std::span<const Rect> others) {
    return std::ranges::any_of(others, [&](const Rect& other) { return rect.overlaps(other); });
}

class FreeSpace {
public:
    explicit FreeSpace(const LabelRoom& room) : room_(room), taken_(room.taken) {}

    /// `slack` of 1 asks for the usual air around the label; less lets one on show stay a little longer.
    bool fits(const LabelWish& wish, const Rect& rect, float slack) const {
        const bool inside = rect.low.x >= 2 && rect.low.y >= 2 && rect.high.x <= room_.size.x - 2 &&
                            rect.high.y <= room_.size.y - 2;
        const glm::vec2 air = wish.radius < dotRadius * room_.scale ? glm::vec2(26, 16) : glm::vec2(9, 4);
        return inside && !overlapsAny(rect.grown(slack * air * room_.scale), taken_);
    }

    bool coversNode(const LabelWish& wish, const Rect& rect) const {
        return room_.coversNodes(rect.grown(glm::vec2(-2, -4) * room_.scale), wish.inverseZ);
    }

    std::optional<Side> findSide(const LabelWish& wish, bool mayCoverNodes) const {
        // Measuring means shaping, so a stub tells first whether any side is worth it.
        std::optional<glm::vec2> size;
        for (const Side side : {wish.preferred, Side::Right, Side::Left, Side::Above, Side::Below}) {
            const auto suits = [&](glm::vec2 extent) {
                const Rect rect = beside(wish, side, extent, room_.scale);
                return fits(wish, rect, wish.urgent ? 0 : 1) && (wish.urgent || !overlapsAny(rect, nodes_)) &&
                       (mayCoverNodes || !coversNode(wish, rect));
            };
            if (!suits(glm::vec2(6, 14) * room_.scale)) continue;
            if (!size) size = room_.measure(wish.node);
            if (suits(*size)) return side;
        }
        return std::nullopt;
    }

    /// A label on show stays on its side of the node, and is no longer wanted if it does not fit there.
    PlacedLabel keep(const LabelWish& wish, PlacedLabel label, bool allowed) const {
        label.rect = beside(wish, label.side, room_.measure(wish.node), room_.scale);
        label.wanted = allowed && fits(wish, label.rect, 0.5F);
        return label;
    }

    std::optional<PlacedLabel> place(const LabelWish& wish, bool mayCoverNodes) const {
        std::optional<Side> side = findSide(wish, false);
        if (!side && mayCoverNodes) side = findSide(wish, true);
        if (!side) return std::nullopt;
        return PlacedLabel{wish.node, beside(wish, *side, room_.measure(wish.node), room_.scale), *side};
    }

    /// The label's node is kept clear too, or its label would seem to belong to nothing.
    void take(const LabelWish& wish, const Rect& rect) {
        taken_.push_back(rect);
        nodes_.push_back(Rect{wish.centre, wish.centre}.grown(glm::vec2(0.8F * wish.radius + room_.scale)));
    }

    bool isUnderALabel(const LabelWish& wish) const {
        return overlapsAny({wish.centre, wish.centre}, taken_);
    }

private:
    const LabelRoom& room_;
    std::vector<Rect> taken_;
    std::vector<Rect> nodes_;
};

}  // namespace

const PlacedLabel* LabelLayout::find(NodeId node) const {
    const auto found = std::ranges::lower_bound(labels_, node, {}, &PlacedLabel::node);
    return found != labels_.end() && found->node == node ? &*found : nullptr;
}

std::vector<PlacedLabel> LabelLayout::choose(std::span<const LabelWish> wishes, const LabelRoom& room) const {
    const float roomFor = room.size.x * room.size.y / (pointsForALabel * room.scale * room.scale) + 8;
    FreeSpace space(room);
    std::set<std::string_view> names(room.written.begin(), room.written.end());
    std::vector<PlacedLabel> chosen;
    float used = 2.2F * static_cast<float>(room.written.size());
    for (const LabelWish& wish : wishes) {
        const PlacedLabel* shown = find(wish.node);
        // Labels of dots use up the allowance faster, so that an overview stays calm.
        const bool small = wish.radius < smallRadius * room.scale;
        const float share = small ? 3.2F : 1;
        const bool repeats = small && names.contains(room.name(wish.node));
        const bool allowed =
            wish.urgent || (used + share <= roomFor && !repeats && !space.isUnderALabel(wish));
        std::optional<PlacedLabel> placed;
        if (shown && shown->opacity > 0) placed = space.keep(wish, *shown, allowed);
        if (allowed && (!placed || (wish.urgent && !placed->wanted)))
            placed = space.place(wish, wish.urgent || (wish.isLandmark && used < roomFor / 3));
        if (!placed) continue;
        PlacedLabel& label = *placed;
        if (wish.urgent) label.opacity = 1;
        label.inverseZ = wish.inverseZ;
        if (label.wanted) {
            space.take(wish, label.rect);
            names.insert(room.name(wish.node));
            used += share;
        }
        chosen.push_back(label);
    }
    return chosen;
}

void LabelLayout::update(std::vector<LabelWish> wishes, const LabelRoom& room, double seconds) {
    if (std::isinf(seconds)) labels_.clear();
    for (LabelWish& wish : wishes)
        if (const PlacedLabel* shown = find(wish.node); shown && shown->wanted) wish.score *= incumbency;
    std::ranges::sort(wishes, [](const LabelWish& a, const LabelWish& b) {
        return std::tie(b.urgent, b.score, a.node) < std::tie(a.urgent, a.score, b.node);
    });
    std::vector<PlacedLabel> chosen = choose(wishes, room);

    // Where two still touch, the one that shows more stays.
    std::ranges::sort(chosen, std::greater(), [&](const PlacedLabel& label) {
        return std::tuple(label.opacity, label.wanted, label.node);
    });
    const auto step = static_cast<float>(std::min(seconds / fadeSeconds, 1.0));
    std::vector<Rect> visible = room.taken;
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
