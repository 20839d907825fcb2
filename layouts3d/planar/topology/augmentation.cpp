#include "layouts3d/planar/topology/augmentation.hpp"

#include <algorithm>
#include <unordered_set>

namespace orrery::planar {
namespace {

/// Cuts the corner at the head of `dart` off the face on its left, and returns the dart that replaces both.
Dart cutCorner(PlaneGraph& plane, Dart dart) {
    return forward(plane.connect(dart, plane.alongFace(plane.alongFace(dart))));
}

std::uint64_t pairKey(NodeId a, NodeId b) {
    return std::uint64_t{indexOf(std::min(a, b))} << 32U | indexOf(std::max(a, b));
}

}  // namespace

void subdivideRepeats(PlaneGraph& plane) {
    NodeVector<NodeId> seenFrom(plane.nodeCount(), noNode);
    std::vector<EdgeId> repeats;
    for (const NodeId node : plane.nodes())
        for (const Dart dart : plane.around(node)) {
            const NodeId other = plane.head(dart);
            if (other == node || (other > node && seenFrom[other] == node)) repeats.push_back(edgeOf(dart));
            seenFrom[other] = node;
        }
    for (const EdgeId edge : repeats) plane.subdivide(edge);
}

void makeBiconnected(PlaneGraph& plane, Dart outer) {
    Faces faces(plane);
    // The head of a face's first dart is no repeat, so that dart is never cut off.
    faces.firstDart[faces.leftOf[outer]] = outer;
    NodeVector<Face> seenOn(plane.nodeCount(), noFace);
    for (const Dart first : faces.firstDart) {
        const Face face = faces.leftOf[first];
        seenOn[plane.origin(first)] = face;
        Dart dart = first;
        for (std::uint32_t corner = 1; corner < faces.size[face]; ++corner) {
            if (seenOn[plane.head(dart)] == face) {
                dart = cutCorner(plane, dart);
            } else {
                seenOn[plane.head(dart)] = face;
                dart = plane.alongFace(dart);
            }
        }
    }
}

void triangulate(PlaneGraph& plane) {
    const Faces faces(plane);
    if (std::ranges::max(faces.size) == 3) return;
    std::unordered_set<std::uint64_t> joined(3 * std::size_t{plane.nodeCount()});
    for (const EdgeId edge : plane.edges())
        joined.insert(pairKey(plane.origin(forward(edge)), plane.head(forward(edge))));
    // Cutting off every other corner, round after round, spreads the new edges over the nodes. Of two corners
    // in a row one can be cut, since the edges that forbid both would cross outside the face.
    for (Dart dart : faces.firstDart)
        for (std::uint32_t size = faces.size[faces.leftOf[dart]]; size > 3; dart = plane.alongFace(dart)) {
            if (!joined.insert(pairKey(plane.origin(dart), plane.head(plane.alongFace(dart)))).second)
                continue;
            dart = cutCorner(plane, dart);
            --size;
        }
}

}  // namespace orrery::planar
