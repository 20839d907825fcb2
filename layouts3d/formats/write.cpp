#include "layouts3d/formats/write.hpp"

#include "layouts3d/formats/format_table.hpp"
#include "layouts3d/formats/source.hpp"

namespace orrery {

using namespace formats;

namespace {

std::string kindOf(const std::filesystem::path& path, bool hasCoordinates) {
    if (path == "-" || path.parent_path() == "/dev") return hasCoordinates ? "json" : "edges";
    // A table holds either nodes or edges. Without coordinates, the edges are what matters.
    const std::string extension = extensionOf(path);
    return extension == "csv" && (!hasCoordinates || extensionOf(path.stem()) == "edges") ? "edges.csv"
                                                                                          : extension;
}

const TextWriter* textWriterFor(std::string_view extension, bool needsCoordinates) {
    const auto* writer = findWriter<TextWriter>(extension);
    return writer && (writer->holdsCoordinates || !needsCoordinates) ? writer : nullptr;
}

void write(const std::filesystem::path& path, const Export& content) {
    const bool hasCoordinates = content.drawing != nullptr;
    const TextWriter* writer = textWriterFor(kindOf(path, hasCoordinates), hasCoordinates);
    if (!writer) {
        std::string known;
        for (const OutputFormat& other : outputFormats())
            if (textWriterFor(other.extension, hasCoordinates))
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
    return textWriterFor(kindOf(path, true), true) != nullptr;
}

void writeDocument(const std::filesystem::path& path, const Graph& graph, const Drawing& drawing,
                   const DeclaredTree& tree) {
    write(path, {graph, &drawing, tree});
}

void writeGraph(const std::filesystem::path& path, const Graph& graph) {
    write(path, {graph, nullptr, graph.declaredTree});
}

}  // namespace orrery
