#include "engine/labels/label_placer.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include <glm/geometric.hpp>

#include "engine/labels/label_positions.hpp"

namespace orrery::engine {
namespace {

/// Square points of a crowded picture for each label.
constexpr float pointsForALabel = 11000;
/// In points.
constexpr float dotRadius = 3.5F;
/// A label on show goes when it has only this long left, which is enough to fade.
constexpr float noticeSeconds = 0.45F;
constexpr float costOfANode = 6;
constexpr float costOfDisplacing = 1.5F;

Rect markOf(const LabelCandidate& dot) {
    return Rect{dot.centre, dot.centre}.grown(glm::vec2(0.5F * dot.radius));
}

/// Calls `visit` with small squares along the label's leader line, if it has one.
template <class Visit>
void alongLeader(const LabelCandidate& candidate, const Placement& placement, float scale, Visit visit) {
    if (placement.position.leader == 0) return;
    const auto [from, to] = leaderLine(candidate, placement.rect, scale);
    const int steps = static_cast<int>(glm::distance(from, to) / (5 * scale)) + 1;
    for (int step = 0; step < steps; ++step) {
        const glm::vec2 point =
            glm::mix(from, to, (static_cast<float>(step) + 0.5F) / static_cast<float>(steps));
        visit(Rect{point, point}.grown(glm::vec2(0.5F * scale)));
    }
}

}  // namespace

LabelPlacer::LabelPlacer(const LabelArea& area)
    : area_(area),
      space_(area),
      avoided_(area.size, glm::vec2(96, 32) * area.scale),
      notAvoided_(area),
      calmAllowance_(area.size.x * area.size.y / (pointsForALabel * area.scale * area.scale) + 8) {}

void LabelPlacer::avoid(LabelId id, const Rect& rect, glm::vec2 velocity) {
    notAvoided_.take(rect, velocity, FreeSpace::Use::Text);
    avoided_.add(rect);
    avoidedIds_.push_back(id);
}

bool LabelPlacer::displaces(LabelId id, const Rect& rect) const {
    return avoided_.any(rect.grown(glm::vec2(6, 4) * area_.scale),
                        [&](std::uint32_t number) { return avoidedIds_[number] != id; });
}

bool LabelPlacer::isDot(const LabelCandidate& candidate) const {
    return candidate.id.kind == LabelId::Kind::Node && candidate.radius < dotRadius * area_.scale;
}

/// Labels of dots use up the allowance faster, so that an overview stays calm.
float LabelPlacer::shareOf(const LabelCandidate& candidate) const {
    if (candidate.id.kind == LabelId::Kind::Cluster) return 1.5F;
    if (candidate.id.kind == LabelId::Kind::Region) return 0.6F;
    if (candidate.id.kind != LabelId::Kind::Node) return 1;
    return std::lerp(candidate.priority >= LabelPriority::InFocus ? 1.7F : 3.2F, 1.0F,
                     glm::smoothstep(0.7F, 1.3F, candidate.radius / (dotRadius * area_.scale)));
}

bool LabelPlacer::admits(const LabelCandidate& candidate, bool isOnShow) const {
    if (candidate.priority >= LabelPriority::Hovered) return true;
    const float allowance = calmAllowance_ * std::max(1.0F, 12 / (area_.crowding * area_.crowding + 1e-3F));
    if (candidate.isHidden || used_ + shareOf(candidate) > (isOnShow ? 1.35F : 1) * allowance) return false;
    if (const auto same = written_.find(candidate.name); same != written_.end()) {
        const bool isClusters =
            (same->second == LabelId::Kind::Cluster) != (candidate.id.kind == LabelId::Kind::Cluster);
        if (isClusters || (!isOnShow && area_.crowding > 1 && isDot(candidate))) return false;
    }
    // The label of a node that lies under another would seem to belong to nothing.
    return !isDot(candidate) || !space_.hasTextAt({candidate.centre, candidate.centre});
}

bool LabelPlacer::mayCoverNodes(const LabelCandidate& candidate) const {
    if (candidate.priority >= LabelPriority::Hovered) return true;
    const float share = area_.crowding > 1 ? 1.0F / 3 : 1.0F / 12;
    return candidate.isLandmark &&
           used_ < calmAllowance_ * (candidate.priority >= LabelPriority::Cluster ? 1 : share);
}

bool LabelPlacer::mayHaveLeader(const LabelCandidate& candidate) const {
    return candidate.id.kind == LabelId::Kind::Node && (area_.crowding <= 1 || candidate.isCalledOut) &&
           candidate.priority >= LabelPriority::Named && candidate.priority < LabelPriority::Hovered;
}

glm::vec2 LabelPlacer::airOf(const LabelCandidate& candidate) const {
    if (candidate.priority == LabelPriority::Selected) return glm::vec2(2 * area_.scale);
    if (candidate.id.isArea() && area_.crowding > 1) return area_.scale * glm::vec2(14, 11);
    const bool isMinor = candidate.priority <= LabelPriority::MadeUp;
    const bool wantsCalm =
        candidate.isOneOfMany || (isDot(candidate) && candidate.priority < LabelPriority::InFocus);
    const glm::vec2 crowded = wantsCalm ? glm::vec2(24, 18) : glm::vec2(9, 8);
    return area_.scale *
           (isMinor ? glm::vec2(24, 18)
                    : glm::mix(glm::vec2(7, 4), crowded, glm::smoothstep(0.7F, 3.5F, area_.crowding)));
}

std::optional<Placement> LabelPlacer::evaluate(const Trial& trial, const LabelPosition& position) const {
    const LabelCandidate& candidate = trial.candidate;
    Placement placement{position, rectAt(candidate, position, trial.size, area_.scale)};
    if (!space_.isFree(placement.rect, trial.air, trial.velocity, trial.seconds)) return std::nullopt;
    const Obstruction under = area_.obstruction(candidate, placement.rect);
    if (under.isMisleading && candidate.priority < LabelPriority::Hovered) return std::nullopt;
    bool crossesText = false;
    float crossedNodes = 0;
    alongLeader(candidate, placement, area_.scale, [&](const Rect& square) {
        crossesText = crossesText || space_.hasTextAt(square);
        if (!crossesText && !candidate.isCalledOut && crossedNodes + under.nodes < 1)
            crossedNodes += area_.obstruction(candidate, square).nodes;
    });
    if (crossesText) return std::nullopt;
    placement.coversNodes = under.nodes + crossedNodes > 0.9F;
    placement.cost = costOf(candidate, position) + under.clutter + costOfANode * std::sqrt(under.nodes);
    return placement;
}

bool LabelPlacer::staysOutOfTheWay(const Trial& trial, const Placement& placement) const {
    bool isFree = notAvoided_.isFree(placement.rect, trial.air, trial.velocity, trial.seconds);
    const auto check = [&](const Rect& mark) {
        isFree = isFree && notAvoided_.isFree(mark, {}, trial.velocity, trial.seconds);
    };
    if (isDot(trial.candidate)) check(markOf(trial.candidate));
    alongLeader(trial.candidate, placement, area_.scale, check);
    return isFree;
}

void LabelPlacer::tryPositions(const Trial& trial, std::span<const LabelPosition> positions,
                               std::optional<Placement>& best) const {
    const bool mayCover = mayCoverNodes(trial.candidate);
    for (const LabelPosition& position : positions) {
        if (best && costOf(trial.candidate, position) >= best->cost) continue;
        std::optional<Placement> placement = evaluate(trial, position);
        if (!placement || (placement->coversNodes && (!mayCover || position.leader > 0))) continue;
        if (!mayDisplace_ && !staysOutOfTheWay(trial, *placement)) continue;
        if (displaces(trial.candidate.id, placement->rect)) placement->cost += costOfDisplacing;
        if (!best || placement->cost < best->cost) best = placement;
    }
}

std::vector<LabelPosition> LabelPlacer::slidPositions(const Trial& trial,
                                                      std::span<const LabelPosition> fixed) const {
    std::vector<LabelPosition> positions;
    for (LabelPosition position : fixed) {
        if (position.slide.x != 0 || position.side == Side::Centre) continue;
        const int along = position.side == Side::Right || position.side == Side::Left ? 1 : 0;
        glm::vec2 reach = trial.air;
        reach[along] += trial.size[along] / 2 + position.leader * area_.scale;
        const float apart = trial.size[along] / 2 + trial.air[along] + 0.51F;
        const Rect track = rectAt(trial.candidate, position, trial.size, area_.scale).grown(reach);
        for (const Rect& other : space_.textsAt(track)) {
            for (const float middle : {other.low[along] - apart, other.high[along] + apart}) {
                position.slide.x = slideFor(trial.candidate, position, trial.size, area_.scale,
                                            middle - trial.candidate.centre[along]);
                if (std::abs(position.slide.x) < 1) positions.push_back(position);
            }
        }
    }
    return positions;
}

std::optional<Placement> LabelPlacer::search(const LabelCandidate& candidate, glm::vec2 velocity,
                                             Leaders leaders) const {
    const bool isUrgent = candidate.priority >= LabelPriority::Hovered;
    const Trial trial{candidate, area_.measure(candidate.id), airOf(candidate), velocity,
                      isUrgent ? 0 : FreeSpace::longestSeconds};
    std::optional<Placement> best;
    const auto tryWithSliding = [&](std::span<const LabelPosition> fixed) {
        tryPositions(trial, fixed, best);
        if (candidate.id.kind == LabelId::Kind::Node &&
            (!best || best->cost > costOf(candidate, fixed.front())))
            tryPositions(trial, slidPositions(trial, fixed), best);
    };
    if (leaders != Leaders::Only) {
        std::vector<LabelPosition> fixed;
        listPositions(candidate, trial.size, fixed);
        tryWithSliding(fixed);
    }
    if ((leaders != Leaders::ToSpareNodes || (best ? best->coversNodes : candidate.isCalledOut)) &&
        mayHaveLeader(candidate))
        tryWithSliding(leaderPositions(candidate));
    return best;
}

std::vector<Placement> LabelPlacer::options(const LabelCandidate& candidate) const {
    const Trial trial{candidate, area_.measure(candidate.id), airOf(candidate)};
    std::vector<LabelPosition> fixed;
    listPositions(candidate, trial.size, fixed);
    std::vector<Placement> placements;
    for (const LabelPosition& position : fixed)
        if (const auto placement = evaluate(trial, position); placement && !placement->coversNodes)
            placements.push_back(*placement);
    std::ranges::sort(placements, {}, [](const Placement& each) {
        return std::tuple(each.cost, each.position.side, each.position.slide.x, each.position.slide.y);
    });
    return placements;
}

std::optional<Placement> LabelPlacer::keep(const LabelCandidate& candidate, const LabelPosition& position,
                                           glm::vec2 velocity) const {
    const bool isUrgent = candidate.priority >= LabelPriority::Hovered;
    const glm::vec2 air = glm::min(0.7F * airOf(candidate), glm::vec2(6, 4) * area_.scale);
    return evaluate({candidate, area_.measure(candidate.id), air, velocity, isUrgent ? 0 : noticeSeconds},
                    position);
}

std::optional<Placement> LabelPlacer::confirm(const LabelCandidate& candidate, const LabelPosition& position,
                                              glm::vec2 velocity) const {
    const Trial trial{candidate, area_.measure(candidate.id), 0.8F * airOf(candidate), velocity,
                      FreeSpace::longestSeconds};
    return evaluate(trial, position);
}

std::optional<Placement> LabelPlacer::tolerate(const LabelCandidate& candidate, const LabelPosition& position,
                                               glm::vec2 velocity) const {
    constexpr float lastSeconds = 0.25F;
    const Rect rect = rectAt(candidate, position, area_.measure(candidate.id), area_.scale);
    if (space_.meetsText(rect, velocity, lastSeconds)) return std::nullopt;
    return Placement{position, rect};
}

void LabelPlacer::occupy(const LabelCandidate& candidate, const Placement& placement, glm::vec2 velocity) {
    const std::size_t first = space_.count();
    space_.take(placement.rect, velocity, FreeSpace::Use::Text);
    // Larger nodes count as obstructions anyway.
    if (isDot(candidate)) space_.take(markOf(candidate), velocity, FreeSpace::Use::Mark);
    alongLeader(candidate, placement, area_.scale,
                [&](const Rect& square) { space_.take(square, velocity, FreeSpace::Use::Mark); });
    partsOf_[candidate.id] = {first, space_.count()};
}

void LabelPlacer::take(const LabelCandidate& candidate, const Placement& placement, glm::vec2 velocity) {
    occupy(candidate, placement, velocity);
    if (!candidate.name.empty()) written_.emplace(candidate.name, candidate.id.kind);
    used_ += shareOf(candidate);
}

Placement LabelPlacer::improve(const LabelCandidate& candidate, const Placement& placement) {
    const auto [first, last] = partsOf_.at(candidate.id);
    for (std::size_t number = first; number < last; ++number) space_.giveBack(number);
    const std::optional<Placement> found = search(candidate, {}, Leaders::Also);
    const Placement best = found && found->cost < placement.cost ? *found : placement;
    occupy(candidate, best, {});
    return best;
}

}  // namespace orrery::engine
