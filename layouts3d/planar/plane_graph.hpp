#pragma once

#include <cstdint>
#include <iterator>
#include <limits>
#include <span>
#include <vector>

#include "layouts3d/graph/graph.hpp"

namespace orrery::planar {

/// An edge as it leaves one of its ends. It also names the corner between itself and the next dart
/// counter-clockwise, which lies in the face on its left.
enum class Dart : std::uint32_t {};
enum class Face : std::uint32_t {};

inline constexpr Dart noDart{std::numeric_limits<std::uint32_t>::max()};
inline constexpr Face noFace{std::numeric_limits<std::uint32_t>::max()};

/// A vector that only a dart, or only a face, can index.
template <class Key, class T>
struct KeyedVector : std::vector<T> {
    using std::vector<T>::vector;
    T& operator[](Key key) { return std::vector<T>::operator[](static_cast<std::size_t>(key)); }
    const T& operator[](Key key) const { return std::vector<T>::operator[](static_cast<std::size_t>(key)); }
};

template <class T>
using DartVector = KeyedVector<Dart, T>;
template <class T>
using FaceVector = KeyedVector<Face, T>;

constexpr Dart forward(EdgeId edge) {
    return Dart{2 * indexOf(edge)};
}
constexpr Dart twin(Dart dart) {
    return Dart{static_cast<std::uint32_t>(dart) ^ 1U};
}
constexpr Dart backward(EdgeId edge) {
    return twin(forward(edge));
}
constexpr EdgeId edgeOf(Dart dart) {
    return EdgeId{static_cast<std::uint32_t>(dart) / 2};
}
constexpr bool isForward(Dart dart) {
    return dart == forward(edgeOf(dart));
}

/// A multigraph with the counter-clockwise order of the edges at every node.
class PlaneGraph {
public:
    /// The darts that `Step` visits until it is back at the first.
    template <Dart (PlaneGraph::*Step)(Dart) const>
    struct Orbit {
        const PlaneGraph* plane;
        Dart first;
        Dart at = first;

        Orbit begin() const { return *this; }
        std::default_sentinel_t end() const { return {}; }
        bool operator==(std::default_sentinel_t /*end*/) const { return at == noDart; }
        Dart operator*() const { return at; }
        void operator++() {
            at = (plane->*Step)(at);
            if (at == first) at = noDart;
        }
    };

    PlaneGraph() = default;
    /// The nodes with these edges, in an order that need not be planar.
    explicit PlaneGraph(std::uint32_t nodes, std::span<const Edge> edges = {});

    std::uint32_t nodeCount() const { return static_cast<std::uint32_t>(rings_.size()); }
    std::uint32_t edgeCount() const { return dartCount() / 2; }
    std::uint32_t dartCount() const { return static_cast<std::uint32_t>(links_.size()); }
    IdRange<NodeId> nodes() const { return IdRange<NodeId>(nodeCount()); }
    IdRange<EdgeId> edges() const { return IdRange<EdgeId>(edgeCount()); }

    /// noNode for a dart that is not attached.
    NodeId origin(Dart dart) const { return links_[dart].origin; }
    NodeId head(Dart dart) const { return origin(twin(dart)); }
    Dart next(Dart dart) const { return links_[dart].next; }
    Dart previous(Dart dart) const { return links_[dart].previous; }
    /// The following dart on the boundary of the face to the left.
    Dart alongFace(Dart dart) const { return previous(twin(dart)); }
    /// The way on through a head of degree two or four.
    Dart straightOn(Dart dart) const {
        return degree(head(dart)) == 2 ? next(twin(dart)) : next(next(twin(dart)));
    }
    std::uint32_t degree(NodeId node) const { return rings_[node].degree; }
    /// noDart for a node without edges.
    Dart firstDart(NodeId node) const { return rings_[node].first; }

    Orbit<&PlaneGraph::next> around(NodeId node) const { return aroundFrom(firstDart(node)); }
    Orbit<&PlaneGraph::next> aroundFrom(Dart first) const { return {this, first}; }
    Orbit<&PlaneGraph::alongFace> boundary(Dart first) const { return {this, first}; }

    void reserveEdges(std::size_t edges) { links_.reserve(2 * edges); }
    NodeId addNode();
    /// An edge with neither dart attached.
    EdgeId addEdge();
    /// Puts a dart into a corner of a node, or last in its order if no corner is given.
    void attach(Dart dart, NodeId node, Dart corner = noDart);
    void detach(Dart dart);
    void detach(EdgeId edge);
    /// A new edge from one corner of a face to another.
    EdgeId connect(Dart from, Dart to);
    /// Ends `edge` at the lone node `middle`, from where the unattached `rest` leads on to its old head.
    void split(EdgeId edge, NodeId middle, EdgeId rest);
    /// The same with a new node and a new edge, which is returned.
    EdgeId subdivide(EdgeId edge);
    /// Undoes a split, and returns the edge that is left unattached.
    EdgeId dissolve(NodeId middle);

private:
    struct Link {
        NodeId origin = noNode;
        Dart next = noDart;
        Dart previous = noDart;
    };
    struct Ring {
        Dart first = noDart;
        std::uint32_t degree = 0;
    };

    void replace(Dart old, Dart dart);

    DartVector<Link> links_;
    NodeVector<Ring> rings_;
};

/// The faces of a connected plane graph.
struct Faces {
    DartVector<Face> leftOf;
    FaceVector<Dart> firstDart;
    FaceVector<std::uint32_t> size;

    explicit Faces(const PlaneGraph& plane);
    std::uint32_t count() const { return static_cast<std::uint32_t>(size.size()); }
};

}  // namespace orrery::planar
