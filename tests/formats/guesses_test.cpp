#include <gmock/gmock.h>

#include "tests/formats/reading.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

TEST(Guess, LeavesEdgeListsAlone) {
    for (const std::string_view text :
         {"org.a.X org.a.Y\norg.a.Y org.b.Z\norg.a.X org.b.Z\n",
          "org.a.X,org.b.Y\norg.a.V,org.b.Z\norg.a.W,org.b.Z\n",
          "m x.org/a@v1\nm x.org/b@v1\nx.org/a@v1 x.org/b@v1\n",
          "10.0.0.1 10.0.0.2\n10.0.0.1 10.0.0.3\n10.0.0.3 10.0.0.2\n", "1.1 1.2\n1.2 1.3\n1.3 1.1\n",
          " 1 2\n 2 10\n10 1\n", "Ann;Room 1\nBo;Room 2\nCy;Room 1\n",
          "ann bo friend\nbo cy friend\ncy ann rival\n", "1 item 2\n2 tool 1\n1 2 3\n",
          "source,target,path\na,b,x/y\nb,c,x/z\nc,a,x/w\n",
          "from,to,country,city\na,b,X,x\nb,c,X,y\nc,a,Z,z\n",
          "+------+----+\n| from | to |\n+------+----+\n| a | b |\n| b | c |\n| c | a |\n+------+----+\n"}) {
        const Document document = parse(text);
        EXPECT_EQ(document.format, "table") << text;
        EXPECT_EQ(document.graph.edgeCount(), 3U) << text;
    }
}

TEST(Guess, SaysWhatItAssumedAndNamesOtherReadings) {
    EXPECT_EQ(noticesOf(parse("a r b\nb r c\n")),
              "input: read as subject, relation and object; --format table reads it as edges from the first "
              "column to the second");
    EXPECT_EQ(noticesOf(parse("a r b\nb r c\n", {.format = "triples"})), "");
    EXPECT_EQ(noticesOf(parse("a b\nb c\nc a\n")), "");
    EXPECT_EQ(noticesOf(parse("d/a\nd/b\n")), "");
}

TEST(Guess, IsCheckedAgainstItsResult) {
    EXPECT_THAT(refusal("a\t12.5%\nb\t40%\nc\t47.5%\n"), HasSubstr("input:3: column 2 holds measurements"));
    EXPECT_THAT(refusal("a\t|\n b\t|\nc\t|\n", {.table = {.delimiter = "tab"}}),
                HasSubstr("only separators"));
    EXPECT_EQ(edgesOf(parse("a\t1.5\nb\t2.5\n", {.format = "table"})), "a>1.5|b>2.5");
    EXPECT_EQ(edgesOf(parse("person,friend\nann,bo\nbo,cy\n")), "ann>bo|bo>cy");
    EXPECT_THAT(noticesOf(parse("wer,wen\nann,bo\nbo,cy\ncy,ann\n")), HasSubstr("'wer' and 'wen' as nodes"));
    EXPECT_THAT(noticesOf(parse("e1,x1,ann,bo\ne2,x2,bo,cy\ne3,x3,cy,ann\n")),
                AllOf(HasSubstr("share no value"), HasSubstr("--source 3 --target 4 reads it as edges")));
}

TEST(Guess, SuggestsOnlyFlagsThatWork) {
    EXPECT_THAT(refusal("a,\nb,a\nc,a\n"), HasSubstr("--parent 2 --child 1 reads it as a tree"));
    EXPECT_EQ(edgesOf(parse("a,\nb,a\nc,a\n", {.table = {.parent = "2", .child = "1"}})), "a>b|a>c");
    EXPECT_THAT(refusal("a b\nb c\nc d e\nd e\n"), HasSubstr("--format adjacency-list"));
    EXPECT_THAT(refusal("a:b\nc:d\ne:f\n"), HasSubstr("--delimiter ':'"));
    for (const std::string_view text :
         {"apples\npears\nplums\n", "from,to\na,b\nc,\n", "<svg/>", "phylum,class,order\n"})
        EXPECT_THAT(refusal(text), AllOf(Not("accepted"), Not(HasSubstr("--")))) << text;
}

TEST(Guess, KnowsCommitsAndTuples) {
    EXPECT_EQ(edgesOf(parse("d4d4d4d b2b2b2b c3c3c3c\nc3c3c3c b2b2b2b\nb2b2b2b \n")),
              "d4d4d4d>b2b2b2b|d4d4d4d>c3c3c3c|c3c3c3c>b2b2b2b");
    const Document grid = parse("(0, 0) (0, 1) 1.5\n(0, 1) (1, 1) 2\n");
    EXPECT_EQ(edgesOf(grid) + weightsOf(grid), "(0, 0)>(0, 1)|(0, 1)>(1, 1)#1.5|#2");
}

