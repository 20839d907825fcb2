#pragma once

#include <map>
#include <optional>
#include <span>
#include <unordered_map>

#include "engine/labels/free_space.hpp"

namespace orrery::engine {

struct Placement {
    LabelPosition position;
    Rect rect;
    float cost = 0;
    bool coversNodes = false;
};

/// Places one picture's labels one at a time, each at its cheapest position that is still free. Velocities
/// are in pixels a second. The area and the candidates' names must outlive it.
class LabelPlacer {
public:
    /// Which positions at the end of a leader line are tried.
    enum class Leaders : std::uint8_t {
        ToSpareNodes,  ///< Only if the label would otherwise cover nodes.
        Also,
        Only,
    };

    explicit LabelPlacer(const LabelArea& area);

    /// Makes these areas dearer: they hold labels that would have to make way.
    void avoid(LabelId id, const Rect& rect, glm::vec2 velocity);
    /// From now on, new labels keep out of the way of the avoided areas altogether.
    void forbidDisplacing() { mayDisplace_ = false; }
    bool displaces(LabelId id, const Rect& rect) const;

    /// Whether the picture wants one more such label. It is more lenient with one that is on show.
    bool admits(const LabelCandidate& candidate, bool isOnShow) const;
    bool mayCoverNodes(const LabelCandidate& candidate) const;
    bool mayHaveLeader(const LabelCandidate& candidate) const;
    /// The least distance from other text.
    glm::vec2 airOf(const LabelCandidate& candidate) const;

    /// Tries the fixed positions, and then those in which the label has slid along its node until it touches
    /// another: the four-slider model of van Kreveld, Strijk and Wolff 1998, as Kaufmann and Wagner's Drawing
    /// Graphs (section 10.3.3) gives it.
    std::optional<Placement> search(const LabelCandidate& candidate, glm::vec2 velocity,
                                    Leaders leaders) const;
    /// The fixed positions that are free and cover no node, the cheapest first.
    std::vector<Placement> options(const LabelCandidate& candidate) const;
    /// Empty if a label on show can stay at this position no longer.
    std::optional<Placement> keep(const LabelCandidate& candidate, const LabelPosition& position,
                                  glm::vec2 velocity) const;
    /// The same, but as strict as search(): for a label that has its place and does not show yet.
    std::optional<Placement> confirm(const LabelCandidate& candidate, const LabelPosition& position,
                                     glm::vec2 velocity) const;
    /// The same, but empty only if it is about to run into other text.
    std::optional<Placement> tolerate(const LabelCandidate& candidate, const LabelPosition& position,
                                      glm::vec2 velocity) const;

    void take(const LabelCandidate& candidate, const Placement& placement, glm::vec2 velocity);
    /// Moves a label that was taken to its cheapest position.
    Placement improve(const LabelCandidate& candidate, const Placement& placement);

private:
    struct Trial {
        const LabelCandidate& candidate;
        glm::vec2 size;
        glm::vec2 air;
        glm::vec2 velocity{};
        float seconds = 0;  ///< How long the place must stay free.
    };

    std::optional<Placement> evaluate(const Trial& trial, const LabelPosition& position) const;
    bool staysOutOfTheWay(const Trial& trial, const Placement& placement) const;
    void tryPositions(const Trial& trial, std::span<const LabelPosition> positions,
                      std::optional<Placement>& best) const;
    std::vector<LabelPosition> slidPositions(const Trial& trial, std::span<const LabelPosition> fixed) const;
    bool isDot(const LabelCandidate& candidate) const;
    float shareOf(const LabelCandidate& candidate) const;
    void occupy(const LabelCandidate& candidate, const Placement& placement, glm::vec2 velocity);

    const LabelArea& area_;
    FreeSpace space_;
    RectGrid avoided_;
    std::vector<LabelId> avoidedIds_;
    FreeSpace notAvoided_;
    bool mayDisplace_ = true;
    std::map<LabelId, std::pair<std::size_t, std::size_t>> partsOf_;  ///< The range of numbers in `space_`.
    std::unordered_map<std::string_view, LabelId::Kind> written_;
    float calmAllowance_;  ///< The number of labels that the most crowded picture gets.
    float used_ = 0;
};

}  // namespace orrery::engine
