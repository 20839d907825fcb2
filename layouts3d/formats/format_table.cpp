#include "layouts3d/formats/format_table.hpp"

#include <array>

#include "layouts3d/formats/readers.hpp"

namespace orrery::formats {
namespace {

constexpr auto inputRows = std::to_array<Format>({
    {"mesh", "obj ply stl gltf glb off", looksLikeMesh, readMesh, true},
    {"graphml", "graphml graphmlz", looksLikeGraphml, readGraphml},
    {"gexf", "gexf", looksLikeGexf, readGexf},
    {"libsea", "walrus", looksLikeLibSea, readLibSea},
    {"dot", "dot gv", looksLikeDot, readDot},
    {"gml", "gml", looksLikeGml, readGml},
    {"pajek", "net paj", looksLikePajek, readPajek},
    {"mtx", "mtx mm matrix-market", looksLikeMatrixMarket, readMatrixMarket},
    {"json", "json jsonl ndjson cyjs ncdu drawing", looksLikeJson, readJson},
    {"newick", "nwk newick nhx tre tree treefile nex nexus", looksLikeNewick, readNewick},
    {"du", "du", looksLikeDu, readDu},
    {"paths", "paths", nullptr, readPaths},
    {"matrix", "", nullptr, readMatrix},
    {"adjacency-list", "adjlist", nullptr, readAdjacencyList},
    {"table", "csv tsv edges edgelist", nullptr, readEdgeTable},
});

constexpr auto outputRows = std::to_array<OutputFormat>({
    {"json", TextWriter{writeDrawingFile}, "Drawing, also for NetworkX and d3"},
    {"graphml", TextWriter{writeGraphml}, "GraphML with coordinates"},
    {"gexf", TextWriter{writeGexf}, "GEXF for Gephi"},
    {"gml", TextWriter{writeGml}, "GML with coordinates"},
    {"dot", TextWriter{writeDot}, "DOT for Graphviz"},
    {"gv", TextWriter{writeDot}},
    {"csv", TextWriter{writeNodeCsv}, "Table with coordinates"},
    {"edges.csv", TextWriter{writeEdgeCsv}},
    {"edges", TextWriter{.write = writeEdgeList, .holdsCoordinates = false}},
    {"tsv", TextWriter{.write = writeEdgeList, .holdsCoordinates = false}},
    {"txt", TextWriter{.write = writeEdgeList, .holdsCoordinates = false}},
    {"glb", ModelWriter{.exporter = "glb2", .hasInstances = true}, "glTF model for Blender"},
    {"gltf", ModelWriter{.exporter = "glb2", .hasInstances = true}, "glTF model as text"},
    // With vertex colours, because materials would need a second file.
    {"obj", ModelWriter{"objnomtl"}, "Wavefront model"},
    {"ply", ModelWriter{"ply"}, "PLY model with colours"},
    {"stl", ModelWriter{.exporter = "stlb", .hasColors = false}, "STL model for 3D printing"},
});

}  // namespace

std::span<const Format> inputFormats() {
    return inputRows;
}

std::span<const OutputFormat> outputFormats() {
    return outputRows;
}

}  // namespace orrery::formats
