#pragma once

#include <cstdint>
#include <vector>

#include "layouts3d/clustering/cluster_tree.hpp"
#include "layouts3d/drawing/drawing.hpp"

namespace orrery {

/// What stands above the bottom plane in Eades and Feng's multilevel drawing (1996): a plane for each depth
/// of the clusters, the top level highest.
struct ClusterLevels {
    /// A cluster as a node of its plane. Its region is the disc straight below it in y = 0. Both radii of an
    /// empty cluster are 0.
    struct Place {
        glm::dvec3 position{};
        float radius = 0;
        double regionRadius = 0;
    };

    /// All edges between two clusters of one depth; in a directed graph, those in one direction.
    struct MergedEdge {
        ClusterId source;
        ClusterId target;
        std::uint32_t count = 0;

        bool operator==(const MergedEdge&) const = default;
    };

    /// An edge of the inclusion tree, from a cluster down to one of its children or own members.
    struct Link {
        ClusterId cluster;
        ClusterId child = noCluster;
        NodeId member = noNode;
        glm::dvec3 lowerEnd{};
    };

    double spacing = 0;  ///< Between planes: depth d lies at y = spacing * (height + 1 - d).
    double reach = 0;    ///< A disc of this radius about the y axis holds everything in any plane.
    ClusterVector<Place> places;
    std::vector<MergedEdge> edges;  ///< The deepest plane's first.
    std::vector<Link> links;
};

/// `drawing` is the one that `cluster-levels` made for this tree.
ClusterLevels raiseLevels(const Graph& graph, const ClusterTree& tree, const Drawing& drawing);

}  // namespace orrery
