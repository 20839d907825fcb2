#include <orrery/orrery.hpp>
#include <utf8proc.h>

namespace orrery {
namespace {

bool isUtf8(std::string_view text) {
    while (!text.empty()) {
        utf8proc_int32_t character = 0;
        const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                             std::ssize(text), &character);
        if (length <= 0) return false;
        text.remove_prefix(length);
    }
    return true;
}

}  // namespace

Document readDocument(const std::filesystem::path& path, const ReadOptions& options) {
    Progress unwatched;
    return readDocument(path, options, unwatched);
}

Graph makeGraph(std::span<const NamedEdge> edges, bool directed, std::span<const std::string> nodes) {
    StringTable ids;
    const auto nodeWith = [&](const std::string& id) {
        if (!isUtf8(id)) throw UsageError("the id of node " + std::to_string(ids.size()) + " is not UTF-8");
        return NodeId{ids.intern(id)};
    };
    for (const std::string& id : nodes) nodeWith(id);
    Graph graph{.directed = directed};
    for (const NamedEdge& edge : edges) graph.edges.push_back({nodeWith(edge.source), nodeWith(edge.target)});
    graph.ids = std::move(ids).release();
    return graph;
}

Arrangement arrange(const Document& document, const LayoutRequest& request) {
    Progress unwatched;
    return arrange(document, request, unwatched);
}

Survey surveyDrawing(const Graph& graph, const Drawing& drawing, const SurveyOptions& options) {
    Progress unwatched;
    return surveyDrawing(graph, drawing, options, unwatched);
}

void writeDocument(const std::filesystem::path& path, const Graph& graph, const Drawing& drawing) {
    writeDocument(path, graph, drawing, graph.declaredTree);
}

}  // namespace orrery
