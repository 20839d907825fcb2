#pragma once

#include <cstdint>
#include <vector>

#include <glm/common.hpp>

#include "engine/graphics/rect.hpp"

namespace orrery::engine {

/// Finds the rectangles in a picture that overlap another. They are numbered as they are added, and may reach
/// outside the picture.
class RectGrid {
public:
    RectGrid() = default;
    RectGrid(glm::vec2 pictureSize, glm::vec2 cellSize)
        : cellsAPixel_(1.0F / cellSize),
          size_(pictureSize * cellsAPixel_ + 1.0F),
          lastIn_(static_cast<std::size_t>(size_.x) * size_.y) {}

    void add(const Rect& rect) {
        const glm::ivec2 low = cellAt(rect.low);
        const glm::ivec2 high = cellAt(rect.high);
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                std::uint32_t& last = lastIn_[y * size_.x + x];
                links_.push_back({rect, count_, last, x == low.x, y == low.y});
                last = static_cast<std::uint32_t>(links_.size());
            }
        }
        ++count_;
    }

    /// Calls `test(number)` once for each that overlaps `rect`, until it returns true.
    template <class Test>
    bool any(const Rect& rect, Test test) const {
        const glm::ivec2 low = cellAt(rect.low);
        const glm::ivec2 high = cellAt(rect.high);
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                for (std::uint32_t at = lastIn_[y * size_.x + x]; at != 0; at = links_[at - 1].previous) {
                    // Of the cells that two rectangles share, the first speaks for them.
                    const Link& link = links_[at - 1];
                    const bool isFirst = (link.isLeftmost || x == low.x) && (link.isTopmost || y == low.y);
                    if (isFirst && link.rect.overlaps(rect) && test(link.number)) return true;
                }
            }
        }
        return false;
    }

    template <class Visit>
    void forEach(const Rect& rect, Visit visit) const {
        any(rect, [&](std::uint32_t number) {
            visit(number);
            return false;
        });
    }

private:
    struct Link {
        Rect rect;
        std::uint32_t number;
        std::uint32_t previous;  ///< Counted from 1.
        bool isLeftmost;
        bool isTopmost;
    };

    glm::ivec2 cellAt(glm::vec2 pixel) const {
        return glm::min(glm::vec2(size_ - 1), glm::max(glm::vec2(0), pixel * cellsAPixel_));
    }

    glm::vec2 cellsAPixel_{1};
    glm::ivec2 size_{1};
    std::vector<std::uint32_t> lastIn_{0};
    std::vector<Link> links_;
    std::uint32_t count_ = 0;
};

}  // namespace orrery::engine
