#include "layouts3d/query/part.hpp"

#include <gmock/gmock.h>

#include "layouts3d/graph/generators.hpp"
#include "layouts3d/metrics/orthogonal.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/query/queried.hpp"

namespace orrery::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

constexpr std::string_view depends =
    "digraph { app -> ui; app -> net; ui -> core; net -> tls; tls -> core; core -> libc; tool -> libc; tls "
    "-> libc; ui -> libc }";

std::vector<std::string> selectedBy(const PartRequest& request, const Queried& graph) {
    Progress unwatched;
    return graph.labelsOf(selectNodes(request, graph.scope(), unwatched).nodes);
}

Part partBy(const PartRequest& request, const Queried& graph) {
    Progress unwatched;
    return takePart(request, graph.scope(), unwatched);
}

TEST(Part, ASubtreeIsAGraphOfItsOwnWithItsAttributes) {
    const Queried life(taxa, "taxa.csv");
    const Part part = partBy({.under = "Hominidae"}, life);
    EXPECT_THAT(life.labelsOf(part.wholeNodes), ElementsAre("Hominidae", "Homininae", "Homo_sapiens"));
    const Queried own(part.document);
    EXPECT_THAT(own.labelsOf(own.tree.roots()), ElementsAre("Hominidae"));
    EXPECT_THAT(own.matching("legs=2 rank=species depth=2 id=9"), ElementsAre("Homo_sapiens"));
    EXPECT_THAT(selectedBy({.under = "Mammalia", .steps = 1}, life),
                ElementsAre("Mammalia", "Felidae", "Hominidae"));
    EXPECT_EQ(selectedBy({.steps = 1}, life).size(), 4);
}

TEST(Part, MatchesInATreeKeepTheirAncestorsUpToTheTop) {
    const Queried life(taxa, "taxa.csv");
    const PartRequest request{.where = "rank=family", .under = "Mammalia"};
    EXPECT_THAT(selectedBy(request, life), ElementsAre("Felidae", "Hominidae"));
    const Part part = partBy(request, life);
    EXPECT_THAT(life.labelsOf(part.wholeNodes), ElementsAre("Mammalia", "Felidae", "Hominidae"));
    EXPECT_THAT(part.document.notices, ElementsAre(HasSubstr("2 matching nodes and 1 node above")));
    EXPECT_THROW(partBy({.where = "dragon"}, life), Error);
}

TEST(Part, FoldersAboveMatchesAreAsLargeAsThose) {
    const Queried python(partBy({.where = "*.py"}, Queried::ofFiles()).document);
    EXPECT_THAT(python.matching("size=5000000"), UnorderedElementsAre("src", "main.py"));
    EXPECT_THAT(python.matching("size=5000010"), ElementsAre("app"));
}

TEST(Part, AnOntologysTermIsUnderEachOfItsParents) {
    Graph graph = generate("balanced-tree", 40);
    const Hierarchy tree = findHierarchy(graph);
    const NodeId first = tree.children(tree.roots().front()).front();
    const NodeId last = tree.children(tree.roots().front()).back();
    graph.edges.push_back({last, tree.children(first).front()});
    const Queried terms(Document{.graph = graph});
    for (const NodeId parent : {first, last}) {
        const std::string id(graph.id(parent));
        EXPECT_THAT(terms.matching("under=" + id),
                    testing::UnorderedElementsAreArray(selectedBy({.under = id}, terms)));
        const std::size_t children = tree.children(parent).size() + (parent == last ? 1 : 0);
        EXPECT_EQ(terms.matching("parent=" + id).size(), children);
        EXPECT_THAT(terms.matching("children=" + std::to_string(children)), testing::Contains(id));
    }
    for (const NodeId parent : {first, last})
        EXPECT_THAT(partBy({.under = std::string(graph.id(parent))}, terms).wholeNodes,
                    testing::Contains(tree.children(first).front()));
}

TEST(Part, ReachFollowsTheArrows) {
    const Queried packages(depends, "depends.dot");
    EXPECT_THAT(selectedBy({.from = "net"}, packages), ElementsAre("net", "tls", "core", "libc"));
    EXPECT_THAT(selectedBy({.from = "net", .steps = 1}, packages), ElementsAre("net", "tls"));
    EXPECT_THAT(selectedBy({.to = "core", .steps = 1}, packages), ElementsAre("core", "ui", "tls"));
    EXPECT_THAT(selectedBy({.where = "not t", .to = "core"}, packages), ElementsAre("core", "ui", "app"));
    EXPECT_THAT(partBy({.under = "net"}, packages).document.notices, ElementsAre(HasSubstr("spanning tree")));
    EXPECT_EQ(partBy({.where = "ui or tool"}, packages).wholeNodes.size(), 2);
}

TEST(Part, BothEndsGiveAShortestPathOrAllWithinSomeSteps) {
    const Queried packages(depends, "depends.dot");
    EXPECT_THAT(selectedBy({.from = "app", .to = "core"}, packages), ElementsAre("app", "ui", "core"));
    EXPECT_THAT(selectedBy({.from = "app", .to = "core", .steps = 3}, packages),
                UnorderedElementsAre("app", "ui", "net", "tls", "core"));
    EXPECT_THAT(selectedBy({.from = "app", .to = "core", .steps = 1}, packages), IsEmpty());
    EXPECT_THAT(selectedBy({.from = "app", .to = "tool"}, packages), IsEmpty());
    const Queried life(taxa, "taxa.csv");
    EXPECT_THAT(selectedBy({.from = "Felidae", .to = "Hominidae"}, life),
                ElementsAre("Felidae", "Mammalia", "Hominidae"));
}

TEST(Part, ANameThatTwoNodesHaveIsRefusedWithTheirPlaces) {
    const Queried life(std::string(taxa) + "11,2,Felidae,,,\n", "taxa.csv");
    EXPECT_THAT([&] { partBy({.under = "Felidae"}, life); },
                testing::ThrowsMessage<Error>(testing::AllOf(HasSubstr("'5' (next to Mammalia)"),
                                                             HasSubstr("'11' (next to Viruses)"))));
}

TEST(Part, KeepsTheClustersAndTheRoutesOfItsNodes) {
    const Queried nested(
        "graph { subgraph cluster_x { a } subgraph cluster_y { subgraph cluster_z { b } c } a -- b -- c -- a "
        "}",
        "nested.dot");
    const Clusters clusters = partBy({.where = "b or c"}, nested).document.graph.clusters;
    ASSERT_EQ(clusters.names.size(), 2);
    EXPECT_EQ(clusters.parent[clusters.ofNode[NodeId{0}]], clusters.ofNode[NodeId{1}]);

    Document grid{.graph = generate("complete", 6)};
    grid.drawing = layOut(grid.graph, {.name = "three-bends"});
    const Document part = partBy({.where = "not 2"}, Queried(grid)).document;
    EXPECT_EQ(part.graph.edgeCount(), 10);
    const Drawing drawing = part.drawing.value_or(Drawing());
    EXPECT_EQ(drawing.positions.at(2), grid.drawing.value_or(Drawing()).positions.at(3));
    EXPECT_FALSE(findOrthogonalFault(part.graph, drawing));
}

}  // namespace
}  // namespace orrery::test
