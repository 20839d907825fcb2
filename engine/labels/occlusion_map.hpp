#pragma once

#include <algorithm>
#include <vector>

#include <glm/common.hpp>

#include "engine/graphics/marks.hpp"
#include "engine/labels/label_layout.hpp"

namespace orrery::engine {

/// A coarse depth picture of the nodes that are more than dots, so that labels can keep off them.
class OcclusionMap {
public:
    OcclusionMap() = default;
    OcclusionMap(glm::uvec2 pictureSize, float scale)
        : cellSide_(4 * scale),
          size_(glm::vec2(pictureSize) / cellSide_ + 1.0F),
          nearest_(static_cast<std::size_t>(size_.x) * size_.y) {}

    void add(const ScreenPoint& node) {
        if (node.radius < cellSide_ / 2) return;
        const auto [low, high] =
            cellsUnder(Rect{node.pixel, node.pixel}.grown(glm::vec2(0.7F * node.radius)));
        for (int y = low.y; y < high.y; ++y)
            for (int x = low.x; x < high.x; ++x)
                nearest_[y * size_.x + x] = std::max(nearest_[y * size_.x + x], node.inverseZ);
    }

    /// Nodes well behind that depth are a backdrop, which a label may cover.
    bool holdsAsNear(const Rect& rect, float inverseZ) const {
        const auto [low, high] = cellsUnder(rect);
        for (int y = low.y; y < high.y; ++y)
            for (int x = low.x; x < high.x; ++x)
                if (nearest_[y * size_.x + x] > 0.8F * inverseZ) return true;
        return false;
    }

private:
    std::pair<glm::ivec2, glm::ivec2> cellsUnder(const Rect& rect) const {
        const auto cell = [&](glm::vec2 pixel) {
            return glm::ivec2(glm::clamp(pixel / cellSide_ + 0.5F, glm::vec2(0), glm::vec2(size_)));
        };
        return {cell(rect.low), cell(rect.high)};
    }

    float cellSide_ = 1;
    glm::ivec2 size_{};
    std::vector<float> nearest_;
};

}  // namespace orrery::engine
