#include <gmock/gmock.h>

#include "layouts3d/core/error.hpp"
#include "layouts3d/graph/paths.hpp"
#include "layouts3d/graph/search.hpp"
#include "tests/support/graphs.hpp"

namespace orrery::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

Graph named(std::initializer_list<std::string_view> labels) {
    Graph graph = numberedGraph(static_cast<std::uint32_t>(labels.size()), {});
    for (const std::string_view label : labels) graph.labels.add(label);
    return graph;
}

std::vector<NodeId> found(const Graph& graph, std::string_view query) {
    return SearchIndex(graph).find(query, degrees(graph), 10).best;
}

TEST(Search, RanksWholeNamesThenBeginningsThenWordsThenInsides) {
    const Graph graph = named({"Cloak", "Red oak", "Oakland", "elm", "Oak [42]"});
    EXPECT_THAT(found(graph, "oak"), ElementsAre(NodeId{4}, NodeId{2}, NodeId{1}, NodeId{0}));
    EXPECT_EQ(SearchIndex(graph).find("oak", degrees(graph), 2).total, 4);
}

TEST(Search, IgnoresCaseAccentsAndWordOrder) {
    const Graph graph = named({"Ångström", "Homo_sapiens", "ΑΘΉΝΑ", "東京"});
    EXPECT_THAT(found(graph, "angstrom"), ElementsAre(NodeId{0}));
    EXPECT_THAT(found(graph, " sap  HOMO"), ElementsAre(NodeId{1}));
    EXPECT_THAT(found(graph, "αθηνα"), ElementsAre(NodeId{2}));
    EXPECT_THAT(found(graph, "京"), ElementsAre(NodeId{3}));
    EXPECT_THAT(found(graph, " "), ElementsAre());
}

TEST(Search, RequireNodeTakesAnIdOrAnUnambiguousLabel) {
    const Graph graph = named({"ash", "elm", "elm", "Oak [42]"});
    EXPECT_EQ(requireNode(graph, "2"), NodeId{2});
    EXPECT_EQ(requireNode(graph, "ash"), NodeId{0});
    EXPECT_EQ(requireNode(graph, "oak"), NodeId{3});
    EXPECT_THAT([&] { requireNode(graph, "elm"); }, ThrowsMessage<Error>(HasSubstr("'1' or '2'")));
    EXPECT_THAT([&] { requireNode(graph, "as"); }, ThrowsMessage<Error>(HasSubstr("no node 'as'")));
}

TEST(Paths, IgnoreDirection) {
    const Graph graph = graphOf(6, {{0, 1}, {2, 1}, {2, 3}, {3, 4}, {4, 0}});
    EXPECT_THAT(shortestPath(graph, NodeId{0}, NodeId{2}), ElementsAre(EdgeId{0}, EdgeId{1}));
    EXPECT_THAT(shortestPath(graph, NodeId{0}, NodeId{5}), ElementsAre());
    EXPECT_THAT(nodesWithin(graph, NodeId{1}, 1), ElementsAre(NodeId{1}, NodeId{0}, NodeId{2}));
}

TEST(Generators, GiveConnectedGraphsOfTheSizeAskedFor) {
    for (const Family& family : families()) {
        for (const std::uint32_t nodes : {0, 1, 2, 6, 7, 100}) {
            const Graph graph = generate(family.name, nodes, 3);
            EXPECT_EQ(graph.nodeCount(), nodes);
            EXPECT_EQ(findComponents(graph).count, std::min(nodes, 1U)) << family.name;
            EXPECT_EQ(graph.edges, generate(family.name, nodes, 3).edges);
        }
    }
    EXPECT_NE(generate("tree", 50, 1).edges, generate("tree", 50, 2).edges);
    EXPECT_THROW(generate("complete", 1'000'000), UsageError);
}

}  // namespace
}  // namespace orrery::test
