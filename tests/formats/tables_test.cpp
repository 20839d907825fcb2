#include <gmock/gmock.h>
#include <zlib.h>

#include "tests/formats/reading.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using namespace std::string_view_literals;
using testing::HasSubstr;

struct Reading {
    std::string_view text;
    std::string_view edges;
};

void expectReadings(std::initializer_list<Reading> readings) {
    for (const auto& [text, edges] : readings) {
        const std::string fault = refusal(text);
        EXPECT_EQ(fault == "accepted" ? edgesOf(parse(text)) : fault, edges) << text;
    }
}

std::string gzipped(std::string_view text) {
    const ScratchFolder folder;
    gzFile file = gzopen((folder / "packed").c_str(), "wb");
    gzwrite(file, text.data(), static_cast<unsigned>(text.size()));
    gzclose(file);
    return contentsOf(folder / "packed");
}

TEST(Table, ReadsEveryDialectAlike) {
    for (const std::string_view text : {"a b\nb c",
                                        "  a   b  \n\n b\tc\n",
                                        "a\tb\r\nb\tc\r\n",
                                        "a,b\rb,c\r",
                                        "a, b\nb, c\n",
                                        "a;b;\nb;c;\n;;\n",
                                        "a|b\nb|c\n",
                                        "\"a\",\"b\"\n\"b\",\"c\"\n",
                                        "'a','b'\n'b','c'\n",
                                        "a -> b\nb->c\n",
                                        "a\t\tb\nb\t\tc\n",
                                        "sep=:\na:b\nb:c\n",
                                        "# one\n% two\na b # three\n// four\nb c\n",
                                        "\xef\xbb\xbfSource,Target\na,b\nb,c\n",
                                        "TO;FROM\nb;a\nc;b\n",
                                        "My links\n\nfrom,to\na,b\nb,c\n",
                                        "Links, 2024,\n,,\nsrc,dst,w\na,b,1\nb,c,2\n",
                                        ",source,target\n0,a,b\n1,b,c\n",
                                        "id,Source ID,Target ID\n1,a,b\n2,b,c\n",
                                        "protein1 protein2 score\na b 1\nb c 2\n",
                                        "who,whom,times\na,b,1\nb,c,2\n",
                                        "source,target\na,b\nsource,target\nb,c\n",
                                        "| from | to |\n|---|---|\n| a | b |\n| b | c |\n",
                                        "```csv\na,b\nb,c\n```\n",
                                        "\x1b[32ma\x1b[0m b\nb c\n",
                                        "# target source\nb a\nc b\n",
                                        "from,to,n\na,b,1\nb,c,2\nTotal,,3\n",
                                        "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n",
                                        "Links of the team\na\tb\nb\tc\n",
                                        "a b likes\nb c knows\n# end\n"})
        expectReadings({{text, "a>b|b>c"}});
}

TEST(Table, KeepsNamesWhole) {
    expectReadings({
        {"New York\tSan José\nSan José\tLima\n", "New York>San José|San José>Lima"},
        {"Doe, J.\tRoe, R.\nRoe, R.\tPoe, E.\n", "Doe, J.>Roe, R.|Roe, R.>Poe, E."},
        {"\"a,1\",\"say \"\"b\"\"\"\n\"two\nlines\",5\" disk\n", "a,1>say \"b\"|two\nlines>5\" disk"},
        {"\"Big\" Al,b\nb,c\n", "\"Big\" Al>b|b>c"},
        {"7 07\n07 7.0\n", "7>07|07>7.0"},
        {"#cats,#pets\n#dogs,#pets\nann,#cats\n", "#cats>#pets|#dogs>#pets|ann>#cats"},
        {"NA,null\nnull,None\n", "NA>null|null>None"},
        {"http://a/x http://b/y\nhttp://c/x http://d/y\n", "http://a/x>http://b/y|http://c/x>http://d/y"},
        {"src/a.c,lib/b.h\nsrc/c.c,lib/b.h\n", "src/a.c>lib/b.h|src/c.c>lib/b.h"},
        {"e\u0301,b\nb,\u00e9\n", "é>b|b>é"},
        {"1 1\n1 2\n1 2\n", "1>1|1>2|1>2"},
    });
}

TEST(Table, DoesNotTakeAnEdgeForAHeader) {
    expectReadings({
        {"node1 node2\nnode3 node4\n", "node1>node2|node3>node4"},
        {"start end\nend stop\n", "start>end|end>stop"},
        {"u v\nv w\n", "u>v|v>w"},
        {"source a\na target\nsource target\n", "source>a|a>target|source>target"},
        {"root 1\nroot 2\n1 3\n", "root>1|root>2|1>3"},
        {"root 1\n1 2\n", "root>1|1>2"},
        {"CEO,Manager\nManager,Clerk\n", "CEO>Manager|Manager>Clerk"},
        {"1 2 5\n2 3 6\n3 1 7\n", "1>2|2>3|3>1"},
    });
}

