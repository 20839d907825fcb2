#include "layouts3d/planar/mixed/node_box.hpp"

#include <algorithm>

namespace orrery::planar {
namespace {

/// Points on a roof of slopes 1 and -1 over the origin. Its eaves are lifted by one where an edge comes in.
struct Roof {
    int left = 0;
    int right = 0;
    int leftLift = 1;
    int rightLift = 1;

    Roof(int points, bool hasLeft, bool hasRight)
        : left(std::max(0, (points - 1) / 2)), right(points / 2), leftLift(hasLeft), rightLift(hasRight) {
        if (hasRight && !hasLeft) std::swap(left, right);
    }

    Point operator[](int index) const {
        const int x = index - left;
        if (x < 0) return {x, leftLift + index};
        if (x > 0) return {x, rightLift + right - x};
        return {0, std::max({0, left + leftLift - 1, right + rightLift - 1})};
    }

    /// A leaf cannot lie on its neighbour.
    Point leafAt(int index) const {
        const Point point = (*this)[index];
        return point == Point(0) ? Point(0, 1) : point;
    }
};

/// Leaves hang below a node where that is free, on the base, or where it halves a wide roof.
int leavesToHang(const NodeEdges& edges) {
    const auto leaves = static_cast<int>(edges.stalks.size());
    const int all = leaves + static_cast<int>(edges.rising.size());
    if (edges.incoming == 0 && edges.rising.empty()) return std::max(0, leaves / 2 - 1);
    if (edges.onBase) return std::min(leaves, (all + 1) / 2);
    return edges.incoming <= 2 && all >= 6 ? std::min(leaves, all / 2 - 1) : 0;
}

}  // namespace

NodeBox assignOutpoints(const NodeEdges& edges, DartVector<Point>& offsets) {
    const int hanging = leavesToHang(edges);
    const auto standing = edges.stalks.subspan(hanging);
    const auto rising = static_cast<int>(edges.rising.size());
    const auto leaves = static_cast<int>(standing.size());
    const Roof roof(rising + leaves, edges.hasLeft, edges.hasRight);
    NodeBox box{roof.left, roof.right};

    // The edges that go on take the ridge, and the leaves the eaves.
    const int leavesOnLeft = std::clamp(roof.left - std::max(0, rising - 1) / 2, 0, leaves);
    for (int at = 0; at < rising; ++at) offsets[edges.rising[at]] = roof[leavesOnLeft + at];
    for (int at = 0; at < leaves; ++at) {
        offsets[standing[at]] = roof.leafAt(at < leavesOnLeft ? at : at + rising);
        box.leavesAbove = std::max(box.leavesAbove, offsets[standing[at]].y);
    }
    if (hanging == 0) return box;

    const Roof keel(hanging, true, true);
    for (int at = 0; at < hanging; ++at) {
        offsets[edges.stalks[at]] = keel.leafAt(at) * Point(1, -1);
        box.leavesBelow = std::max(box.leavesBelow, keel.leafAt(at).y);
    }
    const int forEdgeFromBelow = edges.onBase ? 0 : 1;
    box.left = std::max(box.left, keel.left + forEdgeFromBelow);
    box.right = std::max(box.right, keel.right + forEdgeFromBelow);
    return box;
}

int middleInpoint(int incoming) {
    return (incoming - 3) / 2 + 1;
}

Point inpoint(int index, int incoming) {
    if (incoming <= 3) return {0, 0};
    const int left = middleInpoint(incoming) - 1;
    const int right = incoming - 3 - left;
    const int x = index - middleInpoint(incoming);
    if (x < 0) return {std::max(x, -left), -index};
    if (x > 0) return {std::min(x, right), x - right - 1};
    return {0, -right};
}

}  // namespace orrery::planar
