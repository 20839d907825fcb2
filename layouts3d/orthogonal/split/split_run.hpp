#pragma once

#include <optional>
#include <vector>

#include "layouts3d/graph/adjacency.hpp"
#include "layouts3d/orthogonal/split/skeleton.hpp"
#include "layouts3d/orthogonal/split/split.hpp"

namespace orrery {

/// Where a pushed stretch ends: at a vertex of the route, or at a new dummy vertex one step `aside` of it. A
/// trivial split makes that vertex, so nothing else can be there.
struct StretchEnd {
    RouteVertex vertex;
    std::optional<Direction> aside;
};

/// A split that pushes a stretch of one edge, after the trivial splits that its ends ask for.
struct Lift {
    EdgeId edge;
    StretchEnd first;
    StretchEnd last;
    Direction direction;
};

/// A segment of an edge, and a vertex or a segment of another edge that it should not touch but does.
struct Contact {
    EdgeId edge;
    std::size_t segment;
    GridBox obstacle;
    EdgeId otherEdge = noEdge;  ///< noEdge if the obstacle is a vertex.
    std::size_t otherSegment = 0;
};

/// Whether a segment of a route touches an obstacle anywhere but at the route's own ends.
bool collides(const Route& route, std::size_t segment, const GridBox& obstacle);

/// A 01-drawing on its way from the single point to a proper drawing, and the splits made so far.
class SplitRun {
public:
    explicit SplitRun(const Skeleton& skeleton);

    const Skeleton& skeleton() const { return skeleton_; }
    const GridDrawing& drawing() const { return drawing_; }
    const std::vector<Split>& splits() const { return splits_; }

    std::span<const Neighbour> neighbours(NodeId vertex) const { return adjacency_[vertex]; }
    GridPoint position(NodeId vertex) const { return drawing_.nodes[vertex].low; }
    const Route& route(EdgeId edge) const { return drawing_.routes[edge]; }
    bool startsAt(EdgeId edge, NodeId vertex) const { return skeleton_.graph().edges[edge].source == vertex; }
    /// The axis along which the drawing has grown least.
    int thinnestAxis() const;
    int extent(int axis) const { return extents_[axis]; }

    /// The direction in which an edge of some length leaves one of its ends.
    Direction port(EdgeId edge, NodeId end) const;
    int edgesLeaving(NodeId vertex, Direction way) const;

    /// In the order of the edge's segments.
    std::vector<Contact> vertexContacts(EdgeId edge) const;
    std::vector<Contact> edgeContacts(EdgeId edge) const;

    /// The first and last of the consecutive corners that share a plane with the given one.
    std::pair<std::size_t, std::size_t> cornersInPlane(EdgeId edge, std::size_t corner, int normal) const;
    /// The lift of the whole planar path through a segment, out of its plane. An end at an original vertex
    /// stops a step short of it, so that the edge keeps its port.
    Lift planarPathLift(EdgeId edge, std::size_t segment, Direction direction) const;

    void perform(Split split);
    void perform(Lift lift);

private:
    void stepAside(StretchEnd& end, StretchEnd& other);

    const Skeleton& skeleton_;
    Adjacency adjacency_;
    GridDrawing drawing_;
    std::vector<Split> splits_;
    GridPoint extents_{1};
};

}  // namespace orrery
