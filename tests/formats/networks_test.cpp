#include <thread>

#include <gmock/gmock.h>

#include "tests/formats/reading.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using testing::HasSubstr;

std::string colorsOf(const Document& document) {
    return valuesOf(document.graph.nodeAttributes, colorAttribute);
}

TEST(Dot, ReadsLabelsAsPlainTextAndNestsClusters) {
    const Document document = open(samplePath("shapes.gv"));
    EXPECT_EQ(edgesOf(document), "a>b|b>c|b>%d");
    EXPECT_EQ(labelsOf(document), "Genève a|left | mid | right>|Zürich a < b|%d");
    EXPECT_EQ(clustersOf(document), "Outer|Outer/cluster_inner||");
    EXPECT_EQ(colorsOf(document), "#008080|||");
    EXPECT_EQ(weightsOf(document), "#2.5||");
}

TEST(Dot, ReadsCharsetsPositionsAndOnlyTheFirstGraph) {
    EXPECT_EQ(idsOf(parse("graph { charset=latin1; \xe9 }")), "é");
    EXPECT_EQ(positionsOf(parse(R"(strict graph "g" { a [pos="1,2!"]; b [pos="3,4,5"] })")), "1,2,0|3,4,5");
    EXPECT_EQ(colorsOf(parse(R"(graph { a [color="0 1 1"]; b [color="gray50:red"] })")), "#ff0000|#7f7f7f");
    EXPECT_THAT(noticesOf(parse("graph { a }\ngraph { b }")), HasSubstr("input:2: read the first graph"));
    EXPECT_THAT(noticesOf(parse("graph { 1a }")), HasSubstr("splits into two tokens"));
}

TEST(Dot, RecoversFromABrokenFileAndServesTwoThreads) {
    const auto readBoth = [] {
        for (int round = 0; round < 20; ++round) {
            EXPECT_THAT(refusal("graph {\na -> b; c -- d }"), HasSubstr("input:2: invalid DOT"));
            const Document document = parse("graph { x -- y }");
            EXPECT_EQ(edgesOf(document) + noticesOf(document), "x-y");
        }
    };
    const std::jthread other(readBoth);
    readBoth();
}

TEST(Dot, NothingOfABrokenFileReachesTheNext) {
    for (const char* broken :
         {"graph { a -- ; b -- c }", "graph { a [label=] } ", "graph { { a } = }", "graph { @ \"b\" }"}) {
        EXPECT_THAT(refusal(broken), HasSubstr("input:1: invalid DOT")) << broken;
        EXPECT_EQ(edgesOf(parse("graph { x -- y }")), "x-y") << broken;
    }
}

