#include "layouts3d/core/error.hpp"
#include "layouts3d/formats/limits.hpp"
#include "layouts3d/formats/writers/columns.hpp"
#include "layouts3d/formats/writers/nesting.hpp"

namespace orrery::formats {
namespace {

/// DOT has only the escape \", so a backslash is doubled where it would swallow a quote or a line break.
std::string dotString(std::string_view text) {
    // Older versions of Graphviz refuse a longer run of plain characters.
    constexpr std::size_t longestRun = 8000;
    std::string result = "\"";
    std::size_t backslashes = 0;
    std::size_t run = 0;
    for (const char c : text) {
        if ((c == '"' || c == '\n') && backslashes % 2 == 1) result += '\\';
        if (++run > longestRun && backslashes == 0 && (c & 0xc0) != 0x80) {
            result += "\" + \"";
            run = 0;
        }
        if (c == '"') result += '\\';
        result += c == '\0' ? ' ' : c;
        backslashes = c == '\\' ? backslashes + 1 : 0;
    }
    return result.append(backslashes % 2, '\\') += '"';
}

/// In a label, Graphviz also expands backslashes and entities.
std::string dotLabel(std::string_view text) {
    std::string label;
    for (const char c : text) {
        label += c;
        if (c == '\\') label += c;
        if (c == '&') label += "amp;";
    }
    return dotString(label);
}

std::string attributeList(const Columns& columns, std::uint32_t row) {
    std::string list;
    for (const Column& column : columns) {
        const auto value = column.value(row);
        // A record would read the plain label as its fields.
        if (!value || (column.name == "shape" && isOneOf(*value, {"record", "Mrecord"}))) continue;
        list += fmt::format(" {}={}", dotString(column.name),
                            column.name == "label" ? dotLabel(*value) : dotString(*value));
    }
    return list;
}

void writeSubgraphs(const Graph& graph, TextOutput& out) {
    // A node of a subgraph's name would be taken for that cluster.
    std::string prefix = "cluster_";
    for (const NodeId node : graph.nodes())
        while (graph.id(node).starts_with(prefix)) prefix += '_';
    const auto open = [&](ClusterId cluster, std::span<const NodeId> members, std::size_t depth) {
        if (depth >= maxSubgraphNesting)
            throw Error(
                fmt::format("DOT takes clusters up to {} levels deep; write .json, .graphml, .gexf or .gml",
                            maxSubgraphNesting - 1));
        out.print("  subgraph {}{} {{ label={};", prefix, indexOf(cluster),
                  dotLabel(graph.clusters.names[indexOf(cluster)]));
        for (const NodeId member : members) out.print(" {}", dotString(graph.id(member)));
        out.write("\n");
    };
    forEachNested(graph.clusters, open, [&] { out.write("  }\n"); });
}

}  // namespace

void writeDot(const Export& content, TextOutput& out) {
    const Graph& graph = content.graph;
    const Columns ofNodes = nodeColumns(
        content, Geometry::Native, {{"label", "pos", "width", "height", "cluster", "x", "y", "z", "radius"}});
    const Columns ofEdges = edgeColumns(content, Geometry::AsColumns, {{"key", "pos"}});
    out.write(graph.directed ? "digraph {\n" : "graph {\n");
    // neato takes these positions, like the sizes, as inches, and the "!" pins them.
    for (const NodeId node : graph.nodes()) {
        out.print("  {} [label={}", dotString(graph.id(node)), dotLabel(graph.label(node)));
        if (content.drawing) {
            const glm::dvec3& at = content.drawing->positions[node];
            out.print(R"( pos="{0},{1},{2}!" width="{3}" height="{3}")", at.x, at.y, at.z,
                      2 * content.drawing->radii[node]);
        }
        out.print("{}];\n", attributeList(ofNodes, indexOf(node)));
    }
    writeSubgraphs(graph, out);
    for (const EdgeId id : graph.edges.ids())
        out.print("  {} {} {} [{}];\n", dotString(graph.id(graph.edges[id].source)),
                  graph.directed ? "->" : "--", dotString(graph.id(graph.edges[id].target)),
                  trim(attributeList(ofEdges, indexOf(id))));
    out.write("}\n");
}

}  // namespace orrery::formats
