#include "layouts3d/clustering/sources/partition.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::clustering {

Partition Partition::singletons(std::uint32_t nodes) {
    Partition partition{filled<std::vector<std::uint32_t>>(nodes), nodes};
    std::iota(partition.ofNode.begin(), partition.ofNode.end(), 0U);
    return partition;
}

Buckets<std::uint32_t> Partition::parts() const {
    return {ofNode.size(), count, [&](std::uint32_t node) { return ofNode[node]; }};
}

void Partition::numberByFirstNode() {
    auto number = filled<std::vector<std::uint32_t>>(std::exchange(count, 0), none);
    for (std::uint32_t& part : ofNode) {
        if (part == none) continue;
        if (number[part] == none) number[part] = count++;
        part = number[part];
    }
}

void Partition::numberLargestFirst() {
    numberByFirstNode();
    if (count == 0) return;
    std::vector<std::uint32_t> sizes(count);
    for (const std::uint32_t part : ofNode)
        if (part != none) ++sizes[part];
    const std::uint32_t largest = std::ranges::max(sizes);
    const Buckets<std::uint32_t> bySize(count, largest,
                                        [&](std::uint32_t part) { return largest - sizes[part]; });
    std::vector<std::uint32_t> rank(count);
    for (std::uint32_t at = 0; at < count; ++at) rank[bySize.all()[at]] = at;
    for (std::uint32_t& part : ofNode)
        if (part != none) part = rank[part];
}

Clusters flatClusters(Partition partition) {
    partition.numberLargestFirst();
    Clusters clusters{.parent = ClusterVector<ClusterId>(partition.count, noCluster)};
    for (std::uint32_t part = 0; part < partition.count; ++part) clusters.names.add("");
    if (partition.count == 0) return clusters;
    static_assert(ClusterId{Partition::none} == noCluster);
    for (const std::uint32_t part : partition.ofNode) clusters.ofNode.push_back(ClusterId{part});
    return clusters;
}

}  // namespace orrery::clustering
