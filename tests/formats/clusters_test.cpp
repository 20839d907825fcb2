#include <set>

#include <gmock/gmock.h>

#include "layouts3d/formats/write.hpp"
#include "layouts3d/graph/generators.hpp"
#include "tests/formats/reading.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using testing::HasSubstr;

/// Names repeat, also between parent and child; one cluster is empty and one has a single member.
constexpr std::string_view awkwardClusters = R"({"format": "orrery-drawing", "version": 1,
  "clusters": [{"name": "<a> & \"é\""}, {"name": "<a> & \"é\"", "parent": 0}, {"name": "7"}, {"name": "7", "parent": 2},
               {"name": "nobody"}],
  "nodes": [{"id": "p", "cluster": 3}, {"id": "cluster_1"}, {"id": "r", "cluster": 1}, {"id": "s", "cluster": 0},
            {"id": "t", "cluster": 1}],
  "links": [{"source": "p", "target": "r"}]})";

std::multiset<std::string_view> clusterNamesOf(const Document& document) {
    std::multiset<std::string_view> names;
    for (const ClusterId cluster : document.graph.clusters.parent.ids())
        names.insert(document.graph.clusters.names[indexOf(cluster)]);
    return names;
}

TEST(FileClusters, SurviveARoundTripWithoutExtraNodesOrAttributes) {
    const Document original = parse(awkwardClusters);
    const ScratchFolder folder;
    for (const std::string_view name : {"a.json", "a.graphml", "a.gexf", "a.gml", "a.dot"}) {
        SCOPED_TRACE(name);
        writeGraph(folder / name, original.graph);
        const Document copy = open(folder / name);
        EXPECT_EQ(clustersOf(copy), clustersOf(original));
        EXPECT_EQ(clusterNamesOf(copy), clusterNamesOf(original));
        EXPECT_TRUE(copy.graph.nodeAttributes.empty());
        EXPECT_EQ(noticesOf(copy), "");
    }
}

TEST(FileClusters, AreColumnsOfDistinctNamesInATable) {
    const Graph graph =
        parse("graph { subgraph cluster_a { label=x; a; subgraph cluster_b { label=x; b } } c }").graph;
    const ScratchFolder folder;
    const Drawing drawing{.positions = {3, glm::dvec3(0)}, .radii = NodeVector<float>(3, 1)};
    writeDocument(folder / "a.csv", graph, drawing, {});
    EXPECT_EQ(
        contentsOf(folder / "a.csv"),
        "id,label,x,y,z,radius,cluster,top_cluster\na,a,0,0,0,1,x,x\nb,b,0,0,0,1,x (1),x\nc,c,0,0,0,1,,\n");
}

TEST(FileClusters, DotTakesAsManyLevelsAsItsReader) {
    const auto nested = [](std::uint32_t levels) {
        Graph graph = numberedGraph(1, {});
        while (graph.clusters.names.size() < levels)
            graph.clusters.parent.push_back(ClusterId{graph.clusters.names.add("c") - 1});
        graph.clusters.ofNode = {ClusterId{levels - 1}};
        return graph;
    };
    const ScratchFolder folder;
    writeGraph(folder / "a.dot", nested(499));
    EXPECT_EQ(open(folder / "a.dot").graph.clusters.parent, nested(499).clusters.parent);
    EXPECT_THROW(writeGraph(folder / "b.dot", nested(500)), Error);
}

