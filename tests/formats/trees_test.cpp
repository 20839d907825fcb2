#include <gmock/gmock.h>
#include <unistd.h>

#include "tests/formats/reading.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;
using testing::HasSubstr;

std::string sizesOf(const Document& document) {
    return valuesOf(document.graph.nodeAttributes, bytesAttribute);
}

TEST(Directory, SumsSizesAndDoesNotFollowLinks) {
    const ScratchFolder folder;
    folder.write("top/b/deep", "123");
    folder.write("top/a\xff", "12345");
    fs::create_directory_symlink("..", folder / "top/b/loop");
    const Document document = open(folder / "top/");
    EXPECT_EQ(labelsOf(document), "top|aÿ|b|deep|loop");
    EXPECT_EQ(sizesOf(document), "#8|#5|#3|#3|#0");
    EXPECT_EQ(document.graph.id(NodeId{3}), (folder / "top/b/deep").string());
    EXPECT_EQ(rootsOf(document), (folder / "top").string());
}

TEST(Directory, SurvivesAnUnreadableFolder) {
    const ScratchFolder folder;
    folder.write("locked/secret", "");
    fs::permissions(folder.path(), fs::perms::all);
    fs::permissions(folder / "locked", fs::perms::none);
    // Permissions do not bind root, which therefore reads as the user "nobody" for a moment.
    const uid_t self = geteuid();
    if (self == 0 && seteuid(65534) != 0) GTEST_SKIP() << "cannot give up root";
    const Document document = open(folder.path());
    ASSERT_EQ(seteuid(self), 0);
    fs::permissions(folder / "locked", fs::perms::owner_all);
    EXPECT_EQ(document.graph.nodeCount(), 2U);
    EXPECT_THAT(noticesOf(document), HasSubstr("locked: Permission denied"));
}

TEST(Paths, GiveANodeForEachPrefix) {
    EXPECT_EQ(edgesOf(parse(".\n./a\n./a/b c\n")), ".>./a|./a>./a/b c");
    EXPECT_EQ(edgesOf(parse("a/b/\na//c\na/b\n")), "a>a/b|a>a/c");
    EXPECT_EQ(edgesOf(parse("/usr/bin\n/etc\n")), "/usr>/usr/bin|/>/usr|/>/etc");
    EXPECT_EQ(edgesOf(parse("./a\0./two\nlines\0"sv)), ".>./a|.>./two\nlines");
    EXPECT_EQ(edgesOf(parse("a.txt\nb.txt\nLICENSE\n")), ".>a.txt|.>b.txt|.>LICENSE");
    EXPECT_EQ(labelsOf(parse("C:\\Program Files\\a.exe\r\nC:\\Program Files\\b.exe\r\n")),
              "C:|Program Files|a.exe|b.exe");
    EXPECT_EQ(idsOf(parse(R"(\\host\share\a)")), R"(\\host|\\host\share|\\host\share\a)");
    EXPECT_EQ(labelsOf(parse("My Music/a.mp3\nMy Music/b.mp3\n")), "My Music|a.mp3|b.mp3");
    EXPECT_EQ(labelsOf(parse("\"d/caf\\303\\251 \\\"x\\\"\"\nd/e\n")), "d|café \"x\"|e");
    EXPECT_EQ(rootsOf(open(samplePath("files.txt"))), ".");
}

TEST(Paths, TakeSizesFromDuAndFind) {
    const Document usage = open(samplePath("usage.du"));
    EXPECT_EQ(labelsOf(usage), ".|src|café|docs");
    EXPECT_EQ(sizesOf(usage), "#28672|#20480|#8192|#4096");
    EXPECT_EQ(sizesOf(parse("1,5K\t./a\n2.0M\t.\n2.0M\ttotal\n")), "#2097152|#1536");
    EXPECT_EQ(sizesOf(parse("123\td/a\n4219\td\n")), "#4219|#123");
    EXPECT_EQ(sizesOf(parse("4096 d\n10 d/a\n20 d/b c\n")), "#4126|#10|#20");
    EXPECT_EQ(sizesOf(parse("3\td/a\n5\td\n", {.sizeUnit = 512})), "#2560|#1536");
    EXPECT_EQ(sizesOf(parse("4\ta\n8\tb\n12\tc\n")), "#4096|#8192|#12288|#24576");
    EXPECT_EQ(labelsOf(parse("4.0K\tdocs\n12M\tsrc\n")), "docs|src|.");
}

TEST(Newick, KeepsNamesLengthsAndTags) {
    const Document document = open(samplePath("moons.nwk"));
    EXPECT_EQ(labelsOf(document), "Moons|Galilean|Io|Europa (II)||Titan|Rhéa");
    EXPECT_EQ(rootsOf(document), "Moons");
    EXPECT_EQ(valuesOf(document.graph.nodeAttributes, "length"), "|#2|#0.5|#1.25|#0.1|#1|#2");
    EXPECT_EQ(valuesOf(document.graph.nodeAttributes, "support"), "||||#95||");
    EXPECT_EQ(valuesOf(document.graph.nodeAttributes, "S"), "|Jupiter|||||");
}

TEST(Newick, ReadsItsVariants) {
    EXPECT_EQ(labelsOf(parse("(a,a,,'it''s',two words)a;")), "a|a|a||it's|two words");
    EXPECT_EQ(valuesOf(parse("(a[&r={1,2},n=3]:1,b);").graph.nodeAttributes, "n"), "|#3|");
    EXPECT_THAT(noticesOf(parse("(a,b);\n(c,d);\n")), HasSubstr("several trees"));
    EXPECT_EQ(
        labelsOf(parse("#NEXUS\nbegin trees;\n translate 1 Io,\n 2 'Europa';\n tree t = [&U] (1,2);\nend;")),
        "|Io|Europa");
}

