#include "layouts3d/orthogonal/split/split_run.hpp"

#include <tuple>

namespace orrery {

bool collides(const Route& route, std::size_t segment, const GridBox& obstacle) {
    const GridBox own = spanned(route[segment], route[segment + 1]);
    if (!touch(own, obstacle)) return false;
    const GridBox shared{highest(own.low, obstacle.low), lowest(own.high, obstacle.high)};
    return shared != pointBox(route.front()) && shared != pointBox(route.back());
}

SplitRun::SplitRun(const Skeleton& skeleton)
    : skeleton_(skeleton), adjacency_(skeleton.graph()), drawing_(zeroDrawing(skeleton.graph())) {}

int SplitRun::thinnestAxis() const {
    return std::ranges::min(axes, {}, [&](int axis) { return extents_[axis]; });
}

Direction SplitRun::port(EdgeId edge, NodeId end) const {
    const Route& corners = route(edge);
    return heading(position(end), startsAt(edge, end) ? corners[1] : corners[corners.size() - 2]);
}

int SplitRun::edgesLeaving(NodeId vertex, Direction way) const {
    return static_cast<int>(std::ranges::count_if(neighbours(vertex), [&](Neighbour next) {
        return route(next.edge).size() > 1 && port(next.edge, vertex) == way;
    }));
}

std::vector<Contact> SplitRun::vertexContacts(EdgeId edge) const {
    std::vector<Contact> contacts;
    const Route& own = route(edge);
    for (std::size_t segment = 0; segment + 1 < own.size(); ++segment) {
        const GridBox reach = spanned(own[segment], own[segment + 1]);
        for (const GridBox& vertex : drawing_.nodes)
            if (touch(reach, vertex) && collides(own, segment, vertex))
                contacts.push_back({edge, segment, vertex});
    }
    return contacts;
}

std::vector<Contact> SplitRun::edgeContacts(EdgeId edge) const {
    const Route& own = route(edge);
    // Segments that touch share a plane, and few of the others lie in one of this edge's planes.
    std::array<std::vector<bool>, 3> inOwnPlane;
    for (const int axis : axes) {
        inOwnPlane[axis].resize(2 * static_cast<std::size_t>(extents_[axis]));
        for (const GridPoint corner : own) inOwnPlane[axis][corner[axis] + extents_[axis]] = true;
    }
    std::vector<Contact> contacts;
    for (const EdgeId other : drawing_.routes.ids()) {
        const Route& theirs = route(other);
        for (std::size_t i = 0; other != edge && i + 1 < theirs.size(); ++i) {
            const auto sharesPlane = [&](int axis) {
                return inOwnPlane[axis][theirs[i][axis] + extents_[axis]];
            };
            if (std::ranges::none_of(axes, sharesPlane)) continue;
            const GridBox obstacle = spanned(theirs[i], theirs[i + 1]);
            for (std::size_t segment = 0; segment + 1 < own.size(); ++segment)
                if (collides(own, segment, obstacle)) contacts.push_back({edge, segment, obstacle, other, i});
        }
    }
    std::ranges::sort(contacts, {},
                      [](const Contact& c) { return std::tuple(c.segment, c.otherEdge, c.otherSegment); });
    return contacts;
}

std::pair<std::size_t, std::size_t> SplitRun::cornersInPlane(EdgeId edge, std::size_t corner,
                                                             int normal) const {
    const Route& corners = route(edge);
    std::size_t first = corner;
    std::size_t last = corner;
    while (first > 0 && corners[first - 1][normal] == corners[corner][normal]) --first;
    while (last + 1 < corners.size() && corners[last + 1][normal] == corners[corner][normal]) ++last;
    return {first, last};
}

Lift SplitRun::planarPathLift(EdgeId edge, std::size_t segment, Direction direction) const {
    const Route& corners = route(edge);
    const auto [first, last] = cornersInPlane(edge, segment, direction.axis);
    Lift lift{edge, {{first, corners[first]}}, {{last, corners[last]}}, direction};
    if (first == 0) lift.first.aside = heading(corners[0], corners[1]);
    if (last + 1 == corners.size())
        lift.last = {{last - 1, corners[last]}, heading(corners[last], corners[last - 1])};
    return lift;
}

void SplitRun::perform(Split split) {
    applySplit(skeleton_.graph(), split, drawing_);
    ++extents_[split.direction.axis];
    splits_.push_back(std::move(split));
}

void SplitRun::stepAside(StretchEnd& end, StretchEnd& other) {
    if (!end.aside) return;
    perform(Split{*end.aside, end.vertex.at[end.aside->axis]});
    other.vertex.at = splits_.back().moved(other.vertex.at);
    end.vertex.at += splits_.back().direction.step();
}

void SplitRun::perform(Lift lift) {
    stepAside(lift.first, lift.last);
    stepAside(lift.last, lift.first);
    perform(Split{.direction = lift.direction,
                  .plane = lift.first.vertex.at[lift.direction.axis],
                  .stretches = {{lift.edge, lift.first.vertex, lift.last.vertex}}});
}

}  // namespace orrery
