#include "layouts3d/formats/tables/rows.hpp"
#include "layouts3d/formats/writers/columns.hpp"

namespace orrery::formats {
namespace {

void writeHeadings(std::string_view first, const Columns& columns, TextOutput& out) {
    out.write(first);
    for (const Column& column : columns) out.print(",{}", writtenCell(column.name));
    out.write("\n");
}

void writeCells(const Columns& columns, std::uint32_t row, TextOutput& out) {
    for (const Column& column : columns) out.print(",{}", writtenCell(column.value(row).value_or("")));
    out.write("\n");
}

/// A row with a single cell is a node without edges.
void writeLoneNodes(const Graph& graph, TextOutput& out) {
    const auto degree = degrees(graph);
    for (const NodeId node : graph.nodes())
        if (degree[node] == 0) out.print("{}\n", writtenCell(graph.id(node)));
}

}  // namespace

void writeEdgeList(const Export& content, TextOutput& out) {
    const Graph& graph = content.graph;
    out.print("# {} graph\n# source\ttarget\n", graph.directed ? "Directed" : "Undirected");
    const Attribute* weights = findAttribute(graph.edgeAttributes, weightAttribute);
    for (const EdgeId id : graph.edges.ids()) {
        const Edge edge = graph.edges[id];
        out.print("{}\t{}", writtenCell(graph.id(edge.source)), writtenCell(graph.id(edge.target)));
        if (const auto weight = weights ? weights->text(indexOf(id)) : std::nullopt)
            out.print("\t{}", writtenCell(*weight));
        out.write("\n");
    }
    writeLoneNodes(graph, out);
}

void writeEdgeCsv(const Export& content, TextOutput& out) {
    const Graph& graph = content.graph;
    const Columns columns = edgeColumns(content, Geometry::AsColumns, {{"source", "target", "type"}});
    writeHeadings("source,target,type", columns, out);
    for (const EdgeId id : graph.edges.ids()) {
        out.print("{},{},{}", writtenCell(graph.id(graph.edges[id].source)),
                  writtenCell(graph.id(graph.edges[id].target)), graph.directed ? "Directed" : "Undirected");
        writeCells(columns, indexOf(id), out);
    }
    writeLoneNodes(graph, out);
}

void writeNodeCsv(const Export& content, TextOutput& out) {
    const Columns columns = nodeColumns(content, Geometry::AsColumns, {{"id"}});
    writeHeadings("id", columns, out);
    for (const NodeId node : content.graph.nodes()) {
        out.write(writtenCell(content.graph.id(node)));
        writeCells(columns, indexOf(node), out);
    }
}

}  // namespace orrery::formats
