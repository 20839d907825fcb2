#include <gmock/gmock.h>

#include "layouts3d/formats/write.hpp"
#include "layouts3d/graph/generators.hpp"
#include "tests/formats/reading.hpp"
#include "tests/support/scratch_folder.hpp"

namespace orrery::test {
namespace {

using testing::HasSubstr;

/// Names that mean something in one format or another.
constexpr std::string_view awkwardDrawing = R"({"format": "orrery-drawing", "version": 1, "directed": true,
  "nodes": [{"id": "<b>", "label": "%s", "x": 0.1, "y": -2e-7, "z": 3, "radius": 0.25, "color": "#ff8000"},
            {"id": "%s", "label": "\"", "x": 1, "y": 1, "z": 1, "radius": 0.25, "kind": "R&amp;D"},
            {"id": "=1+1", "label": "é\\N, 😀", "x": 2, "y": 0, "z": 0, "radius": 0.5, "attributes": {"x": 7}},
            {"id": "# a,\"b\"", "label": "=1+1", "x": 3, "y": 3, "z": 0, "radius": 0.25}],
  "links": [{"source": "<b>", "target": "%s", "weight": -1.5, "bends": [[0, 1, 2], [3, 4, 5]]},
            {"source": "%s", "target": "=1+1"}, {"source": "%s", "target": "=1+1"}, {"source": "%s", "target": "%s"}]})";

void save(const std::filesystem::path& path, const Document& document) {
    writeDocument(path, document.graph, document.drawing.value_or(Drawing()), document.graph.declaredTree);
}

void expectSame(const Document& copy, const Document& original) {
    EXPECT_EQ(copy.graph.edges, original.graph.edges);
    EXPECT_EQ(copy.graph.directed, original.graph.directed);
    for (const auto part : {labelsOf, positionsOf, bendsOf, weightsOf}) EXPECT_EQ(part(copy), part(original));
    for (const std::string_view name : {"kind", "color"})
        EXPECT_EQ(valuesOf(copy.graph.nodeAttributes, name), valuesOf(original.graph.nodeAttributes, name));
    EXPECT_EQ(copy.drawing.value_or(Drawing()).radii, original.drawing.value_or(Drawing()).radii);
}

TEST(DrawingFile, ReadsTheFrozenSampleOfVersion1) {
    const Document document = open(samplePath("drawing_v1.json"));
    const LayoutChoice layout{"cone", 7, {{"gap", 1.5}, {"packed", true}, {"side", std::string("left")}}};
    EXPECT_EQ(document.drawing.value_or(Drawing()).layout, layout);
    EXPECT_EQ(edgesOf(document), "sun>earth|earth>moon|moon>sun");
    EXPECT_EQ(labelsOf(document), "Sun|Earth|");
    EXPECT_EQ(positionsOf(document), "0,0,0|4,-2,0.1|5,-4,0");
    EXPECT_EQ(bendsOf(document), "2,-4,0|0,-4,0");
    EXPECT_EQ(clustersOf(document), "system|system/pair|system/pair");
    EXPECT_EQ(valuesOf(document.graph.nodeAttributes, "x"), "|home|");
    EXPECT_EQ(rootsOf(document), "sun");
    EXPECT_EQ(document.graph.declaredTree.edges, (std::vector{EdgeId{0}, EdgeId{1}}));
}

TEST(DrawingFile, IsWrittenBackByteForByte) {
    const ScratchFolder folder;
    save(folder / "copy.json", open(samplePath("drawing_v1.json")));
    EXPECT_EQ(contentsOf(folder / "copy.json"), contentsOf(samplePath("drawing_v1.json")));
}

TEST(DrawingFile, RefusesANewerVersion) {
    EXPECT_THAT(refusal(R"({"format": "orrery-drawing", "version": 2})"), HasSubstr("update Orrery"));
}

TEST(Export, SurvivesARoundTripThroughEveryFormat) {
    const Document original = parse(awkwardDrawing);
    const ScratchFolder folder;
    for (const std::string_view name : {"a.json", "a.GraphML", "a.gexf", "a.gml", "a.dot"}) {
        SCOPED_TRACE(name);
        save(folder / name, original);
        const Document copy = open(folder / name);
        expectSame(copy, original);
        EXPECT_EQ(name == "a.gml" ? valuesOf(copy.graph.nodeAttributes, "name") : idsOf(copy),
                  idsOf(original));
        EXPECT_EQ(valuesOf(copy.graph.nodeAttributes, name == "a.json" ? "x" : "x_"), "||#7|");
    }
}

TEST(Export, WritesCsvAsTwoTablesWithoutFormulas) {
    const Document original = parse(awkwardDrawing);
    const ScratchFolder folder;
    save(folder / "a.csv", original);
    save(folder / "a.edges.csv", original);
    EXPECT_THAT(contentsOf(folder / "a.csv"), HasSubstr("\n\"'=1+1\","));
    const Document copy = open(folder / "a.edges.csv", {.nodeTable = folder / "a.csv"});
    expectSame(copy, original);
    EXPECT_EQ(idsOf(copy), idsOf(original));
}

TEST(Export, KeepsNestedClustersInDot) {
    const ScratchFolder folder;
    save(folder / "a.gv", open(samplePath("drawing_v1.json")));
    EXPECT_EQ(clustersOf(open(folder / "a.gv")), "system|system/pair|system/pair");
}

TEST(Export, KeepsLoneNodesWithoutCoordinates) {
    const ScratchFolder folder;
    for (const Graph& graph : {numberedGraph(1, {}), numberedGraph(9, {{NodeId{0}, NodeId{1}}})}) {
        for (const std::string_view name :
             {"a.edges", "a.csv", "a.json", "a.graphml", "a.gexf", "a.gml", "a.dot"}) {
            SCOPED_TRACE(name);
            writeGraph(folder / name, graph);
            const Document copy = open(folder / name);
            EXPECT_EQ(copy.graph.ids, graph.ids);
            EXPECT_EQ(edgesOf(copy), graph.edges.empty() ? "" : "0-1");
            EXPECT_EQ(positionsOf(copy), "absent");
        }
    }
}

TEST(Export, RefusesAnUnknownExtensionAndWritesNothing) {
    const ScratchFolder folder;
    EXPECT_FALSE(isDocumentPath("a.edges"));
    EXPECT_THROW(save(folder / "a.doc", parse(awkwardDrawing)), UsageError);
    EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

}  // namespace
}  // namespace orrery::test
