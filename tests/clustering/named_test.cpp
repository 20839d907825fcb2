// The source `leiden-named`.

#include <gmock/gmock.h>

#include "layouts3d/clustering/find_clusters.hpp"
#include "layouts3d/graph/generators.hpp"

namespace orrery::test {
namespace {

/// A star for each list of labels, with the first at its centre.
Graph labelledStars(const std::vector<std::vector<std::string>>& stars) {
    EdgeVector<Edge> edges;
    StringPool labels;
    for (const auto& star : stars) {
        const NodeId centre{labels.size()};
        for (const std::string& label : star) {
            if (labels.size() != indexOf(centre)) edges.push_back({centre, NodeId{labels.size()}});
            labels.add(label);
        }
    }
    Graph graph = numberedGraph(labels.size(), std::move(edges));
    graph.labels = std::move(labels);
    return graph;
}

std::vector<std::string> starLabels(const std::string& centre, const std::string& before,
                                    const std::string& after) {
    std::vector labels{centre};
    for (int leaf = 100; leaf < 112; ++leaf)
        labels.push_back(std::string(before).append(std::to_string(leaf)).append(after));
    return labels;
}

std::vector<std::string> outermostNames(const Graph& graph) {
    const ClusterTree tree = findClusters(graph, {.source = ClusterSource::NamedLeiden});
    std::vector<std::string> names;
    for (const ClusterId cluster : tree.roots()) names.emplace_back(tree.name(cluster));
    return names;
}

TEST(NamedLeiden, NamesAClusterByTheWordThatOnlyItsMembersShare) {
    const Graph graph = labelledStars({starLabels("one", "r-cran-", ""), starLabels("two", "", "-perl"),
                                       starLabels("three", "", "-dev"), starLabels("four", "", "-dev")});
    EXPECT_THAT(outermostNames(graph), testing::UnorderedElementsAre("r-cran-*", "*-perl", "three", "four"));
}

TEST(NamedLeiden, PrefersANameToANumber) {
    std::vector<std::string> mixed = starLabels("1", "", "");
    mixed.back() = "Ærø";
    EXPECT_THAT(outermostNames(labelledStars({mixed, starLabels("2", "", "")})),
                testing::UnorderedElementsAre("Ærø", "2"));
}

TEST(NamedLeiden, LeavesSmallComponentsInNoCluster) {
    const Graph graph = labelledStars({{"alone"}, starLabels("hub", "", ""), {"a", "b", "c"}});
    const ClusterTree tree = findClusters(graph, {.source = ClusterSource::NamedLeiden});
    EXPECT_EQ(tree.size(), 1U);
    EXPECT_EQ(tree.ownMembers(noCluster).size(), 4U);
    EXPECT_THAT(outermostNames(labelledStars({{"a", "b"}})), testing::IsEmpty());
}

}  // namespace
}  // namespace orrery::test
