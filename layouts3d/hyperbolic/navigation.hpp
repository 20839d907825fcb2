#pragma once

#include <vector>

#include "layouts3d/hyperbolic/h3.hpp"

namespace orrery {

/// What lies at the centre of the ball: a node near it, and where that node's frame is.
struct Vantage {
    NodeId anchor = noNode;  ///< noNode: the centre of the hemisphere that holds the roots.
    Isometry anchorToBall{1};

    bool operator==(const Vantage&) const = default;
};

/// The most by which angles toward a node's descendants look larger from the centre of the ball than from the
/// node. `axis` is as in H3Tree. It is 1 or more wherever they may surround the centre.
double descendantsMagnification(const Isometry& toBall, glm::dvec3 axis);

/// A hyperbolic layout with its hierarchy.
struct H3Tree {
    const Hierarchy& tree;
    const NodeVector<HyperbolicStep>& steps;

    std::span<const NodeId> below(NodeId node) const {
        return node == noNode ? tree.roots() : tree.children(node);
    }
    bool isUpright() const { return !steps.empty() && steps.front().isUpright; }
    /// The direction in which descendants lie, in any node's frame.
    glm::dvec3 axis() const { return isUpright() ? glm::dvec3(0, 0, -1) : glm::dvec3(1, 0, 0); }
    /// The nodes on the way through the tree, both ends included.
    std::vector<NodeId> way(NodeId from, NodeId to) const;
    /// From the frame of a node's parent or child, `neighbour`, to its own.
    Isometry fromNeighbour(NodeId node, NodeId neighbour) const;

    /// The view moved by `motion`, anchored anew at the node nearest the centre. It stops a few units from
    /// the tree, as there is nothing to see beyond.
    Vantage moved(const Vantage& vantage, const Isometry& motion) const;
};

/// Carries a node to the centre with its descendants along the axis. Up to a distance of 12 the way is one
/// geodesic; a longer one, which doubles cannot hold, is a chain of geodesics through nodes of the tree.
class Glide {
public:
    Glide(const H3Tree& h3, const Vantage& from, NodeId to);

    double length() const { return legs_.back().endsAt; }
    /// Anchored at the node of the way that is nearest the centre.
    Vantage at(double share) const;

private:
    struct Stop {
        NodeId node;
        HyperbolicStep step;  ///< Of the edge from the stop before.
        bool descends;
    };
    struct Leg {
        std::size_t lastStop;
        Isometry goalAtStart;
        double endsAt;
    };
    std::vector<Stop> stops_;
    std::vector<Leg> legs_;
};

}  // namespace orrery