TEST(Guess, NamesWhatStandsInForAFile) {
    constexpr std::string_view pointer =
        "version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 12\n";
    for (const std::string_view name : {"a.csv", "a.glb"})
        EXPECT_THAT(refusal(pointer, {}, name), HasSubstr("Git LFS"));
    EXPECT_THAT(refusal("<!DOCTYPE html>\n<html><meta x></html>", {}, "a.graphml"), HasSubstr("a web page"));
}

TEST(Table, TakesABackslashAsTextWhereRfc4180Can) {
    EXPECT_EQ(idsOf(parse(R"(source,target
"a\""",b
" x",x
"C:\dir\",y
"p\"",q",r
"say \"hi\"",z
)")),
              R"(a\"|b| x|x|C:\dir\|y|p\",q|r|say "hi"|z)");
}

TEST(Table, HasNoNodeForARowOfTotals) {
    EXPECT_EQ(idsOf(parse("from,to,n\n1,2,5\n2,3,6\nTotal,2,11\n")), "1|2|3");
    EXPECT_EQ(idsOf(parse("id,parent,n\na,,1\nb,a,2\nGrand total,,3\n")), "a|b");
    EXPECT_EQ(edgesOf(parse("id,parent,n\nTotal,,3\na,Total,3\n")), "Total>a");
    EXPECT_EQ(edgesOf(parse("id,parent,n\na,Total,3\nTotal,,3\n")), "Total>a");
    EXPECT_EQ(edgesOf(parse("x,a,b,Total\na,0,1,1\nb,0,0,0\nTotal,0,1,1\n")), "a>b");
}

TEST(Table, NamesTheCellThatTurnsAColumnIntoText) {
    EXPECT_THAT(noticesOf(parse("from,to,km\na,b,1\nb,c,12 km\nc,d,NA\nd,e,3\n")),
                HasSubstr("kept 'km' as text, because line 3 has '12 km'"));
    EXPECT_THAT(noticesOf(parse("graph { a [m=1]; b [m=2]; c [m=x] }")), HasSubstr("the node 'c' has 'x'"));
    EXPECT_EQ(noticesOf(parse("from,to,note\na,b,1\nb,c,x\nc,d,y\n")), "");
}

TEST(NodeTable, FindsAnAllTextHeaderAndTakesNoLabelsFromIt) {
    const ScratchFolder folder;
    const auto nodes = folder.write("meta.tsv", "strain\tvirus\tcountry\na\tzika\tPeru\nb\tzika\tChile\n");
    const Document tree = parse("(a,b)r;", {.nodeTable = nodes});
    EXPECT_EQ(labelsOf(tree) + nodeValuesOf(tree, "country"), "r|a|b|Peru|Chile");
    const Document bare = parse("(a,b)r;", {.nodeTable = nodes, .table = {.header = false}});
    EXPECT_EQ(labelsOf(bare), "r|a|b|strain");
    EXPECT_THAT(noticesOf(bare), HasSubstr("--label 2"));
    EXPECT_EQ(nodeValuesOf(parse("(a,b)r;", {.nodeTable = folder.write("n.csv", "a,1\nb,2\n"),
                                             .table = {.header = true}}),
                           "1"),
              "||#2");
}

TEST(NodeTable, KeepsItsHeaderIfTheFlagIsMeantForTheEdges) {
    const ScratchFolder folder;
    const auto nodes = folder.write("nodes.csv", "Id,Label\na,Ann\nb,Bo\nTotal,2\n");
    EXPECT_EQ(labelsOf(parse("a,b\n", {.nodeTable = nodes, .table = {.header = false}})), "Ann|Bo");
}

TEST(Encoding, TellsShortEastAsianFiles) {
    EXPECT_EQ(edgesOf(parse("\xb1\xb1\xbe\xa9,\xc9\xcf\xba\xa3\n")), "北京>上海");
    EXPECT_EQ(edgesOf(parse("\x93\x8c\x8b\x9e,\x91\xe5\x8d\xe3\n")), "東京>大阪");
    const Document korean = parse("\xbc\xad\xbf\xef,\xba\xce\xbb\xea\n");
    EXPECT_EQ(edgesOf(korean), "서울>부산");
    EXPECT_THAT(noticesOf(korean), HasSubstr("--encoding GB18030"));
    EXPECT_EQ(edgesOf(parse("\xc4rzte,\x93Ost\x94\n")), "Ärzte>“Ost”");
}

}  // namespace
}  // namespace orrery::test
