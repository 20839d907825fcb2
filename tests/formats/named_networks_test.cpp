#include <gmock/gmock.h>

#include "tests/formats/reading.hpp"

namespace orrery::test {
namespace {

using namespace std::string_view_literals;
using testing::HasSubstr;

TEST(Triples, LabelEdgesWithTheirRelation) {
    for (const std::string_view text : {"cat\tis_a\tmammal\ncat\teats\tmouse\nmouse\tis_a\tmammal\n",
                                        "cat is_a mammal\ncat eats mouse\nmouse is_a mammal\n"}) {
        const Document facts = parse(text);
        EXPECT_EQ(edgesOf(facts), "cat>mammal|cat>mouse|mouse>mammal");
        EXPECT_EQ(edgeValuesOf(facts, "label"), "is_a|eats|is_a");
        EXPECT_EQ(edgesOf(parse(text, {.relations = "eats"})), "cat>mouse");
    }
    EXPECT_EQ(edgesOf(parse("head,relation,tail\na,r,b\n")), "a>b");
    EXPECT_EQ(edgesOf(parse("entity1,rel,entity2\na,r,b\n")), "a>b");
    EXPECT_EQ(edgesOf(parse("1 _above 2\n3 _above 4\n")), "1>2|3>4");
    EXPECT_EQ(edgesOf(parse("a => b\nb => c\n")), "a>b|b>c");
}

TEST(Sif, HasSeveralTargetsAndLoneNodes) {
    const Document genes = open(samplePath("genes.sif"));
    EXPECT_EQ(edgesOf(genes), "gene A>B|gene A>C|B>C");
    EXPECT_EQ(idsOf(genes), "gene A|B|C|D");
    EXPECT_EQ(edgeValuesOf(genes, "label"), "pd|pd|pp");
    EXPECT_EQ(idsOf(parse("A\tpd\tB\nB\tpd\tC\nD\t\t\n")), "A|B|C|D");
}

TEST(Rdf, MakesEdgesOfResourcesAndAttributesOfLiterals) {
    const Document zoo = open(samplePath("zoo.ttl"));
    EXPECT_EQ(labelsOf(zoo), "Cat|mammal|_:b1|stone");
    EXPECT_EQ(edgeValuesOf(zoo, "label"), "subClassOf|eats");
    EXPECT_EQ(nodeValuesOf(zoo, "legs"), "#4||#2|#0");
    EXPECT_EQ(labelsOf(open(samplePath("zoo.ttl"), {.relations = "subClassOf"})), "Cat|mammal");
    EXPECT_EQ(edgesOf(parse("<x:a> <x:p> <x:b> .\n")), "x:a>x:b");
    EXPECT_EQ(edgesOf(parse("<x:a> <x:p> <x:b> <x:g> .\n")), "x:a>x:b");
    EXPECT_THAT(refusal("<x:a> <x:p> <x:b> .\n<x:a> <x:p> \"open .\n"), HasSubstr("input:2: invalid RDF"));
    for (const std::string_view opening : {"[ <x:p> ", "( "}) {
        EXPECT_THAT(refusal("@base <x:> . <x:a> <x:p> " + repeat(opening, 100'000)),
                    HasSubstr("deeper than the limit"));
    }
    EXPECT_EQ(parse("@base <x:> . " + repeat("<x:a> <x:p> [ <x:p> ( [] <x:b> ) ], [], () .", 300))
                  .graph.edgeCount(),
              2400U);
}

TEST(Mermaid, ReadsShapesLinksSubgraphsAndClasses) {
    const Document order = open(samplePath("order.mmd"));
    EXPECT_EQ(edgesOf(order), "start>check|check>pack|check>ship-it|check>start");
    EXPECT_EQ(labelsOf(order), "Start|Paid \"in full\"?|Pack it|ship-it");
    EXPECT_EQ(edgeValuesOf(order, "label"), "|yes|yes|no");
    EXPECT_EQ(clustersOf(order), "||Ware house|Ware house");
    EXPECT_EQ(nodeValuesOf(order, "color"), "||#ff0000|");
}

TEST(Mermaid, ReadsEveryWayToWriteAnArrow) {
    for (const std::string_view line :
         {"a-->b", "a ----> b", "a==>b", "a-.->b", "a -. x .-> b", "a == x ==> b", "a--x b", "a --o b",
          "b <--- a", "a -- \"x -- y\" --> b", "a>x] --> b{{y}}", "a[/x\\] --> b(((y)))",
          "a@{ shape: rect, label: \"x}\" } e1@--> b\ne1@{ animate: true }", "a -->\n b %% x",
          "a[f(x)] -->|\"|\"| b\nclick a call f()\nstyle a fill:red"})
        EXPECT_EQ(edgesOf(parse("graph TD;" + std::string(line))), "a>b") << line;
    EXPECT_EQ(edgesOf(parse("# Plan\n\n```mermaid\npie\n```\n```mermaid\nflowchart\n a --- b\n```\nMore.\n")),
              "a-b");
    EXPECT_THAT(refusal("graph TD\na --> b\nb ? c"), HasSubstr("input:3: expected a link"));
}

TEST(SmallFormats, KeepLabelsWeightsAndDirection) {
    const Document gdf = open(samplePath("pair.gdf"));
    EXPECT_EQ(edgesOf(gdf) + weightsOf(gdf) + nodeValuesOf(gdf, "color"), "a>b#1.5#ff0010|");
    EXPECT_EQ(labelsOf(gdf), "Mill, old|Ann's farm");
    const Document tgf = parse("10 Old mill\n4 Farm\n#\n10 4 dirt road\n");
    EXPECT_EQ(labelsOf(tgf) + "|" + edgeValuesOf(tgf, "label"), "Old mill|Farm|dirt road");
    const Document roads = open(samplePath("roads.gr"));
    EXPECT_EQ(edgesOf(roads) + weightsOf(roads), "1>2|3>1#70|#90");
    EXPECT_EQ(edgesOf(parse("c square\np edge 3 1\ne 1 2\n")), "1-2");
    EXPECT_THAT(refusal("p edge 2 1\ne 1 3\n"), HasSubstr("input:2: expected a node from 1 to 2"));
    const Document path = open(samplePath("path.metis"));
    EXPECT_EQ(edgesOf(path) + weightsOf(path) + nodeValuesOf(path, "weight"), "1-2|2-3#7|#8#5|#6|#7|#8");
    EXPECT_EQ(idsOf(parse("4 2\n2\n1 4\n\n2\n")), "1|2|3|4");
}

TEST(Graph6, ReadsAllThreeKinds) {
    EXPECT_EQ(edgesOf(open(samplePath("five.g6"))), "0-2|1-3|0-4|3-4");
    EXPECT_EQ(edgesOf(parse(":Fa@x^\n")), "0-1|0-2|1-2|5-6");
    EXPECT_EQ(edgesOf(parse("&DI?AO?\n")), "0>2|0>4|3>1|3>4");
    EXPECT_EQ(edgesOf(parse(">>graph6<<A?\nA_\n", {.pick = "2"})), "0-1");
    EXPECT_EQ(parse("~?@?" + std::string(336, '~')).graph.edgeCount(), 64U * 63 / 2);
}

TEST(Cytoscape, ReadsXgmmlAndBothVersionsOfCx) {
    const Document xgmml = open(samplePath("pair.xgmml"));
    EXPECT_EQ(edgesOf(xgmml) + labelsOf(xgmml) + positionsOf(xgmml), "1>2Mill|Farm1,-2,0|3,-4,0");
    EXPECT_EQ(nodeValuesOf(xgmml, "mass") + edgeValuesOf(xgmml, "interaction"), "#2|road");
    const Document cx = open(samplePath("pair.cx"));
    EXPECT_EQ(edgesOf(cx) + labelsOf(cx) + positionsOf(cx), "0>1A|B1,-2,0|3,-4,0");
    EXPECT_EQ(nodeValuesOf(cx, "mass") + edgeValuesOf(cx, "interaction") + edgeValuesOf(cx, "cited"),
              "|#2.5bindsx, y");
    const Document cx2 = parse(
        R"([{"CXVersion": "2.0"}, {"attributeDeclarations": [{"nodes": {"name": {"a": "n"}, "k": {"v": 7}}}]},
        {"nodes": [{"id": 0, "v": {"n": "A"}}, {"id": 1, "v": {"n": "B", "k": 1}}]}, {"edges": [{"id": 0, "s": 1, "t": 0}]}])");
    EXPECT_EQ(edgesOf(cx2) + labelsOf(cx2) + nodeValuesOf(cx2, "k"), "1>0A|B#7|#1");
}

TEST(Tulip, ReadsRangesAndProperties) {
    const Document pair = open(samplePath("pair.tlp"));
    EXPECT_EQ(edgesOf(pair) + labelsOf(pair), "0>5a \"b\" (c)|1|5");
    EXPECT_EQ(positionsOf(pair) + " " + bendsOf(pair), "0,0,0|1,2,3|4,5,6 1,1,0|2,2,0");
    EXPECT_EQ(nodeValuesOf(pair, "mass") + nodeValuesOf(pair, "color"), "#1|#1|#2.5||#ff0010");
    EXPECT_THAT(refusal("(tlp \"2.3\" (nodes 0..99999999999))"), HasSubstr("announces"));
}

TEST(Npm, ResolvesDependenciesAsNodeDoes) {
    const Document lock = open(samplePath("npm-lock.json"));
    EXPECT_EQ(edgesOf(lock),
              "app>node_modules/@s/a|app>node_modules/b|app>node_modules/w|node_modules/@s/a>node_modules/@s/"
              "a/node_modules/b|"
              "node_modules/w>lib/w|lib/w>node_modules/b");
    EXPECT_EQ(labelsOf(lock), "app|@s/a|b|b|w|w");
    EXPECT_EQ(edgeValuesOf(lock, "kind"), "runtime|runtime|dev|runtime|link|runtime");
    EXPECT_EQ(labelsOf(open(samplePath("npm-lock.json"), {.format = "json"})).substr(0, 24),
              "app|name|lockfileVersion");
    EXPECT_EQ(
        edgesOf(parse(
            R"({"name": "app", "lockfileVersion": 1, "requires": true, "dependencies": {"b": {"version": "1"},
        "a": {"version": "1", "requires": {"b": "1", "c": "1"}, "dependencies": {"c": {"version": "1"}}}}})")),
        "node_modules/a>node_modules/b|node_modules/a>node_modules/a/node_modules/c|app>node_modules/a");
    EXPECT_EQ(edgesOf(parse(R"({"name": "app", "dependencies": {"b": {"version": "2"}, "gone": {},
        "a": {"version": "1", "dependencies": {"b": {"version": "2"}}}}})")),
              "app>b@2|app>a@1|a@1>b@2");
}

TEST(LockFiles, TellVersionsApart) {
    EXPECT_EQ(edgesOf(open(samplePath("Cargo.lock"))),
              "app 0.1.0>log 0.4.2|app 0.1.0>net 1.0.0|net 1.0.0>log 0.3.9");
    for (const std::string_view needs :
         {"[package.dependencies]\nB_c = \"*\"\n", "dependencies = [{ name = \"b-c\" }]\n"})
        EXPECT_EQ(
            edgesOf(parse(
                "[[package]]\nname = \"b-c\"\nversion = \"2\"\n[[package]]\nname = \"a\"\nversion = \"1\"\n" +
                std::string(needs))),
            "a 1>b-c 2");
}

TEST(BillsOfMaterials, PointAtWhatIsNeeded) {
    for (const std::string_view name : {"bill.cdx.json", "bill.cdx.xml"}) {
        const Document bill = open(samplePath(name));
        EXPECT_EQ(treeOf(bill), "app(net(tls))");
        EXPECT_EQ(nodeValuesOf(bill, "version") + clustersOf(bill), "|1.10||net|net");
    }
    const Document spdx = open(samplePath("bill.spdx.json"));
    EXPECT_EQ(edgesOf(spdx) + edgeValuesOf(spdx, "relation"), "D>A|A>BDESCRIBES|DEPENDS_ON");
    EXPECT_EQ(edgesOf(parse(R"({"@context": "https://spdx.org/rdf/3.0.1/spdx-context.jsonld", "@graph": [
        {"type": "software_Package", "spdxId": "a"}, {"type": "software_Package", "spdxId": "b"},
        {"type": "Relationship", "from": "a", "relationshipType": "dependsOn", "to": ["b"]}]})")),
              "a>b");
}