TEST(FileClusters, ANodeInTwoStaysInTheFirstWithANotice) {
    for (
        const std::string_view text : {
            "graph { n; subgraph cluster_a { label=A; n } subgraph cluster_b { subgraph cluster_c { n } } }",
            R"(graph [ node [ id n ] ] rootcluster [ cluster [ label "A" vertex "n" ] cluster [ vertex "n" ] ])",
            R"(<gexf><graph><nodes><node id="n"><parents><parent for="A"/><parent for="B"/></parents></node>
                <node id="A"/><node id="B"/></nodes></graph></gexf>)",
            R"(<gexf><graph><nodes><node id="A"><nodes><node id="n" pid="B"/></nodes></node><node id="B"/></nodes></graph></gexf>)",
        }) {
        SCOPED_TRACE(text);
        const Document document = parse(text);
        const Clusters& clusters = document.graph.clusters;
        EXPECT_EQ(clusters.names[indexOf(clusters.ofNode[NodeId{document.graph.ids.find("n").value_or(0)}])],
                  "A");
        EXPECT_THAT(noticesOf(document), HasSubstr("puts 1 node in two clusters, such as 'n'"));
    }
    const Document listedTwice = parse(R"(<graphml><graph><node id="A"><graph><node id="n"/></graph></node>
        <node id="B"><graph><node id="n"/></graph></node></graph></graphml>)");
    EXPECT_EQ(clustersOf(listedTwice), "A|A|B|B");
    EXPECT_THAT(noticesOf(listedTwice), HasSubstr("an id that is taken"));
}

TEST(FileClusters, MayBeEmpty) {
    for (const std::string_view text : {
             "graph { subgraph cluster_a { label=A } n }",
             R"(graph [ node [ id 0 ] ] rootcluster [ cluster [ label "A" ] ])",
             R"(graph [ node [ id 0 label "A" isGroup 1 ] ])",
             R"(<graphml><graph><node id="A"><graph/></node></graph></graphml>)",
         })
        EXPECT_THAT(clusterNamesOf(parse(text)), testing::ElementsAre("A")) << text;
}

TEST(FileClusters, AnEdgeThatEndsAtOneEndsAtAMember) {
    for (
        const std::string_view text : {
            "digraph { compound=true; x; subgraph cluster_a { label=A; m } x -> m [lhead=cluster_a] }",
            "digraph { x; subgraph cluster_a { label=A; m } x -> cluster_a }",
            R"(<graphml><graph><node id="x"/><node id="A"><graph><node id="m"/></graph></node>
                <edge source="x" target="A"/></graph></graphml>)",
            R"({"elements": [{"data": {"id": "x"}}, {"data": {"id": "m", "parent": "A"}}, {"data": {"id": "A"}},
                              {"data": {"source": "x", "target": "A"}}]})",
        }) {
        SCOPED_TRACE(text);
        const Graph graph = parse(text).graph;
        ASSERT_EQ(graph.edgeCount(), 1);
        EXPECT_EQ(graph.clusters.ofNode[graph.edges.front().source], noCluster);
        EXPECT_EQ(graph.clusters.ofNode[graph.edges.front().target], ClusterId{0});
    }
}

TEST(FileClusters, ADotClusterDoesNotInheritItsName) {
    EXPECT_EQ(
        clustersOf(parse("graph { label=All; subgraph cluster_a { a; subgraph cluster_b { b } label=A } }")),
        "A|A/cluster_b");
    EXPECT_EQ(clustersOf(parse("graph { subgraph cluster_a { a } label=All }")), "cluster_a");
}

TEST(FileClusters, APartitionFileReplacesThem) {
    const ScratchFolder folder;
    const Document document = parse("graph { subgraph cluster_a { a b } }",
                                    {.nodeTable = folder.write("a.clu", "*Vertices 2\n7\n8\n")});
    EXPECT_THAT(clusterNamesOf(document), testing::ElementsAre("7", "8"));
    EXPECT_EQ(noticesOf(document), "");
}

TEST(FileClusters, AnUnlistedOneIsSkippedWithANotice) {
    const Document document = parse(R"(<gexf><graph><orrery:cluster name="A" parent="0"/>
        <nodes><node id="a" orrery:cluster="0"/><node id="b" orrery:cluster="1"/></nodes></graph></gexf>)");
    EXPECT_EQ(clustersOf(document), "A|");
    EXPECT_THAT(noticesOf(document), HasSubstr("not listed before it (and 1 more"));
}

}  // namespace
}  // namespace orrery::test