TEST(Dot, NothingOfACancelledFileReachesTheNext) {
    std::string text = "graph {\n";
    for (int node = 0; node < 20'000; ++node)
        text += std::to_string(node) + " [label=\"" + std::string(200, 'x') + "\"]\n";
    text += "}";
    for (const std::uint64_t bytes : {100'000, 1'000'000}) {
        Progress progress;
        const std::jthread canceller([&](const std::stop_token& stop) {
            // Only cgraph's own pass counts the four bytes that are put before the text.
            while (!stop.stop_requested() &&
                   (progress.state().total != text.size() + 4 || progress.state().done < bytes))
                std::this_thread::yield();
            progress.cancel();
        });
        try {
            EXPECT_EQ(parseDocument(text, "input", {}, progress).graph.nodeCount(), 20'000);
        } catch (const Cancelled&) {
            EXPECT_EQ(edgesOf(parse("graph { x -- y }")), "x-y");
        }
    }
}

TEST(Gml, ReadsGraphicsAndGroups) {
    const Document document = open(samplePath("groups.gml"));
    EXPECT_EQ(edgesOf(document), "1>2");
    EXPECT_EQ(labelsOf(document), "Genève|Group|Zürich");
    EXPECT_EQ(clustersOf(document), "Group|Group|");
    EXPECT_EQ(positionsOf(document), "0,-10,0|1,-11,0|30,-40,0");
    EXPECT_EQ(bendsOf(document), "30,-10,0");
    EXPECT_EQ(colorsOf(document), "#ff0000||");
    EXPECT_EQ(weightsOf(document), "#2.5");
}

TEST(Gml, ReadsWhatOtherProgramsWrite) {
    EXPECT_EQ(edgesOf(parse(R"(GRAPH[EDGE[SOURCE -3 TARGET "x"]NODE[ID -3]NODE[ID "x"]])")), "-3-x");
    EXPECT_EQ(
        labelsOf(parse("graph [ node [ id 1 label \"a \\\"b\\\" c\" ] node [ id 2 label \"C:\\\"\n] ]")),
        "a \"b\" c|C:\\");
    EXPECT_EQ(
        clustersOf(parse(
            R"(graph [ node [ id 0 ] node [ id 1 ] ] rootcluster [ vertex "0" cluster [ id 1 label "c" vertex "v1" ] ])")),
        "|c");
}

TEST(Graphml, ReadsKeysDefaultsAndYed) {
    const Document document = open(samplePath("groups.graphml"));
    EXPECT_EQ(edgesOf(document), "a-b");
    EXPECT_EQ(labelsOf(document), "Open|Genève|b");
    EXPECT_EQ(clustersOf(document), "Open|Open|");
    EXPECT_EQ(positionsOf(document), "20,-20,0|5,-15,0|65,-5,0");
    EXPECT_EQ(colorsOf(document), "#ffff00|#ff0000|#ffff00");
    EXPECT_EQ(weightsOf(document), "#2.5");
}

TEST(Graphml, ReadsHyperedgesAndRepeatedIds) {
    EXPECT_EQ(
        edgesOf(parse(
            R"(<graphml><graph edgedefault="directed"><hyperedge><endpoint node="a"/><endpoint node="b"/>
                               <endpoint node="c" type="in"/></hyperedge></graph></graphml>)")),
        "a>#3|b>#3|#3>c");
    const Document twins = parse(R"(<graphml><graph><node id="a"/><node id="a"/></graph></graphml>)");
    EXPECT_EQ(labelsOf(twins), "a|a");
    EXPECT_THAT(noticesOf(twins), HasSubstr("an id that is taken"));
}

TEST(Xml, NeverLoadsAnotherFile) {
    const ScratchFolder folder;
    const std::string entity = folder.write("entity", "secret");
    const std::string dtd = folder.write("dtd", "<!ENTITY other 'secret'>");
    const Document document =
        parse("<!DOCTYPE graphml SYSTEM '" + dtd + "' [<!ENTITY e SYSTEM '" + entity + "'>]>" +
              "<graphml><graph><node id='a'><data key='label'>x&e;&other;</data></node></graph></graphml>");
    EXPECT_EQ(labelsOf(document), "x");
    EXPECT_THAT(noticesOf(document), HasSubstr("defined outside the file (and 1 more"));
}

TEST(Xml, RefusesEntitiesThatExplode) {
    std::string text = "<!DOCTYPE graphml [<!ENTITY a 'text'>";
    for (char name = 'b'; name <= 'z'; ++name) {
        const std::string previous{'&', static_cast<char>(name - 1), ';'};
        text.append("<!ENTITY ")
            .append(1, name)
            .append(" '")
            .append(previous)
            .append(previous)
            .append(previous)
            .append("'>");
    }
    EXPECT_THAT(refusal(text + "]><graphml>&z;</graphml>"), HasSubstr("amplification"));
}

TEST(Gexf, ReadsHierarchyAndViz) {
    const Document document = open(samplePath("groups.gexf"));
    EXPECT_EQ(edgesOf(document), "a>b");
    EXPECT_EQ(labelsOf(document), "Genève|Group|b");
    EXPECT_EQ(clustersOf(document), "Group|Group|Group");
    EXPECT_EQ(positionsOf(document), "0,10,1|20,0,0|30,30,0");
    EXPECT_EQ(valuesOf(document.graph.nodeAttributes, "rank"), "#1|#9|#9");
    EXPECT_EQ(colorsOf(document), "#ff0000||");
    EXPECT_EQ(weightsOf(document), "#2.5");
}

TEST(Pajek, ReadsEveryKindOfSection) {
    const Document document = open(samplePath("project.net"));
    EXPECT_EQ(edgesOf(document), "1>2|2>3|2>4|3>4");
    EXPECT_EQ(labelsOf(document), "Genève Aéroport|b|c|d");
    EXPECT_EQ(weightsOf(document), "#2.5|||#3");
    EXPECT_EQ(valuesOf(document.graph.edgeAttributes, "relation"), "road|||");
    EXPECT_EQ(clustersOf(document), "1|1|2|2");
    EXPECT_EQ(colorsOf(document), "#ff0000|||");
    EXPECT_EQ(positionsOf(document), "0.1,-0.2,0|0.9,-0.2,0|0.5,-0.8,0|0.5,-0.5,0");
}

TEST(Pajek, ReadsTwoModesAndPartitionFiles) {
    EXPECT_EQ(edgesOf(parse("*vertices 3 1\n*matrix\n0 1\n")), "1-3");
    EXPECT_EQ(edgesOf(parse("*Vertices 2\n0 a\n1 b\n*Edges\n0 1\n")), "0-1");
    const ScratchFolder folder;
    EXPECT_EQ(clustersOf(parse("*Vertices 2\n*Edges\n",
                               {.nodeTable = folder.write("a.clu", "*Vertices 2\n7\n8\n")})),
              "7|8");
}

TEST(MatrixMarket, FollowsTheKindOfMatrix) {
    const Document symmetric = open(samplePath("path.mtx"));
    EXPECT_EQ(idsOf(symmetric), "1|2|3|4");
    EXPECT_EQ(edgesOf(symmetric), "2-1|3-2");
    EXPECT_EQ(weightsOf(symmetric), "#2.5|#-0.01");
    const std::string general = "%%MatrixMarket matrix coordinate pattern general\n";
    EXPECT_EQ(edgesOf(parse(general + "2 2 2\n1 2\n2 1\n")), "1>2|2>1");
    EXPECT_EQ(edgesOf(parse(general + "1 2 1\n1 1\n")), "row 1-column 1");
    EXPECT_EQ(edgesOf(parse("%%MatrixMarket matrix array real general\n2 2\n0\n5\n0\n0\n")), "2>1");
    const Document fromZero = parse(general + "2 2 1\n1 0\n");
    EXPECT_EQ(edgesOf(fromZero), "1>0");
    EXPECT_THAT(noticesOf(fromZero), HasSubstr("counted from 0"));
}

TEST(LibSea, ReadsTheSpanningTree) {
    const Document document = open(samplePath("walrus.graph"));
    EXPECT_EQ(edgesOf(document), "1>0|1>2|0>2");
    EXPECT_EQ(labelsOf(document), "Genève; \"GE\"|1|2");
    EXPECT_EQ(rootsOf(document), "1");
    EXPECT_EQ(document.graph.declaredTree.edges, (std::vector{EdgeId{0}, EdgeId{1}}));
}

TEST(Mesh, OpensAsItsVerticesAndEdges) {
    const Document house = open(samplePath("house.obj"));
    EXPECT_EQ(edgesOf(house), "0-1|1-2|2-3|3-0|2-4|4-3");
    EXPECT_EQ(positionsOf(house), "0,0,0|1,0,0|1,1,0|0,1,0|0.5,2,1");
    EXPECT_EQ(edgesOf(open(samplePath("triangle.ply"))), "0-1|1-2|2-0");
}

TEST(Detection, GoesByContentBeforeExtension) {
    for (const auto& entry : std::filesystem::directory_iterator(samplePath(""))) {
        const Document expected = open(entry.path());
        for (const std::string_view name : {"standard input", "misnamed.csv", "misnamed.xml"}) {
            const Document found = parse(contentsOf(entry.path()), {}, name);
            EXPECT_EQ(found.format + edgesOf(found), expected.format + edgesOf(expected)) << entry.path();
        }
    }
    EXPECT_EQ(edgesOf(parse("1 2\n2 3\n", {}, "plain.graph.txt")), "1>2|2>3");
    EXPECT_EQ(edgesOf(parse("1 2\n2 3\n", {}, "plain.gml")), "1>2|2>3");
    EXPECT_THROW(parse("a b", {.format = "runes"}), UsageError);
}

}  // namespace
}  // namespace orrery::test
