#include "engine/density/field.hpp"

#include <algorithm>

#include "engine/graphics/density_model.hpp"

namespace orrery::engine {

FieldGrid::FieldGrid(const PixelArea& tile, float scale) : cellsAPixel(1 / (model::fieldCellSide * scale)) {
    constexpr float margin = 4;
    const glm::vec2 first = glm::floor(glm::vec2(tile.corner) * cellsAPixel) - margin;
    corner = first / cellsAPixel;
    size = glm::ceil(glm::vec2(tile.corner + glm::ivec2(tile.size)) * cellsAPixel) + margin - first;
}

void Field::reset(const FieldGrid& grid) {
    grid_ = grid;
    cells_.assign(grid.cellCount(), glm::vec4(0));
}

void Field::add(glm::vec2 pixel, glm::vec4 amount) {
    const glm::vec2 place = grid_.cellAt(pixel);
    const glm::vec2 last(grid_.size - 1);
    if (place.x < 0 || place.y < 0 || place.x >= last.x || place.y >= last.y) return;
    const glm::ivec2 cell(place);
    const glm::vec2 share = place - glm::vec2(cell);
    glm::vec4* upper = &cells_[cell.y * grid_.size.x + cell.x];
    glm::vec4* lower = upper + grid_.size.x;
    upper[0] += (1 - share.x) * (1 - share.y) * amount;
    upper[1] += share.x * (1 - share.y) * amount;
    lower[0] += (1 - share.x) * share.y * amount;
    lower[1] += share.x * share.y * amount;
}

void Field::addLine(glm::vec2 from, glm::vec2 to, float fromOpacity, float toOpacity) {
    const float length = glm::distance(from, to);
    const int steps = 1 + static_cast<int>(0.6F * length * grid_.cellsAPixel);
    const float step = 1 / static_cast<float>(steps);
    for (int at = 0; at < steps; ++at) {
        const float share = (static_cast<float>(at) + 0.5F) * step;
        add(glm::mix(from, to, share), {0, 0, length * step * glm::mix(fromOpacity, toOpacity, share), 0});
    }
}

void Field::derive(std::span<Field> sums) {
    std::vector<glm::vec4>& total = sums.front().cells_;
    for (const Field& other : sums.subspan(1))
        std::ranges::transform(total, other.cells_, total.begin(), std::plus());
    reset(sums.front().grid_);
    for (glm::vec4& cell : total) {
        cell *= grid_.cellsAPixel * grid_.cellsAPixel;
        cell.w = model::crowdLevel(cell.x);
    }
    const int row = grid_.size.x;
    for (int y = 1; y + 1 < grid_.size.y; ++y) {
        for (int at = y * row + 1; at < (y + 1) * row - 1; ++at) {
            const auto across = [&](int middle, int step) {
                return (total[middle - step] + 2.0F * total[middle] + total[middle + step]) / 4.0F;
            };
            const glm::vec4 above = across(at - row, 1);
            const glm::vec4 below = across(at + row, 1);
            const glm::vec2 slope(across(at + 1, row).w - across(at - 1, row).w, below.w - above.w);
            cells_[at] = model::fieldCell((above + 2.0F * across(at, 1) + below) / 4.0F, slope / 2.0F);
        }
    }
}

glm::vec4 Field::at(glm::vec2 pixel) const {
    const glm::vec2 place = glm::clamp(grid_.cellAt(pixel), glm::vec2(1), glm::vec2(grid_.size - 3));
    const glm::ivec2 cell(place);
    const glm::vec2 share = place - glm::vec2(cell);
    const glm::vec4* upper = &cells_[cell.y * grid_.size.x + cell.x];
    const glm::vec4* lower = upper + grid_.size.x;
    return glm::mix(glm::mix(upper[0], upper[1], share.x), glm::mix(lower[0], lower[1], share.x), share.y);
}

}  // namespace orrery::engine
