// Cuts the drawing into straight pieces that a valid drawing keeps disjoint, and sweeps for two that meet.

#include "layouts3d/orthogonal/overlaps.hpp"

#include <map>
#include <tuple>

#include <fmt/format.h>

#include "layouts3d/core/error.hpp"

namespace orrery {
namespace {

constexpr std::uint64_t mostBoxLines = 4'000'000;

struct Piece {
    GridBox points;
    std::variant<NodeId, EdgeId> owner;
};

using PiecesByAxis = std::array<std::vector<Piece>, 3>;
using Meeting = std::optional<std::pair<Piece, Piece>>;

void addNodes(PiecesByAxis& pieces, const GridDrawing& grid) {
    std::uint64_t boxLines = 0;
    for (const NodeId node : grid.nodes.ids()) {
        const GridBox& box = grid.nodes[node];
        const GridPoint sides = sidesOf(box);
        const int axis = std::ranges::max(axes, {}, [&](int along) { return sides[along]; });
        const GridBox face = faceOf(box, {axis, -1});
        boxLines += volumeOf(face) - 1;
        if (boxLines > mostBoxLines) throw Error("the drawing's boxes are too large to check");
        forEachPoint(face, [&](GridPoint start) {
            GridPoint end = start;
            end[axis] = box.high[axis];
            pieces[axis].push_back({{start, end}, node});
        });
    }
}

/// Each segment without its first point, and the last one without its last. Of one along
/// `passingAxis` only the corner at its end counts.
void addEdges(PiecesByAxis& pieces, const GridDrawing& grid, std::optional<int> passingAxis) {
    for (const EdgeId edge : grid.routes.ids()) {
        const Route& route = grid.routes[edge];
        for (std::size_t i = 1; i < route.size(); ++i) {
            const Direction way = heading(route[i - 1], route[i]);
            const GridPoint last = i + 1 < route.size() ? route[i] : route[i] - way.step();
            const bool passes = way.axis == passingAxis;
            if (passes ? i + 1 < route.size() : last != route[i - 1])
                pieces[way.axis].push_back({spanned(passes ? last : route[i - 1] + way.step(), last), edge});
        }
    }
}

Meeting findOnOneLine(std::vector<Piece>& pieces, int axis) {
    std::ranges::sort(pieces, {}, [&](const Piece& piece) {
        const GridPoint low = piece.points.low;
        return std::array{low[(axis + 1) % 3], low[(axis + 2) % 3], low[axis]};
    });
    for (std::size_t i = 1; i < pieces.size(); ++i)
        if (touch(pieces[i - 1].points, pieces[i].points)) return std::pair(pieces[i - 1], pieces[i]);
    return std::nullopt;
}

/// Sweeps each plane along `axis`, holding the pieces that run that way and probing with those across it.
Meeting findCrossing(const PiecesByAxis& pieces, int axis) {
    const int across = (axis + 1) % 3;
    const int normal = (axis + 2) % 3;
    enum class Kind : std::uint8_t { Enter, Probe, Leave };
    struct Event {
        int plane;
        int at;
        Kind kind;
        const Piece* piece;
    };
    std::vector<Event> events;
    for (const Piece& piece : pieces[axis]) {
        events.push_back({piece.points.low[normal], piece.points.low[axis], Kind::Enter, &piece});
        events.push_back({piece.points.low[normal], piece.points.high[axis], Kind::Leave, &piece});
    }
    for (const Piece& piece : pieces[across])
        events.push_back({piece.points.low[normal], piece.points.low[axis], Kind::Probe, &piece});
    std::ranges::sort(events, {},
                      [](const Event& event) { return std::tuple(event.plane, event.at, event.kind); });

    std::map<int, const Piece*> held;
    for (const Event& event : events) {
        const GridBox& points = event.piece->points;
        if (event.kind == Kind::Enter) {
            held.emplace(points.low[across], event.piece);
        } else if (event.kind == Kind::Leave) {
            held.erase(points.low[across]);
        } else if (const auto next = held.lower_bound(points.low[across]);
                   next != held.end() && next->first <= points.high[across]) {
            return std::pair(*next->second, *event.piece);
        }
    }
    return std::nullopt;
}

/// Only edges of one step, and a loop that goes out and straight back, can share a step but no inner point.
Meeting findSharedStep(const GridDrawing& grid) {
    std::map<std::array<int, 4>, Piece> taken;
    for (const EdgeId edge : grid.routes.ids()) {
        const Route& route = grid.routes[edge];
        const Piece step{spanned(route[0], route[1]), edge};
        if (route.size() == 3 && route[0] == route[2]) return std::pair(step, step);
        if (lengthOf(route) > 1) continue;
        const GridPoint low = step.points.low;
        const auto [held, added] =
            taken.insert({{low.x, low.y, low.z, heading(route[0], route[1]).axis}, step});
        if (!added) return std::pair(held->second, step);
    }
    return std::nullopt;
}

Meeting findMeeting(const GridDrawing& grid, std::optional<int> passingAxis) {
    PiecesByAxis pieces;
    addNodes(pieces, grid);
    addEdges(pieces, grid, passingAxis);
    for (const int axis : axes)
        if (Meeting meeting = findOnOneLine(pieces[axis], axis)) return meeting;
    for (const int axis : axes)
        if (Meeting meeting = findCrossing(pieces, axis)) return meeting;
    return findSharedStep(grid);
}

}  // namespace

std::optional<OrthogonalFault> findOverlap(const Graph& graph, const GridDrawing& grid,
                                           EdgeCrossings crossings) {
    const bool mayCross = crossings == EdgeCrossings::InThePlane;
    Meeting meeting = findMeeting(grid, mayCross ? std::optional(0) : std::nullopt);
    if (mayCross && !meeting) meeting = findMeeting(grid, 1);
    if (!meeting) return std::nullopt;
    const auto name = [&](const Piece& piece) {
        return std::visit([&](auto owner) { return describe(graph, owner); }, piece.owner);
    };
    const auto& [one, other] = *meeting;
    const glm::dvec3 place = highest(one.points.low, other.points.low);
    return OrthogonalFault{fmt::format("{} meets {} at {}", name(one),
                                       one.owner == other.owner ? "itself" : name(other), describe(place)),
                           place};
}

}  // namespace orrery