TEST(Table, ReadsWeightsInEveryStyle) {
    for (const std::string_view text :
         {"a b 1.5\nb c 1250\n", "a b 1,5\nb c 1250\n", "from;to;Weight\na;b;1,5\nb;c;1.250\n",
          "from,to,value\na,b,\"1,5\"\nb,c,1 250\n", "from,to,count\na,b,15e-1\nb,c,\"1,250.0\"\n",
          "a b {'weight': 1.5, 'via': 'x, y'}\nb c {'weight': 1250}\n"})
        EXPECT_EQ(weightsOf(parse(text)), "#1.5|#1250") << text;
    EXPECT_EQ(weightsOf(parse("a b\nb c\nc d 2\nd e NA\n")), "||#2|");
    EXPECT_THAT(noticesOf(parse("from,to,weight\na,b,1\nb,c,heavy\n")), HasSubstr("'heavy'"));
}

TEST(Table, SaysHowItReadAnAmbiguousNumber) {
    constexpr std::string_view text = "from\tto\tweight\na\tb\t1,250\n";
    EXPECT_THAT(noticesOf(parse(text)), HasSubstr("'1,250' is read as 1250"));
    EXPECT_EQ(weightsOf(parse(text, {.table = {.decimalComma = true}})), "#1.25");
}

TEST(Table, KeepsCodesAsText) {
    EXPECT_EQ(valuesOf(parse("from,to,zip\na,b,01234\nb,c,99999\n").graph.edgeAttributes, "zip"),
              "01234|99999");
}

TEST(Table, IsUndirectedOnlyIfItSaysSo) {
    expectReadings({{"# Undirected graph\n1 2\n", "1-2"},
                    {"% sym unweighted\n1 2\n", "1-2"},
                    {"% bip unweighted\n1 1\n", "row 1-column 1"},
                    {"Source,Target,Type\na,b,Undirected\n", "a-b"}});
    EXPECT_EQ(edgesOf(parse("a b\n", {.directed = false})), "a-b");
}

TEST(Table, PointsFromParentToChild) {
    expectReadings({
        {"id,parent\nb,a\na,\n", "a>b"},
        {"parent,child\na,b\n", "a>b"},
        {"# child\tparent\t\nb\ta\t\n", "a>b"},
        {"Employee;Reports To\na;-\nb;a\n", "a>b"},
        {"No,Name,Supervisor\n1,a,NULL\n2,b,a\n", "a>b"},
        {"id,name,parent_id\n1,a,\n2,b,1.0\n", "1>2"},
        {"tax_id,parent_tax_id\n1,1\n2,1\n", "1>2"},
        {"name,start,end,manager\na,2001,2002,\nb,2003,2004,a\n", "a>b"},
    });
    const Document staff = open(samplePath("staff.csv"));
    EXPECT_EQ(edgesOf(staff), "1>2|1>3|3>4");
    EXPECT_EQ(rootsOf(staff), "1");
    EXPECT_EQ(labelsOf(staff), "Director|Head of Café|Head of Tools|Apprentice");
    EXPECT_EQ(valuesOf(staff.graph.nodeAttributes, "Team"), "Board|Sales|Workshop|Workshop");
}

TEST(Table, ReportsWhatItSkipsOrDoubts) {
    EXPECT_THAT(noticesOf(parse("Title\nfrom,to\na,b\n")), HasSubstr("1 title row"));
    EXPECT_THAT(noticesOf(parse("a,b\n#c,d\nb,e\n")), HasSubstr("input:2: skipped a line as a comment"));
    EXPECT_THAT(noticesOf(parse("a,b\nc\nb,e\n")), HasSubstr("input:2: read a row with one name"));
    EXPECT_THAT(noticesOf(parse("Oslo,b\nOSLO,c\n")), HasSubstr("'Oslo' and 'OSLO'"));
    EXPECT_THAT(noticesOf(parse("id,parent\na,\nb,z\n")), HasSubstr("does not list, such as 'z'"));
}

