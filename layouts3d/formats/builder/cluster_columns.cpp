#include "layouts3d/formats/builder/cluster_columns.hpp"

#include <algorithm>
#include <ranges>

#include <fmt/format.h>

namespace orrery::formats {
namespace {

constexpr std::string_view innermostColumn = "cluster";
constexpr std::string_view outermostColumn = "top_cluster";

TextColumn distinctNames(const Clusters& clusters, const NodeVector<ClusterId>& ofNode) {
    StringTable names;
    ClusterVector<std::uint32_t> codeOf(clusters.parent.size(), TextColumn::missing);
    TextColumn column{.codes = std::vector<std::uint32_t>(ofNode.size(), TextColumn::missing)};
    for (const NodeId node : ofNode.ids()) {
        const ClusterId cluster = ofNode[node];
        if (cluster == noCluster) continue;
        if (codeOf[cluster] == TextColumn::missing) {
            std::string name(clusters.names[indexOf(cluster)]);
            while (names.find(name)) name += fmt::format(" ({})", indexOf(cluster));
            codeOf[cluster] = names.intern(name);
        }
        column.codes[indexOf(node)] = codeOf[cluster];
    }
    column.values = std::move(names).release();
    return column;
}

}  // namespace

Attributes clusterColumns(const Clusters& clusters) {
    if (clusters.ofNode.empty()) return {};
    Attributes columns{{std::string(innermostColumn), distinctNames(clusters, clusters.ofNode)}};
    ClusterVector<ClusterId> top(clusters.parent.size());
    for (const ClusterId cluster : top.ids())
        top[cluster] = clusters.parent[cluster] == noCluster ? cluster : top[clusters.parent[cluster]];
    NodeVector<ClusterId> outermost = clusters.ofNode;
    for (ClusterId& cluster : outermost)
        if (cluster != noCluster) cluster = top[cluster];
    if (outermost != clusters.ofNode)
        columns.push_back({std::string(outermostColumn), distinctNames(clusters, outermost)});
    return columns;
}

void dropClusterColumns(Graph& graph) {
    if (!findAttribute(graph.nodeAttributes, innermostColumn)) return;
    for (const Attribute& column : clusterColumns(graph.clusters))
        std::erase_if(graph.nodeAttributes, [&](const Attribute& attribute) {
            const auto agrees = [&](std::uint32_t row) { return attribute.text(row) == column.text(row); };
            return attribute.name == column.name &&
                   std::ranges::all_of(std::views::iota(0U, graph.nodeCount()), agrees);
        });
}

}  // namespace orrery::formats
