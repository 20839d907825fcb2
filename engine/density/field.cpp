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

void Field::addLine(glm::vec2 from, glm::vec2 to, Ink fromInk, Ink toInk, float phase) {
    // Faint lines blend with one another, but a strong one would be beaded unless each cell had a sample.
    const float spacing = std::max(fromInk[3], toInk[3]) > 0.2F ? 1 : 3;
    const float length = glm::distance(from, to);
    const int steps = 1 + static_cast<int>(length * grid_.cellsAPixel / spacing);
    const float step = 1 / static_cast<float>(steps);
    for (int at = 0; at < steps; ++at) {
        const float share = (static_cast<float>(at) + phase) * step;
        add(glm::mix(from, to, share), length * step * (fromInk + (toInk - fromInk) * share));
    }
}

void Field::gather(std::span<const Field> parts) {
    reset(parts.front().grid_);
    const float perPixel = grid_.cellsAPixel * grid_.cellsAPixel;
    for (const Field& part : parts)
        for (std::size_t at = 0; at < cells_.size(); ++at) cells_[at] += perPixel * part.cells_[at];
}

void Field::derive(const Field* haze) {
    for (std::size_t at = 0; at < cells_.size(); ++at) {
        if (haze) cells_[at][2] += haze->cells_[at][3];
        cells_[at][3] = model::crowdLevel(cells_[at][0]);
    }
    spare_ = cells_;
    const int row = grid_.size.x;
    for (int at = row + 1; at + row + 1 < std::ssize(cells_); ++at) {
        const auto across = [&](int middle, int step) {
            return (spare_[middle - step] + 2.0F * spare_[middle] + spare_[middle + step]) / 4.0F;
        };
        const Ink above = across(at - row, 1);
        const Ink below = across(at + row, 1);
        const glm::vec2 slope(across(at + 1, row)[3] - across(at - 1, row)[3], below[3] - above[3]);
        const Ink mean = (above + 2.0F * across(at, 1) + below) / 4.0F;
        cells_[at] = std::bit_cast<Ink>(model::fieldCell({mean[0], mean[1], mean[2]}, slope / 2.0F));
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
