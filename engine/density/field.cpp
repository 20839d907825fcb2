#include "engine/density/field.hpp"

#include <algorithm>

namespace orrery::engine {

FieldGrid::FieldGrid(const PixelArea& tile, float scale) : cellsAPixel(1 / (model::fieldCellSide * scale)) {
    constexpr float margin = 4;
    const glm::vec2 first = glm::floor(glm::vec2(tile.corner) * cellsAPixel) - margin;
    corner = first / cellsAPixel;
    size = glm::ceil(glm::vec2(tile.corner + glm::ivec2(tile.size)) * cellsAPixel) + margin - first;
}

void Field::reset(const FieldGrid& grid) {
    grid_ = grid;
    cells_.assign(grid.cellCount(), Ink{});
}

void Field::add(glm::vec2 pixel, Ink amount) {
    const glm::vec2 place = grid_.cellAt(pixel);
    const glm::vec2 last(grid_.size - 1);
    if (place.x < 0 || place.y < 0 || place.x >= last.x || place.y >= last.y) return;
    const glm::ivec2 cell(place);
    spread(&cells_[cell.y * grid_.size.x + cell.x], grid_.size.x, place - glm::vec2(cell), amount);
}

void Field::addLine(glm::vec2 from, glm::vec2 to, float fromOpacity, float toOpacity) {
    // The field is smooth enough for a sample in every third cell.
    const float length = glm::distance(from, to);
    const int steps = 1 + static_cast<int>(length * grid_.cellsAPixel / 3);
    const float step = 1 / static_cast<float>(steps);
    for (int at = 0; at < steps; ++at) {
        const float share = (static_cast<float>(at) + 0.5F) * step;
        add(glm::mix(from, to, share), Ink{0, 0, length * step * glm::mix(fromOpacity, toOpacity, share), 0});
    }
}

void Field::derive(std::span<Field> sums) {
    std::vector<Ink>& total = sums.front().cells_;
    for (const Field& other : sums.subspan(1))
        std::ranges::transform(total, other.cells_, total.begin(), std::plus());
    reset(sums.front().grid_);
    for (Ink& cell : total) {
        cell *= grid_.cellsAPixel * grid_.cellsAPixel;
        cell[3] = model::crowdLevel(cell[0]);
    }
    const int row = grid_.size.x;
    for (int y = 1; y + 1 < grid_.size.y; ++y) {
        for (int at = y * row + 1; at < (y + 1) * row - 1; ++at) {
            const auto across = [&](int middle, int step) {
                return (total[middle - step] + 2.0F * total[middle] + total[middle + step]) / 4.0F;
            };
            const Ink above = across(at - row, 1);
            const Ink below = across(at + row, 1);
            const glm::vec2 slope(across(at + 1, row)[3] - across(at - 1, row)[3], below[3] - above[3]);
            const Ink mean = (above + 2.0F * across(at, 1) + below) / 4.0F;
            cells_[at] = std::bit_cast<Ink>(model::fieldCell({mean[0], mean[1], mean[2]}, slope / 2.0F));
        }
    }
}

Ink Field::at(glm::vec2 pixel) const {
    const glm::vec2 place = glm::clamp(grid_.cellAt(pixel), glm::vec2(1), glm::vec2(grid_.size - 3));
    const glm::ivec2 cell(place);
    const glm::vec2 share = place - glm::vec2(cell);
    const Ink* upper = &cells_[cell.y * grid_.size.x + cell.x];
    const Ink* lower = upper + grid_.size.x;
    const Ink left = upper[0] + (lower[0] - upper[0]) * share.y;
    const Ink right = upper[1] + (lower[1] - upper[1]) * share.y;
    return left + (right - left) * share.x;
}

}  // namespace orrery::engine
