#include "layouts3d/orthogonal/routing/line_router.hpp"

#include <limits>
#include <utility>

namespace orrery {
namespace {

/// A route with the fewest bends cannot cross itself, as it would have a shortcut. A loop with more bends
/// than this could, by returning through the port that it left by.
constexpr int mostLoopBends = 3;

int stepsInto(int from, int low, int high) {
    return std::clamp(from, low, high) - from;
}

}  // namespace

/// Most probes fail on their last segment, so it pays to know beforehand how long that can be.
void LineRouter::measureApproaches() {
    const Occupancy::Cell goal = grid_.cellAt(goal_.low);
    for (const Direction way : directions) {
        int free = 0;
        while (grid_[goal + (free + 1) * grid_.stride(way)] == nobody) ++free;
        work_ += free;
        approaches_[way.axis][way.sign > 0 ? 1 : 0] =
            goal_.low == goal_.high ? free : std::numeric_limits<int>::max();
    }
}

/// Whether what is left to go along an axis could be the last segment.
bool LineRouter::canArrive(const Tip& tip, int axis) const {
    return std::abs(tip.toGo[axis]) <= approaches_[axis][tip.toGo[axis] < 0 ? 1 : 0];
}

/// Walks one segment, the first of `Segments` that remain, and turns wherever the rest could reach the goal.
template <int Segments>
void LineRouter::probe(const Tip& tip, Direction way) {
    const auto [axis, sign] = way;
    const int low = goal_.low[axis];
    const int high = goal_.high[axis];
    const int sideways = std::abs(tip.toGo[(axis + 1) % 3]);
    const int upwards = std::abs(tip.toGo[(axis + 2) % 3]);
    const int spareSegments = Segments - 1 - (sideways > 0 ? 1 : 0) - (upwards > 0 ? 1 : 0);
    if (spareSegments < 0) return;
    if (Segments == 2 && !(canArrive(tip, (axis + 1) % 3) && canArrive(tip, (axis + 2) % 3))) return;
    if (Segments == 3 && !canArrive(tip, (axis + 1) % 3) && !canArrive(tip, (axis + 2) % 3)) return;
    // With a segment to spare, this axis can be finished later; otherwise this one must end level with the
    // goal.
    const bool mayMiss = Segments > 2 && spareSegments > 0;

    corners_[Segments] = tip.point;
    const Occupancy::Cell stride = grid_.stride(way);
    Occupancy::Cell cell = tip.cell + stride;
    for (int at = tip.point[axis] + sign, length = tip.length + 1;; at += sign, cell += stride, ++length) {
        ++work_;
        const int toGo = stepsInto(at, low, high);
        if (length + sideways + upwards + std::abs(toGo) > lengthLimit_ || (!mayMiss && toGo * sign < 0))
            return;
        const Owner owner = grid_[cell];
        if constexpr (Segments == 1) {
            if (owner == goalOwner_ && (length > 1 || !grid_.isBridged(tip.cell, way))) {
                best_ = corners_;
                best_[0] = tip.point;
                best_[0][axis] = at;
                lengthLimit_ = length - 1;
                found_ = true;
            }
        } else if (owner == nobody && (mayMiss || toGo == 0)) {
            Tip next{tip.point, cell, length, tip.toGo};
            next.point[axis] = at;
            next.toGo[axis] = toGo;
            turn<Segments - 1>(next, axis);
        }
        if (owner != nobody) return;
    }
}

template <int Segments>
void LineRouter::turn(const Tip& tip, int lastAxis) {
    if (Segments > 2 && work_ > workLimit_) return;
    for (const int axis : axes) {
        if (axis == lastAxis) continue;
        const int toward = tip.toGo[axis] < 0 ? -1 : 1;
        const bool mayStray = Segments > 2 || (tip.toGo[axis] == 0 && goal_.low[axis] != goal_.high[axis]);
        if (mayStray || tip.toGo[axis] != 0) probe<Segments>(tip, {axis, toward});
        if (mayStray) probe<Segments>(tip, {axis, -toward});
    }
}

template <int Segments>
void LineRouter::leave(const GridBox& start) {
    const auto tipAt = [&](GridPoint point) {
        return Tip{point, grid_.cellAt(point), 0, lowest(highest(point, goal_.low), goal_.high) - point};
    };
    if (start.low == start.high) {
        turn<Segments>(tipAt(start.low), -1);
        return;
    }
    for (const Direction way : directions)
        forEachPoint(faceOf(start, way), [&](GridPoint port) { probe<Segments>(tipAt(port), way); });
}

void LineRouter::search(const GridBox& start, int bends) {
    switch (bends) {
        case 0: leave<1>(start); break;
        case 1: leave<2>(start); break;
        case 2: leave<3>(start); break;
        case 3: leave<4>(start); break;
        case 4: leave<5>(start); break;
        default: leave<mostBends + 1>(start); break;
    }
}

bool LineRouter::find(const Terminal& source, const Terminal& target, const RouteLimits& limits,
                      Route& route) {
    // Every port of the start is tried in turn, so start from the smaller box.
    const bool forward = volumeOf(source.box) <= volumeOf(target.box);
    const Terminal& goal = forward ? target : source;
    goal_ = goal.box;
    goalOwner_ = Owner(goal.node);
    workLimit_ = work_ + limits.work;
    found_ = false;

    const GridPoint apart = gaps(source.box, target.box);
    const int distance = apart.x + apart.y + apart.z;
    const int lastRound = source.node == target.node ? std::min(limits.bends, mostLoopBends) : limits.bends;
    bool measured = false;
    for (int bends = fewestBends(apart); bends <= lastRound && work_ <= workLimit_; ++bends) {
        lengthLimit_ =
            std::min(distance + limits.detour, (limits.price - bends * prices_.bend) / prices_.step);
        if (lengthLimit_ < distance) return false;
        if (bends > 0 && !std::exchange(measured, true)) measureApproaches();
        search(forward ? source.box : target.box, bends);
        if (!found_) continue;
        route.assign(best_.begin(), best_.begin() + bends + 2);
        if (forward) std::ranges::reverse(route);
        return true;
    }
    return false;
}

}  // namespace orrery
