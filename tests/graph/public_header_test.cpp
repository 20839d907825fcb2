#include <gtest/gtest.h>
#include <orrery/orrery.hpp>

namespace orrery {
namespace {

TEST(MakeGraph, NumbersNodesAsTheyAppearAndKeepsLoneOnes) {
    const std::vector<NamedEdge> edges{{"b", "å"}, {"å", "å"}};
    const Graph graph = makeGraph(edges, true, std::vector<std::string>{"alone", "å"});
    ASSERT_EQ(graph.nodeCount(), 3);
    EXPECT_EQ(graph.id(NodeId{0}), "alone");
    EXPECT_EQ(graph.edges[EdgeId{0}], (Edge{NodeId{2}, NodeId{1}}));
    EXPECT_EQ(graph.edges[EdgeId{1}], (Edge{NodeId{1}, NodeId{1}}));
    EXPECT_TRUE(graph.directed);
}

TEST(MakeGraph, RefusesAnIdThatIsNotUtf8) {
    EXPECT_THROW(makeGraph(std::vector<NamedEdge>{{"a", "\xe5"}}), UsageError);
}

}  // namespace
}  // namespace orrery