TEST(Trees, OpenAtGreatDepth) {
    constexpr std::size_t depth = 100'000;
    EXPECT_EQ(parse(repeat("(", depth) + "a" + repeat(")", depth) + ";").graph.edgeCount(), depth);
    EXPECT_EQ(
        parse(repeat(R"({"name":"n","children":[)", depth) + "{}" + repeat("]}", depth)).graph.edgeCount(),
        depth);
    EXPECT_THAT(refusal(repeat("a/", 3000)), HasSubstr("deeper than the limit"));
    EXPECT_THAT(refusal(repeat("[", 4'000'002)), HasSubstr("deeper than the limit"));
}

TEST(Json, ReadsNestedChildren) {
    const Document document = open(samplePath("nested.json"));
    EXPECT_EQ(edgesOf(document), "Sun>Earth|Earth>Moon|Sun>Vénus");
    EXPECT_EQ(valuesOf(document.graph.nodeAttributes, "mass"), "|#1|#0.0123|#0.815");
    EXPECT_EQ(valuesOf(document.graph.nodeAttributes, "tags"), "|||hot, bright");
    EXPECT_EQ(edgesOf(parse(R"({"tree": {"children": ["b", {"name": "b"}], "name": "a"}})")), "a>b|a>b#2");
    EXPECT_EQ(rootsOf(parse(R"([{"name": "a", "children": [{"name": "b"}]}, {"name": "c"}])")), "a|c");
    EXPECT_EQ(edgesOf(parse(R"({"a": {"b": {}, "c": ["d"]}})")), "a>b|a>c|c>d");
    EXPECT_EQ(sizesOf(open(samplePath("ncdu.json"))), "#123|#100|#23|#23");
}

TEST(Json, ReadsEveryShapeOfTheSameGraph) {
    for (
        const std::string_view text : {
            R"({"links": [{"source": "a", "target": "b"}], "nodes": [{"id": "a"}, {"id": "b"}]})",
            R"({"nodes": [{"name": "b"}, {"name": "a"}], "links": [{"source": 1, "target": 0}]})",
            R"({"nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"source": 0, "target": 1, "w": NaN},]} // end)",
            R"({"nodes": ["a", "b"], "edges": [["a", "b"]]})",
            R"({"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"from": "a", "to": "b"}]}})",
            R"({"directed": true, "nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b"}], []]})",
            R"([{"source": {"id": "a"}, "target": {"id": "b"}}])",
            R"([["a", "b"]])",
            R"({"a": ["b"], "b": []})",
            R"({"a": {"b": {"weight": 2}}, "b": {}})",
            R"([{"id": "b", "parent": "a"}, {"id": "a", "parent": null}])",
            "{\"id\": \"a\"}\n{\"id\": \"b\", \"parentId\": \"a\"}\n",
            R"([{"data": {"source": "a", "target": "b"}}, {"data": {"id": "a"}}, {"data": {"id": "b"}}])",
        })
        EXPECT_EQ(edgesOf(parse(text)), "a>b") << text;
}

TEST(Json, PrefersIdsToPositionsAndKeepsTheirSpelling) {
    EXPECT_EQ(edgesOf(parse(R"({"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 0, "target": 1}]})")),
              "0>1");
    EXPECT_EQ(edgesOf(parse("[[123456789012345678901, 2]]")), "123456789012345678901>2");
}

TEST(Json, ReadsASquareArrayAsAMatrix) {
    EXPECT_EQ(edgesOf(parse("[[0, 2, 0], [0, 0, 1], [0, 0, 0]]")), "0>1|1>2");
}

TEST(Json, KeepsLabelsColoursGroupsAndPositions) {
    const Document plain = open(samplePath("node_link.json"));
    EXPECT_EQ(edgesOf(plain), "a-b|b-c");
    EXPECT_EQ(labelsOf(plain), "Genève|b|c");
    EXPECT_EQ(weightsOf(plain), "#2.5|#1");
    EXPECT_EQ(valuesOf(plain.graph.nodeAttributes, colorAttribute), "|#008080|");
    const Document compound = open(samplePath("cytoscape.json"));
    EXPECT_EQ(clustersOf(compound), "Group|Group|");
    EXPECT_EQ(positionsOf(compound), "5,-5,0|0,-10,0|40,-20,0");
}

TEST(Positions, AreIgnoredIfPartialOrAllTheSame) {
    for (const std::string_view text : {R"({"nodes": [{"id": 1, "x": 1, "y": 2}, {"id": 2}], "links": []})",
                                        "*Vertices 2\n1 a 0 0\n2 b 0 0\n*Arcs\n"}) {
        EXPECT_EQ(positionsOf(parse(text)), "absent");
        EXPECT_THAT(noticesOf(parse(text)), HasSubstr("ignored the positions"));
    }
}

TEST(Positions, GetRadiiThatSuitTheirScale) {
    const Drawing drawing =
        parse(
            R"({"nodes": [{"id": 1, "x": 0, "y": 0, "radius": 20}, {"id": 2, "x": 0.1, "y": 0, "radius": 40}],
                                      "links": [[1, 2]]})")
            .drawing.value_or(Drawing());
    ASSERT_EQ(drawing.radii.size(), 2U);
    EXPECT_EQ(drawing.layout.name, "");
    EXPECT_FLOAT_EQ(drawing.radii.back(), 2 * drawing.radii.front());
    EXPECT_LT(drawing.radii.front() + drawing.radii.back(), 0.1);
}

}  // namespace
}  // namespace orrery::test
