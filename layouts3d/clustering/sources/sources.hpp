#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include <glm/vec3.hpp>

#include "layouts3d/clustering/cluster_request.hpp"
#include "layouts3d/clustering/sources/partition.hpp"
#include "layouts3d/core/progress.hpp"
#include "layouts3d/trees/hierarchy.hpp"

// What findClusters() chooses from; one file each. A number of parts is at most that of the nodes.

namespace orrery::clustering {

inline constexpr std::string_view findingClusters = "Finding clusters";

/// A cluster for each value. Numbers that are measurements rather than codes, or more than `parts` (unless
/// that is 0), fall into ranges with about equally many nodes. A node without a value is in no cluster.
Clusters clustersByValue(const Attribute& attribute, std::uint32_t parts);

/// The nodes that have children, parents first, but not a root that is the only one.
std::vector<NodeId> subtreeHeads(const Hierarchy& hierarchy);
/// The subtree of each of those.
Clusters subtreeClusters(const Hierarchy& hierarchy, std::span<const NodeId> heads);

/// Leiden's communities, and inside each large one those of the graph that it induces, and so on.
Clusters nestedCommunities(const Graph& graph, double resolution, std::uint64_t seed, Progress& progress);

/// Parts of about equal size with a light cut, by METIS.
Partition kwayParts(const Graph& graph, std::uint32_t parts, std::uint64_t seed, Progress& progress);

/// Fewer parts result only if there are fewer distinct points.
Partition kmeans(std::span<const glm::dvec3> points, std::uint32_t parts, std::uint64_t seed,
                 Progress& progress);

/// What is left of the points' minimum spanning tree without its parts - 1 longest edges.
Partition cutSpanningTree(std::span<const glm::dvec3> points, std::uint32_t parts, Progress& progress);

/// The biconnected components of three nodes or more. A cut vertex goes to the largest of those that it is
/// in, and a node on no cycle to none.
Partition biconnectedBlocks(const Graph& graph, Progress& progress);

/// Appends the group as ClusterGroup describes. Throws Error if it lists a node that the graph lacks.
void addGroup(Clusters& clusters, const Graph& graph, const ClusterGroup& group);

}  // namespace orrery::clustering
