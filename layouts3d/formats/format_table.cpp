#include "layouts3d/formats/format_table.hpp"

#include <array>

#include "layouts3d/formats/archives/archive_reader.hpp"
#include "layouts3d/formats/archives/unwrap.hpp"
#include "layouts3d/formats/hierarchy_readers.hpp"
#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/readers.hpp"

namespace orrery::formats {
namespace {

constexpr Format guessed(std::string_view name, std::string_view extensions, decltype(Format::guess) guess,
                         decltype(Format::read) read) {
    return {.name = name, .extensions = extensions, .matches = nullptr, .read = read, .guess = guess};
}

constexpr auto inputRows = std::to_array<Format>({
    {"mesh", "obj ply stl gltf glb off", looksLikeMesh, readMesh, true},
    {"archive", "", isArchive, readArchive, true},
    {"graphml", "graphml graphmlz", looksLikeGraphml, readGraphml},
    {"gexf", "gexf", looksLikeGexf, readGexf},
    {"xgmml", "xgmml", looksLikeXgmml, readXgmml},
    {"phyloxml", "phyloxml", looksLikePhyloXml, readPhyloXml},
    {"opml", "opml", looksLikeOpml, readOpml},
    {"cyclonedx", "", looksLikeCycloneDxXml, readCycloneDx},
    {"libsea", "walrus", looksLikeLibSea, readLibSea},
    {"mermaid", "mmd mermaid", looksLikeMermaid, readMermaid},
    {"dot", "dot gv", looksLikeDot, readDot},
    {"gml", "gml", looksLikeGml, readGml},
    {"pajek", "net paj", looksLikePajek, readPajek},
    {"mtx", "mtx mm matrix-market", looksLikeMatrixMarket, readMatrixMarket},
    {"obo", "obo", looksLikeObo, readObo},
    {"cargo", "", looksLikeCargoLock, readCargoLock},
    {"json", "json jsonl ndjson cyjs ncdu drawing", looksLikeJson, readJson},
    // readJson() tells these by their keys.
    {"npm", "", nullptr, readJsonPreset},
    {"spdx", "", nullptr, readJsonPreset},
    {"cx", "cx cx2", nullptr, readJsonPreset},
    {"tulip", "tlp", looksLikeTulip, readTulip},
    {"newick", "nwk newick enewick nhx tre tree trees treefile nex nexus nxs", looksLikeNewick, readNewick},
    {"rdf", "ttl nt nq trig turtle", looksLikeRdf, readRdf},
    {"gdf", "gdf", looksLikeGdf, readGdf},
    {"dimacs", "col clq gr", looksLikeDimacs, readDimacs},
    {"graph6", "g6 s6 d6 sparse6", looksLikeGraph6, readGraph6},
    {"tgf", "tgf", looksLikeTgf, readTgf},
    {"taxdump", "dmp", looksLikeTaxdump, readTaxdump},
    {"kraken", "kreport kreport2", looksLikeKraken, readKraken},
    {"listing", "", looksLikeListing, readListing},
    {"drawn-tree", "", looksLikeDrawnTree, readDrawnTree},
    {"du", "du", looksLikeDu, readDu},
    // Of two that are equally sure, the first is taken.
    guessed("metis", "metis", guessMetis, readMetis),
    guessed("sif", "sif", guessSif, readSif),
    guessed("stacks", "folded collapsed", guessStacks, readStacks),
    guessed("outline", "md markdown org", guessOutline, readOutline),
    guessed("triples", "", guessTriples, readTriples),
    guessed("lineages", "", guessLineages, readLineages),
    guessed("matrix", "", guessMatrix, readMatrix),
    guessed("adjacency-list", "adjlist", guessAdjacencyList, readAdjacencyList),
    guessed("paths", "paths", guessPaths, readPaths),
    guessed("table", "csv tsv edges edgelist", guessEdgeTable, readEdgeTable),
});

constexpr auto outputRows = std::to_array<OutputFormat>({
    {"json", TextWriter{writeDrawingFile}, "Drawing, also for NetworkX and d3"},
    {"graphml", TextWriter{writeGraphml}, "GraphML with coordinates"},
    {"gexf", TextWriter{writeGexf}, "GEXF for Gephi"},
    {"gml", TextWriter{writeGml}, "GML with coordinates"},
    {"dot", TextWriter{writeDot}, "DOT for Graphviz"},
    {"gv", TextWriter{writeDot}},
    {"csv", TextWriter{writeNodeCsv}, "Table with coordinates"},
    {"nwk", TextWriter{.write = writeNewick, .holdsCrossLinks = false}, "Newick tree with lengths"},
    {"newick", TextWriter{.write = writeNewick, .holdsCrossLinks = false}},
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

const Format* formatWithExtension(std::string_view extension) {
    for (const Format& format : inputFormats())
        for (std::string_view rest = format.extensions; !rest.empty();)
            if (equalsIgnoringCase(takeWord(rest), extension)) return &format;
    return nullptr;
}

std::span<const OutputFormat> outputFormats() {
    return outputRows;
}

}  // namespace orrery::formats
