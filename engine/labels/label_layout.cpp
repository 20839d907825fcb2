#include "engine/labels/label_layout.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>

#include <glm/geometric.hpp>

#include "engine/labels/label_positions.hpp"
#include "engine/labels/still_labels.hpp"

namespace orrery::engine {
namespace {

constexpr float fadeSeconds = 0.22F;
/// A picture is at rest once nothing has moved for this long.
constexpr float restSeconds = 0.15F;
constexpr float rearrangeSeconds = 0.5F;
// While the picture moves: how long a new label must hold its place before it shows, how long one may lie on
// other nodes, and how long one that has gone stays away.
constexpr float probationSeconds = 0.4F;
constexpr float patienceSeconds = 0.8F;
constexpr float absenceSeconds = 1;
/// For this long after it has appeared in a moving picture, a label gives way only to avoid a collision.
constexpr float graceSeconds = 0.8F;
/// In points a second. What moves faster cannot be read, and gets no new label.
constexpr float readableSpeed = 240;
/// A label on show keeps its place against a rival that scores less than this much more.
constexpr float incumbency = 2.5F;

/// The entry with this id in a list that is sorted by id, or null.
template <class Entries>
auto* entryFor(Entries& entries, LabelId id) {
    const auto found = std::ranges::lower_bound(entries, id, {}, [](const auto& entry) { return entry.id; });
    return found != entries.end() && found->id == id ? &*found : nullptr;
}

PlacedLabel movedTo(PlacedLabel label, const LabelCandidate& candidate, const LabelPosition& position,
                    const Rect& rect, float scale) {
    label.id = candidate.id;
    label.priority = candidate.priority;
    label.position = position;
    label.rect = rect;
    label.inverseZ = candidate.inverseZ;
    if (position.leader > 0) label.leader = leaderLine(candidate, rect, scale);
    return label;
}

/// A label that `isLate` fades out twice as fast, or waits to fade in.
void stepOpacity(PlacedLabel& label, float seconds, bool isMoving, bool isLate) {
    label.wantedSeconds += seconds;
    label.shownSeconds = label.opacity > 0 ? label.shownSeconds + seconds : 0;
    const bool waits = isMoving && label.opacity == 0 && (isLate || label.wantedSeconds < probationSeconds) &&
                       label.priority < LabelPriority::Hovered;
    const float step = (isLate && !label.wanted ? 2.0F : 1.0F) * seconds / fadeSeconds;
    label.opacity = std::clamp(label.opacity + (label.wanted && !waits ? step : -step), 0.0F, 1.0F);
    if (label.priority == LabelPriority::Selected && label.wanted) label.opacity = 1;
}

}  // namespace

/// Decides which labels one frame wants, and where.
class LabelLayout::Frame {
public:
    Frame(const LabelLayout& before, const LabelArea& area, float seconds)
        : before_(before), area_(area), seconds_(seconds), placer_(area) {
        for (const PlacedLabel& label : before.labels_)
            if (const Track* track = entryFor(before.tracks_, label.id); track && label.wanted)
                placer_.avoid(label.id, label.rect, track->expectedVelocity());
    }

    std::vector<PlacedLabel> place(std::span<const LabelCandidate* const> ranked) && {
        constexpr std::size_t mostDisplacing = 5;
        // To bound a moving frame's work, the lesser candidates take turns.
        constexpr std::size_t alwaysTried = 30;
        constexpr std::size_t triedAFrame = 60;
        const std::size_t turns = before_.isMoving() ? ranked.size() / triedAFrame + 1 : 1;
        for (std::size_t rank = 0; rank < ranked.size(); ++rank) {
            const LabelCandidate& candidate = *ranked[rank];
            if (rank == mostDisplacing && before_.isMoving()) placer_.forbidDisplacing();
            if (rank > 0 && ranked[rank - 1]->priority != candidate.priority) placeWithLeaders();
            if (const PlacedLabel* shown = before_.find(candidate.id); shown && carryOn(candidate, *shown))
                continue;
            if (rank < alwaysTried || (candidate.id.index + before_.frameNumber_) % turns == 0)
                start(candidate);
        }
        placeWithLeaders();
        for (PlacedLabel label : before_.labels_) {
            // What it names has left the picture.
            if (entryFor(before_.tracks_, label.id)) continue;
            label.wanted = false;
            labels_.push_back(label);
        }
        return std::move(labels_);
    }

private:
    glm::vec2 velocityOf(const LabelCandidate& candidate) const {
        return entryFor(before_.tracks_, candidate.id)->expectedVelocity();
    }

    bool isTooFast(const LabelCandidate& candidate) const {
        return glm::length(velocityOf(candidate)) > readableSpeed * area_.scale;
    }