TEST(Dot, ResolvesColoursAndEscapesAsGraphvizDoes) {
    const Document named = parse(
        R"(digraph G { a [color=green]; b [color=red4 label="&alpha; &rarr; \G"]; c [color=navyblue] })");
    EXPECT_EQ(nodeValuesOf(named, "color"), "#00ff00|#8b0000|#000080");
    EXPECT_EQ(labelsOf(named), "a|α → G|c");
    const Document schemed =
        parse(R"(digraph { node [colorscheme=set19]; a [fillcolor=1]; b [fillcolor="/blues9/7"];
        c [color=white]; d [color=transparent]; a -> b [dir=back label="\T to \H" headlabel=h] })");
    EXPECT_EQ(nodeValuesOf(schemed, "color"), "#e41a1c|#2171b5|#ffffff|");
    EXPECT_EQ(edgesOf(schemed) + edgeValuesOf(schemed, "label") + edgeValuesOf(schemed, "taillabel"),
              "b>aa to bh");
}

TEST(Values, FollowTheirFormatsRules) {
    EXPECT_EQ(nodeValuesOf(
                  parse("*Vertices 3\n1 a ic RGB(1,0.8,0)\n2 b ic RGBFF0010\n3 c ic CMYK(1,0,0,0)\n*Arcs\n"),
                  "color"),
              "#ffcc00|#ff0010|#00ffff");
    EXPECT_EQ(
        labelsOf(parse("graph [\nnode [ id 1 label \"C:\\\" size 3 ]\nnode [ id 2 label \"D:\\\" x \"y\" ]\n"
                       "node [ id 3 label \"a \\\"b\\\" c\" ] ]")),
        "C:\\|D:\\|a \"b\" c");
    EXPECT_EQ(weightsOf(parse("%%MatrixMarket matrix array complex hermitian\n2 2\n1 0\n0 3\n1 0\n")), "#3");
}

