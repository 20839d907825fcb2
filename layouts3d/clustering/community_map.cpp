#include "layouts3d/clustering/community_map.hpp"

#include <algorithm>

#include "layouts3d/spring/communities/community_layout.hpp"

namespace orrery::clustering {

Drawing drawCommunityMap(const Graph& graph, const ClusterTree& tree, force::ForceOptions options,
                         Progress& progress) {
    std::vector<force::CommunityMembership> memberships(graph.nodeCount());
    for (const ClusterId community : tree.atDepth(dividingDepth(tree, graph.nodeCount()))) {
        for (const NodeId node : tree.ownMembers(community))
            memberships[indexOf(node)] = {indexOf(community), indexOf(community)};
        for (const ClusterId child : tree.children(community))
            for (const NodeId node : tree.members(child))
                memberships[indexOf(node)] = {indexOf(community), indexOf(child)};
    }
    options.clustering = 0;
    options.clusters = &tree.asClusters();
    options.components = force::ComponentPlacement::Aside;
    return force::layOutCommunities(graph, memberships, options, progress);
}

}  // namespace orrery::clustering