    /// Empty if the label is to fade.
    std::optional<Placement> placeToStay(const LabelCandidate& candidate, PlacedLabel& label) const {
        const glm::vec2 velocity = velocityOf(candidate);
        const bool isUrgent = candidate.priority >= LabelPriority::Hovered;
        if (!label.wanted && before_.isMoving() && !isUrgent) return std::nullopt;
        const bool isOnProbation = label.opacity == 0 && before_.isMoving() && !isUrgent;
        std::optional<Placement> kept;
        if (placer_.admits(candidate, true) && !(isOnProbation && isTooFast(candidate)))
            kept = isOnProbation ? placer_.confirm(candidate, label.position, velocity)
                                 : placer_.keep(candidate, label.position, velocity);
        label.coveringSeconds = kept && kept->coversNodes ? label.coveringSeconds + seconds_ : 0;
        if (kept && (isUrgent || isGoodEnough(candidate, label, *kept))) return kept;
        const bool isYoung = before_.isMoving() && label.opacity > 0 && label.shownSeconds < graceSeconds;
        return isYoung && !isUrgent ? placer_.tolerate(candidate, label.position, velocity) : std::nullopt;
    }

    /// Keeps a label at its position, or lets it fade there. False if it is free to start anew.
    bool carryOn(const LabelCandidate& candidate, PlacedLabel label) {
        const std::optional<Placement> kept = placeToStay(candidate, label);
        label.wanted = kept.has_value();
        if (!label.wanted && (label.opacity == 0 || candidate.priority == LabelPriority::Selected))
            return false;
        if (kept) placer_.take(candidate, *kept, velocityOf(candidate));
        const Rect rect =
            kept ? kept->rect : rectAt(candidate, label.position, area_.measure(candidate.id), area_.scale);
        labels_.push_back(movedTo(label, candidate, label.position, rect, area_.scale));
        return true;
    }

    bool isGoodEnough(const LabelCandidate& candidate, const PlacedLabel& label,
                      const Placement& kept) const {
        constexpr float worthMoving = 1.2F;
        const bool mayCover = label.position.leader == 0 &&
                              (placer_.mayCoverNodes(candidate) ||
                               (before_.isMoving() && candidate.isLandmark && area_.crowding > 1));
        if (kept.coversNodes && !mayCover)
            return before_.isMoving() && label.opacity > 0 && label.coveringSeconds < patienceSeconds;
        if (before_.isMoving() || !before_.isRearranging() || kept.cost < worthMoving) return true;
        const auto other = placer_.search(candidate, {}, LabelPlacer::Leaders::ToSpareNodes);
        return !other || other->cost + worthMoving > kept.cost ||
               placer_.displaces(candidate.id, other->rect);
    }

    void start(const LabelCandidate& candidate) {
        const bool mustWait = before_.absences_.contains(candidate.id) || isTooFast(candidate);
        if ((mustWait && candidate.priority < LabelPriority::Hovered) || !placer_.admits(candidate, false))
            return;
        if (!add(candidate, LabelPlacer::Leaders::ToSpareNodes) && placer_.mayHaveLeader(candidate))
            leftOver_.push_back(&candidate);
    }

    void placeWithLeaders() {
        for (const LabelCandidate* candidate : std::exchange(leftOver_, {}))
            if (placer_.admits(*candidate, false)) add(*candidate, LabelPlacer::Leaders::Only);
    }

    bool add(const LabelCandidate& candidate, LabelPlacer::Leaders leaders) {
        const glm::vec2 velocity = velocityOf(candidate);
        const std::optional<Placement> placement = placer_.search(candidate, velocity, leaders);
        if (!placement) return false;
        placer_.take(candidate, *placement, velocity);
        labels_.push_back(movedTo({}, candidate, placement->position, placement->rect, area_.scale));
        return true;
    }