TEST(Table, FlagsOverrideEachGuess) {
    EXPECT_EQ(edgesOf(parse("from,to\na,b\n", {.table = {.header = false}})), "from>to|a>b");
    EXPECT_EQ(edgesOf(parse("x,y\na,b\n", {.table = {.header = true}})), "a>b");
    EXPECT_EQ(edgesOf(parse("x,y\nz,z\na,b\n", {.table = {.skipLines = 2}})), "a>b");
    EXPECT_EQ(edgesOf(parse("a,1:b,2\n", {.table = {.delimiter = ":"}})), "a,1>b,2");
    EXPECT_EQ(edgesOf(parse("#a,b\nb,c\n", {.table = {.comments = false}})), "#a>b|b>c");
    EXPECT_EQ(edgesOf(parse("p,q,r\na,b,c\n", {.table = {.source = "R", .target = "1"}})), "c>a");
    EXPECT_EQ(edgesOf(parse("b,a\na,\n", {.table = {.parent = "2"}})), "a>b");
    EXPECT_EQ(weightsOf(parse("from,to,weight,km\na,b,1,9\n", {.table = {.weight = "km"}})), "#9");
    EXPECT_EQ(edgesOf(parse("a b c\nb c\nd\n", {.format = "adjacency-list"})), "a>b|a>c|b>c");
    EXPECT_THROW(parse("from,to\na,b\n", {.table = {.source = "origin"}}), UsageError);
}

TEST(Table, ReadsRaggedRowsAsNeighbours) {
    expectReadings({{"1 2 3 4\n2 3\n3\n4 1\n", "1>2|1>3|1>4|2>3|4>1"}});
}

TEST(Table, ReadsAdjacencyMatrices) {
    expectReadings({
        {"0 1 0\n1 0 1\n0 1 0\n", "1-2|2-3"},
        {",a,b\na,0,1\nb,0,0\n", "a>b"},
        {"name;A;B\na;;x\nb;x;\n", "A-B"},
        {"a b c\na 0 1 0\nb 0 0 1\nc 0 0 0\n", "a>b|b>c"},
        {",0,1\n0,0,2\n1,2,0\n", "0-1"},
        {",p,q,r\na,1,0,0\nb,0,0,1\n", "a-p|b-r"},
        {",0,1\n0,5,6\n1,6,7\n2,7,8\n", "5>6|6>7|7>8"},
    });
    EXPECT_EQ(weightsOf(open(samplePath("matrix.csv"))), "#2.5|#1");
}

TEST(NodeTable, AddsLabelsAttributesPositionsAndLoneNodes) {
    const ScratchFolder folder;
    const auto nodes =
        folder.write("nodes.csv", "Label;Id;Colour;x;y\nTwo;2;red;0,5;1\nOne;1;#00F;2;3\nThree;3;;4;5\n");
    const Document document = parse("1 2\n", {.nodeTable = nodes});
    EXPECT_EQ(labelsOf(document), "One|Two|Three");
    EXPECT_EQ(valuesOf(document.graph.nodeAttributes, colorAttribute), "#0000ff|#ff0000|");
    EXPECT_EQ(positionsOf(document), "2,3,0|0.5,1,0|4,5,0");
    EXPECT_THAT(refusal("a b\n", {.nodeTable = nodes}), HasSubstr("nodes.csv: no row names a node"));
    EXPECT_THAT(refusal("Id,Label\n1,One\n"), HasSubstr("--nodes"));
}

TEST(Encoding, IsWorkedOutOrGiven) {
    expectReadings({{"\xff\xfe\xe9\0,\0b\0"sv, "é>b"},
                    {"\0\xe9\0,\0b\0\n"sv, "é>b"},
                    {"\xff\xfe\0\0\xe9\0\0\0,\0\0\0b\0\0\0"sv, "é>b"},
                    {"\xe9,\x80\n", "é>€"},
                    {"é,ü\n\xe9,b\n", "é>ü|é>b"},
                    {"a,b\0\nb,c\n"sv, "a>b|b>c"},
                    {"\xcc\xee\xf1\xea\xe2\xe0,\xcd\xee\xe2\xe3\xee\xf0\xee\xe4\n", "Москва>Новгород"}});
    EXPECT_THAT(noticesOf(parse("a,b\n\xe9,b\n")), HasSubstr("line 2 is not UTF-8"));
    EXPECT_EQ(edgesOf(parse("\xb3,b\n", {.encoding = "windows-1250"})), "ł>b");
    EXPECT_THAT(refusal("a,b\n\xe9,b\n", {.encoding = "utf-8"}), HasSubstr("input:2: not valid utf-8"));
    EXPECT_THROW(parse("a,b", {.encoding = "runes"}), UsageError);
}

TEST(Gzip, IsUnpackedWithinLimits) {
    const std::string packed = gzipped("a b\n");
    EXPECT_EQ(edgesOf(parse(packed + gzipped("b c\n"))), "a>b|b>c");
    EXPECT_THAT(refusal(packed.substr(0, packed.size() - 3)), HasSubstr("damaged or cut off"));
    std::string bomb;
    const std::string member = gzipped(std::string(1'000'000, '\n'));
    for (int copy = 0; copy < 100; ++copy) bomb += member;
    EXPECT_THAT(refusal(bomb), HasSubstr("unpack it with gunzip"));
}

}  // namespace
}  // namespace orrery::test
