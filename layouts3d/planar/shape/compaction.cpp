#include "layouts3d/planar/shape/compaction.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace orrery::planar {
namespace {

constexpr std::uint32_t noLine = std::numeric_limits<std::uint32_t>::max();

/// A line or a whole box, and the rows across the axis in which it has grid points.
struct Obstacle {
    std::uint32_t front = noLine;
    std::uint32_t back = noLine;
    int firstRow = std::numeric_limits<int>::max();
    int lastRow = std::numeric_limits<int>::min();
};

std::vector<Obstacle> obstaclesAlong(const Shape& shape, const GridLines& lines, const LineCoordinates& at,
                                     int axis) {
    const int across = 1 - axis;
    std::vector<Obstacle> obstacles(lines.count[axis]);
    for (const NodeId node : shape.plane.nodes()) {
        if (shape.plane.degree(node) == 0) continue;
        const std::uint32_t line = lines.lineOf[axis][node];
        const int row = lines.place(node, at)[across];
        const int inBox = shape.isPort(node) ? 1 : 0;  // A port's own point is part of its box.
        Obstacle& obstacle = obstacles[line];
        obstacle = {line, line, std::min(obstacle.firstRow, row + inBox),
                    std::max(obstacle.lastRow, row - inBox)};
    }
    for (const GridLines::Box& box : lines.boxes) {
        obstacles[box.high[axis]] = {};
        obstacles[box.low[axis]] = {box.low[axis], box.high[axis], at[across][box.low[across]],
                                    at[across][box.high[across]]};
    }
    std::erase_if(obstacles, [](const Obstacle& obstacle) { return obstacle.firstRow > obstacle.lastRow; });
    std::ranges::sort(obstacles, {}, [&](const Obstacle& obstacle) {
        return std::pair(at[axis][obstacle.front], obstacle.front);
    });
    return obstacles;
}

/// Sweeps along the axis, and separates each obstacle from those that it sees behind it.
void addSightLines(std::span<const Obstacle> obstacles, std::vector<Separation>& separations) {
    std::map<int, std::uint32_t> lastFromRow{{std::numeric_limits<int>::min(), noLine}};
    const auto splitAt = [&](int row) {
        const auto covering = std::prev(lastFromRow.upper_bound(row));
        return lastFromRow.emplace_hint(covering, row, covering->second);
    };
    for (const Obstacle& obstacle : obstacles) {
        const auto past = splitAt(obstacle.lastRow + 1);
        const auto first = splitAt(obstacle.firstRow);
        for (auto seen = first; seen != past; ++seen)
            if (seen->second != noLine) separations.push_back({seen->second, obstacle.front});
        first->second = obstacle.back;
        lastFromRow.erase(std::next(first), past);
    }
}

constexpr int boxAreaWeight = 4;

/// Widening a box costs the more, the taller it is.
void addBoxAreas(const GridLines& lines, const LineCoordinates& at, int axis,
                 std::vector<Separation>& separations) {
    for (const GridLines::Box& box : lines.boxes)
        separations.push_back({box.low[axis], box.high[axis], 0, boxAreaWeight * box.sides(at)[1 - axis]});
}

/// Leaves one separation for each pair of lines, which makes the flow network smaller.
void mergeRepeats(std::vector<Separation>& separations) {
    const auto ends = [](const Separation& separation) { return std::pair(separation.from, separation.to); };
    std::ranges::sort(separations, {}, ends);
    std::vector<Separation> merged;
    for (const Separation& separation : separations) {
        if (merged.empty() || ends(merged.back()) != ends(separation)) {
            merged.push_back(separation);
        } else {
            merged.back().gap = std::max(merged.back().gap, separation.gap);
            merged.back().weight += separation.weight;
        }
    }
    separations = std::move(merged);
}

/// A row or column saved is worth about as much as the edges that would cross it.
int extentWeight(const Shape& shape) {
    return static_cast<int>(std::sqrt(shape.plane.nodeCount()));
}

}  // namespace

std::int64_t sprawlOf(const Shape& shape, const GridLines& lines, const LineCoordinates& coordinates) {
    std::int64_t sprawl = 0;
    for (const int axis : {0, 1}) {
        const auto& at = coordinates[axis];
        const auto [low, high] = std::ranges::minmax(at);
        sprawl += std::int64_t{extentWeight(shape)} * (high - low);
        for (const Separation& edge : lines.edgeSeparations(shape, axis))
            sprawl += std::int64_t{edge.weight} * (at[edge.to] - at[edge.from]);
    }
    for (const GridLines::Box& box : lines.boxes)
        sprawl += std::int64_t{boxAreaWeight} * box.sides(coordinates).x * box.sides(coordinates).y;
    return sprawl;
}

void compact(const Shape& shape, const GridLines& lines, Compactor compactor, LineCoordinates& coordinates,
             Progress& progress) {
    constexpr int mostSteps = 16;
    const auto measure = [&]() -> std::int64_t {
        if (compactor == Compactor::Flow) return sprawlOf(shape, lines, coordinates);
        return std::ranges::max(coordinates[0]) + std::ranges::max(coordinates[1]);
    };
    std::int64_t before = measure();
    for (int step = 0, idle = 0; step < mostSteps && idle < 2; ++step) {
        progress.report("Compacting", step);
        const int axis = step % 2;
        std::vector<Separation> separations = lines.edgeSeparations(shape, axis);
        addSightLines(obstaclesAlong(shape, lines, coordinates, axis), separations);
        addBoxAreas(lines, coordinates, axis, separations);
        mergeRepeats(separations);
        coordinates[axis] = compactor == Compactor::Flow
                                ? cheapestCoordinates(lines.count[axis], separations, extentWeight(shape))
                                : lowestCoordinates(lines.count[axis], separations);
        const std::int64_t after = measure();
        idle = after < std::exchange(before, after) ? 0 : idle + 1;
    }
}

}  // namespace orrery::planar