TEST(Ply, ReadsEdgesWithoutFaces) {
    constexpr std::string_view elements =
        "element vertex 2\nproperty float x\nproperty short y\nproperty uchar red\n"
        "element edge 1\nproperty uchar vertex1\nproperty uchar vertex2\nend_header\n";
    for (const auto& [format, body] :
         {std::pair("ascii"sv, "1 -2 255\n0 0 0\n1 0\n"sv),
          std::pair("binary_big_endian"sv, "\x3f\x80\0\0\xff\xfe\xff\0\0\0\0\0\0\0\1\0"sv)}) {
        const Document wires =
            parse(std::string("ply\nformat ").append(format).append(" 1.0\n").append(elements).append(body));
        EXPECT_EQ(edgesOf(wires) + " " + positionsOf(wires) + nodeValuesOf(wires, "color"),
                  "1-0 1,-2,0|0,0,0#ff0000|#000000");
    }
}

TEST(Gltf, HasLinearVertexColours) {
    // Three vertices, whose coordinates serve as their colours too: (0.5, 0, 0), (0, 1, 0) and (0, 0, 0).
    const Document triangle =
        parse(R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "COLOR_0": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"byteLength": 36,
        "uri": "data:application/octet-stream;base64,AAAAPwAAAAAAAAAAAAAAAAAAgD8AAAAAAAAAAAAAAAAAAAAA"}]})");
    EXPECT_EQ(nodeValuesOf(triangle, "color"), "#bc0000|#00ff00|#000000");
}

}  // namespace
}  // namespace orrery::test
