#include "layouts3d/formats/text/scan.hpp"
#include "layouts3d/formats/writers/writers.hpp"

namespace orrery::formats {
namespace {

/// In quotes if it holds a delimiter, or starts like a comment or a quotation.
std::string cell(std::string_view text) {
    if (!containsAnyOf(text, "\t\n\r\",;") && !containsAnyOf(text.substr(0, 1), "#%/'{-"))
        return std::string(text);
    std::string result = "\"";
    for (const char c : text) result.append(c == '"' ? 2 : 1, c);
    return result += '"';
}

}  // namespace

void writeEdgeList(const Export& content, TextOutput& out) {
    const Graph& graph = content.graph;
    out.print("# {} graph\n# source\ttarget\n", graph.directed ? "Directed" : "Undirected");
    const Attribute* weights = findAttribute(graph.edgeAttributes, weightAttribute);
    for (const EdgeId id : graph.edges.ids()) {
        const Edge edge = graph.edges[id];
        const auto weight = weights ? weights->text(indexOf(id)) : std::nullopt;
        out.print("{}\t{}{}\n", cell(graph.id(edge.source)), cell(graph.id(edge.target)),
                  weight ? '\t' + *weight : "");
    }
    const auto degree = degrees(graph);
    for (const NodeId node : graph.nodes())
        if (degree[node] == 0) out.print("{}\n", cell(graph.id(node)));
}

}  // namespace orrery::formats
