#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include "layouts3d/viewpoint/specimen.hpp"

namespace orrery {

struct PlaneBox {
    glm::vec2 low;
    glm::vec2 high;

    static PlaneBox around(glm::vec2 a, glm::vec2 b, float margin = 0) {
        return {glm::min(a, b) - margin, glm::max(a, b) + margin};
    }
};

/// Lists boxes by the square cells of the picture that they touch.
class PlaneGrid {
public:
    /// There must be a box.
    explicit PlaneGrid(std::span<const PlaneBox> boxes) {
        PlaneBox all = boxes.front();
        float meanSide = 0;
        const auto count = static_cast<float>(boxes.size());
        for (const PlaneBox& box : boxes) {
            all = {glm::min(all.low, box.low), glm::max(all.high, box.high)};
            meanSide += (box.high.x - box.low.x + box.high.y - box.low.y) / (2 * count);
        }
        const glm::vec2 sides = all.high - all.low;
        origin_ = all.low;
        cellsAUnit_ = 1 / std::max({meanSide, std::sqrt(sides.x * sides.y / count),
                                    (sides.x + sides.y) / count, 1e-9F});
        cells_ = glm::ivec2(sides * cellsAUnit_) + 1;

        starts_.resize(static_cast<std::size_t>(cells_.x) * cells_.y + 2);
        for (const PlaneBox& box : boxes) forEachCell(box, [&](std::size_t cell) { ++starts_[cell + 2]; });
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        listed_.resize(starts_.back());
        for (std::uint32_t at = 0; at < boxes.size(); ++at)
            forEachCell(boxes[at], [&](std::size_t cell) { listed_[starts_[cell + 1]++] = at; });
    }

    std::size_t cellCount() const { return starts_.size() - 2; }
    std::size_t cellAt(glm::vec2 point) const { return numberOf(placeOf(point)); }
    /// Ascending.
    std::span<const std::uint32_t> boxesIn(std::size_t cell) const {
        return {listed_.data() + starts_[cell], listed_.data() + starts_[cell + 1]};
    }

    template <class Visit>
    void forEachCell(const PlaneBox& box, Visit visit) const {
        const glm::ivec2 low = placeOf(box.low);
        const glm::ivec2 high = placeOf(box.high);
        for (int y = low.y; y <= high.y; ++y)
            for (int x = low.x; x <= high.x; ++x) visit(numberOf({x, y}));
    }

private:
    glm::ivec2 placeOf(glm::vec2 point) const {
        return glm::clamp((point - origin_) * cellsAUnit_, glm::vec2(0), glm::vec2(cells_ - 1));
    }
    std::size_t numberOf(glm::ivec2 place) const {
        return static_cast<std::size_t>(place.y) * cells_.x + place.x;
    }

    glm::vec2 origin_{};
    float cellsAUnit_ = 1;
    glm::ivec2 cells_{};
    std::vector<std::uint32_t> starts_;
    std::vector<std::uint32_t> listed_;
};

inline bool endsAt(const Specimen::Segment& segment, const glm::vec3& point) {
    return segment.from == point || segment.to == point;
}

/// In the picture, or in space, as the vectors' type says.
template <class Vector>
float distanceToSegment(Vector point, Vector from, Vector to) {
    const Vector along = to - from;
    const float share =
        std::clamp(glm::dot(point - from, along) / (glm::dot(along, along) + 1e-30F), 0.0F, 1.0F);
    return glm::distance(point, from + share * along);
}

}  // namespace orrery
