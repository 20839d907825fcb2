#include "layouts3d/planar/shape/rectangles.hpp"

#include <algorithm>
#include <deque>

namespace orrery::planar {
namespace {

/// The cuts are never drawn. It is enough to note that each side of each rectangle has a length.
class RectangleCutter {
public:
    RectangleCutter(const Shape& shape, const GridLines& lines) : shape_(shape), lines_(lines) {
        for (const int axis : {0, 1}) separations_[axis] = lines.edgeSeparations(shape, axis);
    }

    LineCoordinates run() && {
        const Faces faces(shape_.plane);
        for (const Dart first : faces.firstDart) {
            if (shape_.isWall(first) && isForward(first)) continue;
            std::vector<Side> sides = sidesOf(first);
            if (faces.leftOf[first] == faces.leftOf[shape_.outer]) enclose(sides);
            cut(sides);
        }
        LineCoordinates coordinates;
        for (const int axis : {0, 1}) {
            coordinates[axis] = lowestCoordinates(lines_.count[axis] + 2, separations_[axis]);
            coordinates[axis].resize(lines_.count[axis]);
        }
        return coordinates;
    }

private:
    /// A straight part of a face's boundary, which has the face on its left.
    struct Side {
        Heading heading;
        std::uint32_t line;
        bool isTip = false;  ///< It has no length, and leads round a leaf.
    };

    static bool turnsLeft(const Side& from, const Side& to) { return to.heading == turned(from.heading, 1); }

    std::vector<Side> sidesOf(Dart first) const {
        const PlaneGraph& plane = shape_.plane;
        std::vector<Side> sides;
        for (const Dart dart : plane.boundary(first)) {
            const Heading heading = shape_.heading(dart);
            const NodeId end = plane.head(dart);
            if (shape_.heading(plane.alongFace(dart)) == heading) continue;
            sides.push_back({heading, lines_.lineOf[1 - axisOf(heading)][end]});
            if (plane.degree(end) == 1)
                sides.push_back({turned(heading, -1), lines_.lineOf[axisOf(heading)][end], true});
        }
        return sides;
    }

    /// Makes the outer face an inner one: a side that turns right is drawn out to a frame, and back.
    void enclose(std::vector<Side>& sides) const {
        if (turnsLeft(sides.back(), sides.front()) || sides.front().isTip)
            std::ranges::rotate(sides, std::ranges::adjacent_find(sides, [](const Side& a, const Side& b) {
                                           return !turnsLeft(a, b) && !b.isTip;
                                       }) + 1);
        const Side bridge = sides.back();
        for (int turn = 1; turn <= 5; ++turn) {
            const Heading heading = turned(bridge.heading, turn);
            const Heading outward = turned(heading, -1);
            sides.push_back({heading, lines_.count[axisOf(outward)] + (isIncreasing(outward) ? 1 : 0)});
        }
        sides.push_back({turned(bridge.heading, 2), bridge.line});
    }

    void giveLength(const Side& before, const Side& side, const Side& after) {
        const bool increasing = isIncreasing(side.heading);
        separations_[axisOf(side.heading)].push_back(
            {increasing ? before.line : after.line, increasing ? after.line : before.line});
    }

    /// Where a right turn is followed by two left turns, drawing the first side on cuts off a rectangle.
    void cut(std::span<const Side> sides) {
        std::deque<Side> rest;
        const auto add = [&](Side side) {
            while (rest.size() >= 3) {
                const auto last = rest.end() - 1;
                if (turnsLeft(last[-2], last[-1]) || !turnsLeft(last[-1], *last) || !turnsLeft(*last, side))
                    break;
                giveLength(last[-2], last[-1], *last);
                giveLength(last[-1], *last, side);
                rest.resize(rest.size() - 2);
            }
            rest.push_back(side);
        };
        for (const Side& side : sides) add(side);
        while (rest.size() > 4) {
            const Side side = rest.front();
            rest.pop_front();
            add(side);
        }
        giveLength(rest[0], rest[1], rest[2]);
        giveLength(rest[1], rest[2], rest[3]);
    }

    const Shape& shape_;
    const GridLines& lines_;
    std::array<std::vector<Separation>, 2> separations_;
};

}  // namespace

LineCoordinates cutIntoRectangles(const Shape& shape, const GridLines& lines) {
    return RectangleCutter(shape, lines).run();
}

}  // namespace orrery::planar
