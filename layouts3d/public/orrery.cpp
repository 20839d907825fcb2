#include <orrery/orrery.hpp>

#include "layouts3d/formats/text/encoding.hpp"

namespace orrery {

Document readDocument(const std::filesystem::path& path, const ReadOptions& options) {
    Progress unwatched;
    return readDocument(path, options, unwatched);
}

Graph makeGraph(std::span<const NamedEdge> edges, bool directed, std::span<const std::string> nodes) {
    StringTable ids;
    const auto nodeWith = [&](const std::string& id) {
        if (!formats::isUtf8(id))
            throw UsageError("the id of node " + std::to_string(ids.size()) + " is not UTF-8");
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
