#pragma once

#include <cstdint>

#include "layouts3d/orthogonal/routing/occupancy.hpp"

namespace orrery {

/// An end of a route: a node and the points that it occupies.
struct Terminal {
    NodeId node;
    GridBox box;
};

struct RoutePrices {
    int bend = 0;
    int step = 1;

    int of(std::span<const GridPoint> route) const {
        return bend * static_cast<int>(route.size() - 2) + step * static_cast<int>(lengthOf(route));
    }
};

/// What a route may spend.
struct RouteLimits {
    int price = 0;
    int bends = 0;   ///< LineRouter::mostBends at most.
    int detour = 0;  ///< Steps beyond the distance between the ends.
    std::uint64_t work = 0;
};

/// Finds routes of few bends by probing along grid lines (Mikami and Tabuchi 1968), depth first, with one
/// more bend each round. It keeps no marks on the grid, so a search that has little room to fail in costs
/// little.
class LineRouter {
public:
    static constexpr int mostBends = 5;

    LineRouter(const Occupancy& grid, RoutePrices prices) : grid_(grid), prices_(prices) {}

    /// The shortest of the free routes with the fewest bends, if one is within the limits.
    bool find(const Terminal& source, const Terminal& target, const RouteLimits& limits, Route& route);

    /// Grid points looked at so far.
    std::uint64_t work() const { return work_; }

private:
    /// The end of a partial route.
    struct Tip {
        GridPoint point;
        Occupancy::Cell cell;
        int length;
        GridPoint toGo;  ///< The signed steps to the nearest point of the goal.
    };

    void measureApproaches();
    bool canArrive(const Tip& tip, int axis) const;
    void search(const GridBox& start, int bends);
    template <int Segments>
    void leave(const GridBox& start);
    template <int Segments>
    void turn(const Tip& tip, int lastAxis);
    template <int Segments>
    void probe(const Tip& tip, Direction way);

    const Occupancy& grid_;
    RoutePrices prices_;
    std::uint64_t work_ = 0;

    std::uint64_t workLimit_ = 0;
    GridBox goal_;
    Owner goalOwner_ = nobody;
    /// How many free points lie in line before the goal, on the low side and the high side of each axis.
    std::array<std::array<int, 2>, 3> approaches_{};
    int lengthLimit_ = 0;
    bool found_ = false;
    std::array<GridPoint, mostBends + 2> corners_{};  ///< From the goal backwards.
    std::array<GridPoint, mostBends + 2> best_{};
};

}  // namespace orrery
