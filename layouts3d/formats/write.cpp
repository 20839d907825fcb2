#include "layouts3d/formats/write.hpp"

#include <algorithm>
#include <array>

#include "layouts3d/formats/source.hpp"
#include "layouts3d/formats/writers/writers.hpp"

namespace orrery {

using namespace formats;

namespace {

struct Writer {
    std::string_view extension;
    void (*write)(const Export&, TextOutput&);
    bool holdsCoordinates = true;
};

constexpr auto writers = std::to_array<Writer>({
    {"json", writeDrawingFile},
    {"graphml", writeGraphml},
    {"gexf", writeGexf},
    {"gml", writeGml},
    {"dot", writeDot},
    {"gv", writeDot},
    {"csv", writeNodeCsv},
    {"edges.csv", writeEdgeCsv},
    {"edges", writeEdgeList, false},
    {"tsv", writeEdgeList, false},
    {"txt", writeEdgeList, false},
});

std::string kindOf(const std::filesystem::path& path, bool hasCoordinates) {
    if (path == "-" || path.parent_path() == "/dev") return hasCoordinates ? "json" : "edges";
    // A table holds either nodes or edges. Without coordinates, the edges are what matters.
    const std::string extension = extensionOf(path);
    return extension == "csv" && (!hasCoordinates || extensionOf(path.stem()) == "edges") ? "edges.csv"
                                                                                          : extension;
}

const Writer* findWriter(const std::filesystem::path& path, bool needsCoordinates) {
    const auto* const writer = std::ranges::find(writers, kindOf(path, needsCoordinates), &Writer::extension);
    return writer != writers.end() && (writer->holdsCoordinates || !needsCoordinates) ? writer : nullptr;
}

void write(const std::filesystem::path& path, const Export& content) {
    const Writer* writer = findWriter(path, content.drawing != nullptr);
    if (!writer) {
        std::string known;
        for (const Writer& other : writers)
            if (other.holdsCoordinates || !content.drawing)
                known.append(known.empty() ? "." : ", .").append(other.extension);
        throw UsageError(
            fmt::format("cannot tell what to write to {}; end its name in one of {}", path.string(), known));
    }
    TextOutput out(path);
    writer->write(content, out);
    out.commit();
}

}  // namespace

bool isDocumentPath(const std::filesystem::path& path) {
    return findWriter(path, true) != nullptr;
}

void writeDocument(const std::filesystem::path& path, const Graph& graph, const Drawing& drawing,
                   const DeclaredTree& tree) {
    write(path, {graph, &drawing, tree});
}

void writeGraph(const std::filesystem::path& path, const Graph& graph) {
    write(path, {graph, nullptr, graph.declaredTree});
}

}  // namespace orrery
