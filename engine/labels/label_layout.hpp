#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "engine/labels/label.hpp"

namespace orrery::engine {

struct PlacedLabel {
    LabelId id;
    LabelPriority priority = LabelPriority::Named;
    LabelPosition position;
    Rect rect;
    std::pair<glm::vec2, glm::vec2> leader;  ///< Its ends, if the position has one.
    float inverseZ = 1;
    float opacity = 0;
    bool wanted = true;         ///< False while it fades out.
    float wantedSeconds = 0;    ///< For how long it has had its place.
    float shownSeconds = 0;     ///< For how long it has been visible.
    float coveringSeconds = 0;  ///< For how long it has lain on other nodes.
};

/// Places labels from frame to frame, by priority and score. No two overlap in any frame: a label keeps its
/// position until it has faded, and one that replaces it waits. While the picture moves, a label shows only
/// if its place will stay free, fades before it runs into another, and then stays away for a while.
/// One that has just appeared goes only for a collision.
class LabelLayout {
public:
    /// Moves `seconds` on from the last call; infinity settles at once and forgets what was shown before.
    void update(std::span<const LabelCandidate> candidates, const LabelArea& area, double seconds);
    /// Drops the labels of one kind, whose numbers have come to mean other things.
    void forget(LabelId::Kind kind);

    std::span<const PlacedLabel> labels() const { return labels_; }
    /// Null if there is no such label at present.
    const PlacedLabel* find(LabelId id) const;
    bool isSettled() const { return settled_; }

private:
    /// What is remembered of a candidate, whether or not it has a label.
    struct Track {
        LabelId id;
        glm::vec2 centre;
        glm::vec2 velocity{};
        glm::vec2 earlierVelocity{};  ///< It lags behind, which tells the acceleration.

        /// What the velocity will soon be if it is growing, and otherwise what it is.
        glm::vec2 expectedVelocity() const;
    };
    class Frame;

    std::vector<const LabelCandidate*> ranked(std::span<const LabelCandidate> candidates) const;
    void follow(std::span<const LabelCandidate> candidates, float seconds, float scale);
    void fade(std::vector<PlacedLabel> labels, const LabelArea& area, float seconds);
    /// Which labels would meet another before they have faded out, or in. The most opaque must come first.
    std::vector<bool> findLate(std::span<const PlacedLabel> labels, const LabelArea& area) const;
    bool isMoving() const { return movingSeconds_ > 0; }
    /// For a short while after a change, labels make way for better ones. Then they stay, so that all comes
    /// to rest.
    bool isRearranging() const { return rearrangingSeconds_ > 0; }

    std::vector<PlacedLabel> labels_;  ///< By id.
    std::vector<Track> tracks_;        ///< By id.
    float movingSeconds_ = 0;          ///< Until the picture counts as at rest.
    float rearrangingSeconds_ = 0;
    std::map<LabelId, float> absences_;  ///< The seconds until a label that has gone may come back.
    std::uint32_t frameNumber_ = 0;
    bool settled_ = true;
};

}  // namespace orrery::engine
