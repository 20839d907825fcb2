#include "layouts3d/orthogonal/compaction.hpp"

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/orthogonal/compaction/empty_planes.hpp"
#include "layouts3d/orthogonal/compaction/rerouting.hpp"
#include "layouts3d/orthogonal/compaction/sliding.hpp"
#include "layouts3d/orthogonal/overlaps.hpp"

namespace orrery {
namespace {

constexpr int mostRounds = 12;

void requireAtMost(std::uint64_t limit, std::uint64_t count, std::string_view what) {
    if (count > limit)
        throw Error(fmt::format("compaction takes {} up to {} and this drawing has {}", what,
                                withCommas(limit), withCommas(count)));
}

std::uint64_t occupiedPoints(const GridDrawing& grid) {
    std::uint64_t points = grid.totalLength();
    for (const GridBox& box : grid.nodes) points += volumeOf(box);
    return points;
}

/// Slides along the axes in turn until a whole turn gains no volume.
void slideAllWays(const Graph& graph, GridDrawing& grid, Progress& progress) {
    for (int round = 0; round < mostRounds; ++round) {
        const std::uint64_t before = volumeOf(grid.bounds());
        for (const int axis : axes) slideTogether(graph, grid, axis, progress);
        if (volumeOf(grid.bounds()) == before) return;
    }
}

}  // namespace

void compactGrid(const Graph& graph, GridDrawing& grid, Compaction level, Progress& progress) {
    removeEmptyPlanes(grid);
    if (level == Compaction::Off || grid.nodes.empty()) return;
    requireAtMost(mostCompactedLength, occupiedPoints(grid), "a total edge length");
    if (level == Compaction::Bends) requireAtMost(mostReroutedVolume, volumeOf(grid.bounds()), "a volume");

    const auto figures = [&] { return std::pair(volumeOf(grid.bounds()), grid.bendCount()); };
    for (int round = 0; round < mostRounds; ++round) {
        const auto before = figures();
        // Rerouting goes first, while there is still room to find straighter routes in.
        if (level != Compaction::Volume && before.first <= mostReroutedVolume)
            rerouteEdges(graph, grid, progress);
        removeEmptyPlanes(grid);
        if (level != Compaction::Bends) slideAllWays(graph, grid, progress);
        removeEmptyPlanes(grid);
        if (figures() == before) return;
    }
}

Drawing compacted(const Graph& graph, const Drawing& drawing, Compaction level, Progress& progress) {
    auto converted = toGridDrawing(graph, drawing);
    auto* grid = std::get_if<GridDrawing>(&converted);
    if (const auto fault = grid ? findOverlap(graph, *grid) : std::get<OrthogonalFault>(converted))
        throw Error("only a valid orthogonal drawing can be compacted: " + fault->message);
    compactGrid(graph, std::get<GridDrawing>(converted), level, progress);
    Drawing result = toDrawing(graph, std::get<GridDrawing>(converted));
    result.layout = drawing.layout;
    result.radii = drawing.radii;
    return result;
}

}  // namespace orrery
