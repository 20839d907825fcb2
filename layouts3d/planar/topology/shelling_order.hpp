#pragma once

#include <span>
#include <vector>

#include "layouts3d/planar/plane_graph.hpp"

namespace orrery::planar {

/// An ordered partition of a plane graph's nodes into shells, each of which lies on top of those before it:
/// a single node, or a path with an edge down at one end or both. All lists run from left to right.
struct ShellingOrder {
    struct Run {
        std::uint32_t first = 0;
        std::uint32_t count = 0;
    };

    struct Shell {
        Run nodes;
        Run feet;
        NodeId left = noNode;  ///< Its neighbours on the contour once it is added. The first shell has none.
        NodeId right = noNode;
    };

    std::vector<Shell> shells;
    NodeVector<Dart> fromLeft;  ///< What leads to a node from the one before it in its shell, if anything.
    NodeVector<Run> risingRuns;
    std::vector<NodeId> nodePool;
    std::vector<Dart> dartPool;

    std::span<const NodeId> nodes(const Shell& shell) const {
        return std::span(nodePool).subspan(shell.nodes.first, shell.nodes.count);
    }
    /// The darts from earlier shells to this one.
    std::span<const Dart> feet(const Shell& shell) const { return darts(shell.feet); }
    /// The darts from a node to later shells.
    std::span<const Dart> rising(NodeId node) const { return darts(risingRuns[node]); }

private:
    std::span<const Dart> darts(Run run) const { return std::span(dartPool).subspan(run.first, run.count); }
};

/// The shelling order of a simple biconnected graph (Gutwenger and Mutzel 1998, definition 1), in linear
/// time. It is built from the bottom up, after Harel and Sardas 1998. For a triangulation it is a canonical
/// ordering.
///
/// The first shell has up to `baseNodes` nodes, along the outer face from the origin of `outer` leftwards. A
/// shell hangs from one of the first `ownEdges` edges, if it can, rather than from a later one. Lone nodes
/// are left out.
ShellingOrder findShellingOrder(const PlaneGraph& plane, Dart outer, std::uint32_t baseNodes,
                                std::uint32_t ownEdges);

}  // namespace orrery::planar
