#include "layouts3d/drawing/magnify.hpp"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>
#include <glm/vec2.hpp>

namespace orrery {
namespace {

constexpr double stretch = 3;

struct Region {
    glm::dvec2 low;
    glm::dvec2 high;
};

Region densestBlock(const NodeVector<glm::dvec3>& positions) {
    Region all{positions.front(), positions.front()};
    for (const glm::dvec2 place : positions) all = {glm::min(all.low, place), glm::max(all.high, place)};
    const auto cells = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(positions.size()))));
    const glm::dvec2 cellSize = glm::max(all.high - all.low, 1e-100) / static_cast<double>(cells);

    // The nodes left of and below each corner of the cells.
    std::vector<std::vector<std::uint32_t>> before(cells + 1, std::vector<std::uint32_t>(cells + 1));
    for (const glm::dvec2 place : positions) {
        const glm::uvec2 cell = glm::min((place - all.low) / cellSize, static_cast<double>(cells - 1));
        ++before[cell.y + 1][cell.x + 1];
    }
    for (std::size_t y = 1; y <= cells; ++y)
        for (std::size_t x = 1; x <= cells; ++x)
            before[y][x] += before[y - 1][x] + before[y][x - 1] - before[y - 1][x - 1];

    const std::size_t side = std::min(std::max<std::size_t>(2, cells / 4), cells);
    glm::dvec2 fullest{};
    std::uint32_t most = 0;
    for (std::size_t y = 0; y + side <= cells; ++y) {
        for (std::size_t x = 0; x + side <= cells; ++x) {
            const std::uint32_t count =
                before[y + side][x + side] - before[y][x + side] - before[y + side][x] + before[y][x];
            if (count > most) fullest = {x, y};
            most = std::max(most, count);
        }
    }
    return {all.low + fullest * cellSize, all.low + (fullest + static_cast<double>(side)) * cellSize};
}

}  // namespace

Drawing withDensestMagnified(Drawing drawing) {
    if (drawing.positions.empty()) return drawing;
    Region block = densestBlock(drawing.positions);
    const auto isWhole = [](const glm::dvec3& point) { return point == glm::round(point); };
    if (!drawing.boxes.empty() || std::ranges::all_of(drawing.positions, isWhole))
        block = {glm::floor(block.low), glm::ceil(block.high)};
    const auto moved = [&](const glm::dvec3& point) {
        return point +
               glm::dvec3((stretch - 1) * (glm::clamp(glm::dvec2(point), block.low, block.high) - block.low),
                          0);
    };
    for (const NodeId node : drawing.positions.ids()) {
        const glm::dvec2 place = drawing.positions[node];
        const glm::dvec2 inside = glm::min(place - block.low, block.high - place);
        // It grows only by the room that it gains on every side.
        drawing.radii[node] +=
            static_cast<float>(std::clamp(std::min(inside.x, inside.y), 0.0, 1.0 * drawing.radii[node]));
        drawing.positions[node] = moved(drawing.positions[node]);
        if (const auto box = drawing.boxOf(node)) {
            drawing.boxes[node] = GridBox{moved(box->low), moved(box->high)};
            drawing.positions[node] = (moved(box->low) + moved(box->high)) / 2.0;
        }
    }
    std::ranges::transform(drawing.bends.points, drawing.bends.points.begin(), moved);
    return drawing;
}

}  // namespace orrery
