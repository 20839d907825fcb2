#pragma once

#include <cstdint>
#include <vector>

#include "engine/labels/label.hpp"
#include "engine/labels/rect_grid.hpp"

namespace orrery::engine {

/// What one frame's labels have taken of the picture, and where it is moving. Velocities are in pixels a
/// second.
class FreeSpace {
public:
    /// The farthest that isFree() looks ahead.
    static constexpr float longestSeconds = 1;

    enum class Use : std::uint8_t {
        Text,    ///< Other text keeps some air around it.
        Mark,    ///< A named node or a leader line, which text may come close to.
        Vacant,  ///< It was given back.
    };

    explicit FreeSpace(const LabelArea& area);

    /// Whether the rectangle is in the picture and clear of all that is taken, and stays so for `seconds`.
    bool isFree(const Rect& rect, glm::vec2 air, glm::vec2 velocity, float seconds) const;
    /// Whether it runs into text within `seconds`.
    bool meetsText(const Rect& rect, glm::vec2 velocity, float seconds) const;
    bool hasTextAt(const Rect& rect) const;
    std::vector<Rect> textsAt(const Rect& rect) const;

    /// What is taken is numbered from 0 on, and this is the next number.
    std::size_t count() const { return parts_.size(); }
    void take(const Rect& rect, glm::vec2 velocity, Use use);
    void giveBack(std::size_t number) { parts_[number].use = Use::Vacant; }

private:
    struct Part {
        Rect rect;
        glm::vec2 velocity;
        Use use;
    };

    Rect picture_;
    std::vector<Part> parts_;
    RectGrid grid_;
};

}  // namespace orrery::engine
