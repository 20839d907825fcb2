#include <fstream>

#include <gmock/gmock.h>

#include "layouts3d/formats/write.hpp"
#include "layouts3d/graph/generators.hpp"
#include "tests/query/queried.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

std::string newickOf(const Graph& graph, NodeId root = noNode) {
    const ScratchFolder folder;
    writeDocument(folder / "tree.nwk", graph, {}, findHierarchy(graph, root).declared());
    std::ifstream file(folder / "tree.nwk");
    std::string line;
    std::getline(file, line);
    return line;
}

TEST(NewickWriter, GivesBackNamesLengthsAndSupports) {
    for (const char* text : {"((a:1.5,b:2e-07)95:0.25,(c,d)named[&support=0.5]:3)top;", "(,(,));",
                             "('a b','it''s','x_y','(p)','a:b;c,d','[e]','\"q\"',é)'2019-x y';",
                             "((a,b)2019[&named],(c)'1/2:x'[&named]);"})
        EXPECT_EQ(newickOf(Queried::parsed(text, "in.nwk").graph), text);
}

TEST(NewickWriter, AFolderNamedByANumberKeepsItsName) {
    const Graph graph = Queried::parsed("photos/2019/a.jpg\nphotos/2019/b.jpg\n", "list.paths").graph;
    const Queried again(newickOf(graph), "again.nwk");
    EXPECT_THAT(again.matching("children=2"), testing::ElementsAre("2019"));
}

TEST(NewickWriter, LengthsStayWithTheirBranchesUnderAnotherRoot) {
    const Graph graph = Queried::parsed("((a:1,b:2)x:3,c:4)top;", "in.nwk").graph;
    EXPECT_EQ(newickOf(graph, requireNode(graph, "x")), "((c:4)top:3,a:1,b:2)x;");
    EXPECT_EQ(newickOf(Queried::parsed("parent,child,length\nr,a,1.5\nr,b,2\n", "in.csv").graph),
              "(a:1.5,b:2)r;");
}

TEST(NewickWriter, TakesForestsAndAnyDepth) {
    EXPECT_EQ(newickOf(Queried::parsed("digraph { a -> b; c }", "in.dot").graph), "((b)a,c);");
    EXPECT_EQ(Queried(newickOf(generate("chain", 200'000), NodeId{0}), "deep.nwk").tree.height(), 199'999);
}

}  // namespace
}  // namespace orrery::test
