#include "engine/density/ground_fill.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "engine/density/screen_marks.hpp"

namespace orrery::engine {
namespace {

/// The columns through which one side of a polygon passes within a row.
struct SideSpan {
    float least = std::numeric_limits<float>::max();
    float most = std::numeric_limits<float>::lowest();

    /// How much of the pixel in this column lies to the right of the side.
    float shareRightOf(int column) const {
        const float past = static_cast<float>(column) + 0.5F - (least + most) / 2;
        return std::clamp(0.5F + past / std::max(most - least, 1.0F), 0.0F, 1.0F);
    }
};

struct RowSides {
    SideSpan left;
    SideSpan right;
};

int clampedFloor(float value, int most) {
    return static_cast<int>(std::clamp(value, 0.0F, static_cast<float>(most)));
}

void traceSide(glm::vec2 from, glm::vec2 to, std::span<RowSides> rows) {
    if (from.y == to.y) return;
    const auto side = from.y < to.y ? &RowSides::right : &RowSides::left;
    if (from.y > to.y) std::swap(from, to);
    const float slope = (to.x - from.x) / (to.y - from.y);
    const auto count = static_cast<int>(rows.size());
    for (int row = clampedFloor(from.y, count); row < count && static_cast<float>(row) < to.y; ++row) {
        const float top = from.x + slope * (std::max(static_cast<float>(row), from.y) - from.y);
        const float bottom = from.x + slope * (std::min(static_cast<float>(row + 1), to.y) - from.y);
        SideSpan& span = rows[row].*side;
        span = {std::min({span.least, top, bottom}), std::max({span.most, top, bottom})};
    }
}

/// `height` is how much of the row the polygon reaches.
void fillRow(const RowSides& sides, float height, Color color, std::span<Color> row) {
    if (sides.left.least > sides.left.most || sides.right.least > sides.right.most) return;
    const auto width = static_cast<int>(row.size());
    const int first = clampedFloor(sides.left.least, width);
    const int end = clampedFloor(sides.right.most + 1, width);
    const int firstWhole = height < 1 ? end : std::min(clampedFloor(sides.left.most + 1, width), end);
    const int endWhole = std::max(clampedFloor(sides.right.least, width), firstWhole);
    const auto blend = [&](int column) {
        const float share =
            height * std::max(sides.left.shareRightOf(column) - sides.right.shareRightOf(column), 0.0F);
        const Ink below = levelsOf(row[column]);
        row[column] = colorOfLevels(below + (levelsOf(color) - below) * share + 0.5F);
    };
    for (int column = first; column < firstWhole; ++column) blend(column);
    fillPixels(row.subspan(firstWhole, endWhole - firstWhole), color);
    for (int column = endWhole; column < end; ++column) blend(column);
}

}  // namespace

void fillGround(const Ground& ground, const PixelArea& area, std::span<Color> pixels) {
    const glm::vec2 corner(area.corner);
    const auto rowCount = static_cast<int>(area.size.y);
    std::array<RowSides, bandRows> rows;
    for (const GroundPatch& patch : ground.patches) {
        const float top = patch.bounds.low.y - corner.y;
        const float bottom = patch.bounds.high.y - corner.y;
        if (bottom <= 0 || top >= static_cast<float>(rowCount) || patch.color.a == 0) continue;
        const int first = clampedFloor(top, rowCount);
        const int end = clampedFloor(std::ceil(bottom), rowCount);
        std::fill(rows.begin() + first, rows.begin() + end, RowSides());
        const std::span<const glm::vec2> outline = ground.outlineOf(patch);
        for (glm::vec2 from = outline.back(); const glm::vec2 to : outline)
            traceSide(std::exchange(from, to) - corner, to - corner, std::span(rows).first(end));
        for (int row = first; row < end; ++row) {
            const auto y = static_cast<float>(row);
            fillRow(rows.at(row), std::min(y + 1, bottom) - std::max(y, top),
                    {patch.color.b, patch.color.g, patch.color.r},
                    pixels.subspan(static_cast<std::size_t>(row) * area.size.x, area.size.x));
        }
    }
}

}  // namespace orrery::engine