    const LabelLayout& before_;
    const LabelArea& area_;
    float seconds_;
    LabelPlacer placer_;
    std::vector<const LabelCandidate*> leftOver_;
    std::vector<PlacedLabel> labels_;
};

glm::vec2 LabelLayout::Track::expectedVelocity() const {
    return glm::length(velocity) > glm::length(earlierVelocity) ? 2.0F * velocity - earlierVelocity
                                                                : velocity;
}

const PlacedLabel* LabelLayout::find(LabelId id) const {
    return entryFor(labels_, id);
}

void LabelLayout::forget(LabelId::Kind kind) {
    std::erase_if(labels_, [&](const PlacedLabel& label) { return label.id.kind == kind; });
}

std::vector<const LabelCandidate*> LabelLayout::ranked(std::span<const LabelCandidate> candidates) const {
    std::vector<std::pair<std::pair<bool, float>, const LabelCandidate*>> scored;
    for (const LabelCandidate& candidate : candidates) {
        const PlacedLabel* shown = find(candidate.id);
        const bool isIncumbent = shown && shown->wanted;
        scored.emplace_back(
            std::pair(isIncumbent && !isRearranging(), candidate.score * (isIncumbent ? incumbency : 1)),
            &candidate);
    }
    std::ranges::sort(scored, [](const auto& a, const auto& b) {
        return std::tie(b.second->priority, b.first, a.second->id) <
               std::tie(a.second->priority, a.first, b.second->id);
    });
    std::vector<const LabelCandidate*> order;
    order.reserve(scored.size());
    for (const auto& entry : scored) order.push_back(entry.second);
    return order;
}

void LabelLayout::follow(std::span<const LabelCandidate> candidates, float seconds, float scale) {
    constexpr float smoothingSeconds = 0.03F;
    constexpr float lagSeconds = 0.3F;
    constexpr float fastest = 12 * readableSpeed;
    movingSeconds_ -= seconds;
    rearrangingSeconds_ -= seconds;
    std::vector<Track> tracks;
    for (const LabelCandidate& candidate : candidates) {
        Track& track = tracks.emplace_back(Track{candidate.id, candidate.centre});
        const Track* earlier = entryFor(tracks_, candidate.id);
        if (!earlier && candidate.priority < LabelPriority::Hovered) rearrangingSeconds_ = rearrangeSeconds;
        if (!earlier) continue;
        const glm::vec2 move = candidate.centre - earlier->centre;
        if (glm::length(move) > 0.01F) movingSeconds_ = restSeconds;
        const glm::vec2 velocity =
            (earlier->velocity * smoothingSeconds + move) / (smoothingSeconds + seconds);
        track.velocity = glm::clamp(velocity, -fastest * scale, fastest * scale);
        track.earlierVelocity =
            glm::mix(earlier->earlierVelocity, track.velocity, seconds / (lagSeconds + seconds));
    }
    if (isMoving()) rearrangingSeconds_ = rearrangeSeconds;
    for (auto& absence : absences_) absence.second -= seconds;
    std::erase_if(absences_, [&](const auto& absence) { return absence.second <= 0 || !isMoving(); });
    for (Track& track : tracks)
        if (!isMoving()) track = {track.id, track.centre};
    std::ranges::sort(tracks, {}, &Track::id);
    tracks_ = std::move(tracks);
}

std::vector<bool> LabelLayout::findLate(std::span<const PlacedLabel> labels, const LabelArea& area) const {
    const auto velocityOf = [&](const PlacedLabel& label) {
        const Track* track = entryFor(tracks_, label.id);
        return track ? track->expectedVelocity() : glm::vec2(0);
    };
    FreeSpace space(area);
    for (const PlacedLabel& label : labels)
        if (label.wanted && label.opacity > 0)
            space.take(label.rect, velocityOf(label), FreeSpace::Use::Text);
    std::vector<bool> late(labels.size());
    for (std::size_t at = 0; at < labels.size() && isMoving(); ++at) {
        const PlacedLabel& label = labels[at];
        if (label.wanted && label.opacity > 0) continue;
        late[at] =
            space.meetsText(label.rect, velocityOf(label), fadeSeconds * (label.wanted ? 1 : label.opacity));
        if (label.opacity > 0) space.take(label.rect, velocityOf(label), FreeSpace::Use::Text);
    }
    return late;
}

void LabelLayout::fade(std::vector<PlacedLabel> labels, const LabelArea& area, float seconds) {
    // Where two still touch, the one that shows more stays.
    std::ranges::sort(labels, std::greater(), [](const PlacedLabel& label) {
        return std::tuple(label.priority == LabelPriority::Selected, label.opacity, label.wanted, label.id);
    });
    RectGrid visible(area.size, glm::vec2(96, 32) * area.scale);
    labels_.clear();
    settled_ = !isMoving();
    const std::vector<bool> late = findLate(labels, area);
    for (auto next = late.begin(); PlacedLabel & label : labels) {
        const bool wasVisible = label.opacity > 0;
        stepOpacity(label, seconds, isMoving(), *next++);
        if (visible.any(label.rect, [](std::uint32_t) { return true; })) {
            label.opacity = 0;
            label.wanted = label.wanted && !wasVisible;
        }
        if (wasVisible && label.opacity == 0) absences_[label.id] = absenceSeconds;
        if (label.opacity > 0) visible.add(label.rect);
        if (label.opacity > 0 || label.wanted) labels_.push_back(label);
        settled_ = settled_ && label.wanted && label.opacity == 1;
    }
    std::ranges::sort(labels_, {}, &PlacedLabel::id);
}

void LabelLayout::update(std::span<const LabelCandidate> candidates, const LabelArea& area, double seconds) {
    if (!std::isinf(seconds)) {
        const auto step = static_cast<float>(seconds);
        follow(candidates, step, area.scale);
        fade(Frame(*this, area, step).place(ranked(candidates)), area, step);
        frameNumber_ += seconds > 0 ? 1 : 0;
        return;
    }
    *this = {};
    follow(candidates, 0, area.scale);
    rearrangingSeconds_ = 0;
    const std::vector<const LabelCandidate*> order = ranked(candidates);
    for (auto next = order.begin(); const std::optional<Placement>& placement : placeInStill(order, area)) {
        const LabelCandidate& candidate = **next++;
        if (placement)
            labels_.push_back(movedTo({.opacity = 1, .shownSeconds = graceSeconds}, candidate,
                                      placement->position, placement->rect, area.scale));
    }
    std::ranges::sort(labels_, {}, &PlacedLabel::id);
}

}  // namespace orrery::engine
