#include "layouts3d/planar/plane_graph.hpp"

namespace orrery::planar {

PlaneGraph::PlaneGraph(std::uint32_t nodes, std::span<const Edge> edges) : rings_(nodes) {
    reserveEdges(edges.size());
    for (const Edge& ends : edges) {
        const EdgeId edge = addEdge();
        attach(forward(edge), ends.source);
        attach(backward(edge), ends.target);
    }
}

NodeId PlaneGraph::addNode() {
    rings_.emplace_back();
    return NodeId{nodeCount() - 1};
}

EdgeId PlaneGraph::addEdge() {
    links_.emplace_back();
    links_.emplace_back();
    return EdgeId{edgeCount() - 1};
}

void PlaneGraph::attach(Dart dart, NodeId node, Dart corner) {
    Ring& ring = rings_[node];
    if (ring.degree++ == 0) {
        ring.first = dart;
        links_[dart] = {node, dart, dart};
        return;
    }
    if (corner == noDart) corner = previous(ring.first);
    links_[dart] = {node, next(corner), corner};
    links_[next(corner)].previous = dart;
    links_[corner].next = dart;
}

void PlaneGraph::detach(Dart dart) {
    const Link link = links_[dart];
    Ring& ring = rings_[link.origin];
    --ring.degree;
    if (ring.first == dart) ring.first = ring.degree == 0 ? noDart : link.next;
    links_[link.previous].next = link.next;
    links_[link.next].previous = link.previous;
    links_[dart] = {};
}

void PlaneGraph::detach(EdgeId edge) {
    detach(forward(edge));
    detach(backward(edge));
}

EdgeId PlaneGraph::connect(Dart from, Dart to) {
    const EdgeId edge = addEdge();
    attach(forward(edge), origin(from), from);
    attach(backward(edge), origin(to), to);
    return edge;
}

void PlaneGraph::replace(Dart old, Dart dart) {
    attach(dart, origin(old), old);
    detach(old);
}

void PlaneGraph::split(EdgeId edge, NodeId middle, EdgeId rest) {
    replace(backward(edge), backward(rest));
    attach(backward(edge), middle);
    attach(forward(rest), middle);
}

EdgeId PlaneGraph::subdivide(EdgeId edge) {
    const EdgeId rest = addEdge();
    split(edge, addNode(), rest);
    return rest;
}

EdgeId PlaneGraph::dissolve(NodeId middle) {
    const Dart onward = isForward(firstDart(middle)) ? firstDart(middle) : next(firstDart(middle));
    const Dart back = next(onward);
    detach(onward);
    detach(back);
    replace(twin(onward), back);
    return edgeOf(onward);
}

Faces::Faces(const PlaneGraph& plane) : leftOf(plane.dartCount(), noFace) {
    for (std::uint32_t index = 0; index < plane.dartCount(); ++index) {
        const Dart first{index};
        if (leftOf[first] != noFace || plane.origin(first) == noNode) continue;
        const Face face{count()};
        firstDart.push_back(first);
        size.push_back(0);
        for (const Dart dart : plane.boundary(first)) {
            leftOf[dart] = face;
            ++size[face];
        }
    }
}

}  // namespace orrery::planar
