#include <algorithm>

#include "layouts3d/formats/text/color.hpp"
#include "layouts3d/formats/writers/columns.hpp"
#include "layouts3d/formats/writers/xml_escape.hpp"
#include "layouts3d/formats/xml/cluster_list.hpp"

namespace orrery::formats {
namespace {

const char* typeOf(const Column& column) {
    return column.isNumber ? "double" : "string";
}

const char* edgeKind(const Graph& graph) {
    return graph.directed ? "directed" : "undirected";
}

std::string endsOf(const Graph& graph, EdgeId edge) {
    return fmt::format(R"(source="{}" target="{}")", escapedForXml(graph.id(graph.edges[edge].source)),
                       escapedForXml(graph.id(graph.edges[edge].target)));
}

// These three write what ClusterList reads.

const char* clusterNamespace(const Clusters& clusters) {
    return clusters.names.empty() ? "" : R"( xmlns:orrery="urn:orrery:clusters")";
}

void writeClusterList(const Clusters& clusters, TextOutput& out) {
    for (const ClusterId cluster : clusters.parent.ids()) {
        out.print(R"(    <orrery:cluster name="{}")", escapedForXml(clusters.names[indexOf(cluster)]));
        if (clusters.parent[cluster] != noCluster)
            out.print(R"( parent="{}")", indexOf(clusters.parent[cluster]));
        out.write("/>\n");
    }
}

std::string membershipOf(const Clusters& clusters, NodeId node) {
    if (clusters.ofNode.empty() || clusters.ofNode[node] == noCluster) return "";
    return fmt::format(R"( orrery:cluster="{}")", indexOf(clusters.ofNode[node]));
}

void writeKeys(const Columns& columns, std::string_view domain, TextOutput& out) {
    for (std::size_t index = 0; index < columns.size(); ++index)
        out.print("  <key id=\"{0}{1}\" for=\"{0}\" attr.name=\"{2}\" attr.type=\"{3}\"/>\n", domain, index,
                  escapedForXml(columns[index].name), typeOf(columns[index]));
}

void writeData(const Columns& columns, std::string_view domain, std::uint32_t row, TextOutput& out) {
    for (std::size_t index = 0; index < columns.size(); ++index)
        if (const auto value = columns[index].value(row))
            out.print(R"(<data key="{}{}">{}</data>)", domain, index, escapedForXml(*value));
}

/// GEXF keeps a few attributes, such as an edge's weight, in places of their own.
std::optional<Column> extract(Columns& columns, std::string_view name, bool isNumber) {
    const auto found = std::ranges::find(columns, name, &Column::name);
    if (found == columns.end() || found->isNumber != isNumber) return std::nullopt;
    Column column = *found;
    columns.erase(found);
    return column;
}

void writeDeclarations(const Columns& columns, std::string_view domain, TextOutput& out) {
    if (columns.empty()) return;
    out.print("    <attributes class=\"{}\">\n", domain);
    for (std::size_t index = 0; index < columns.size(); ++index)
        out.print("      <attribute id=\"{}\" title=\"{}\" type=\"{}\"/>\n", index,
                  escapedForXml(columns[index].name), typeOf(columns[index]));
    out.write("    </attributes>\n");
}

void writeValues(const Columns& columns, std::uint32_t row, TextOutput& out) {
    std::string values;
    std::optional<std::string> color;
    for (std::size_t index = 0; index < columns.size(); ++index) {
        const auto value = columns[index].value(row);
        if (value) values += fmt::format(R"(<attvalue for="{}" value="{}"/>)", index, escapedForXml(*value));
        if (value && columns[index].name == colorAttribute) color = parseColor(*value);
    }
    if (!values.empty()) out.print("<attvalues>{}</attvalues>", values);
    if (!color) return;
    const unsigned long rgb = std::stoul(color->substr(1), nullptr, 16);
    out.print(R"(<viz:color r="{}" g="{}" b="{}" a="1"/>)", rgb >> 16, rgb >> 8 & 255, rgb & 255);
}

void writeGexfNodes(const Export& content, const Columns& columns, TextOutput& out) {
    for (const NodeId node : content.graph.nodes()) {
        out.print(R"(      <node id="{}" label="{}"{}>)", escapedForXml(content.graph.id(node)),
                  escapedForXml(content.graph.label(node)), membershipOf(content.graph.clusters, node));
        writeValues(columns, indexOf(node), out);
        if (content.drawing) {
            const glm::dvec3& at = content.drawing->positions[node];
            out.print(R"(<viz:position x="{}" y="{}" z="{}"/><viz:size value="{}"/>)", at.x, at.y, at.z,
                      content.drawing->radii[node]);
        }
        out.write("</node>\n");
    }
}

}  // namespace

void writeGraphml(const Export& content, TextOutput& out) {
    const Graph& graph = content.graph;
    const Columns ofNodes = nodeColumns(content, Geometry::AsColumns, {});
    const Columns ofEdges = edgeColumns(content, Geometry::AsColumns, {});
    out.print(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml "
        "xmlns=\"http://graphml.graphdrawing.org/xmlns\"{}>\n",
        clusterNamespace(graph.clusters));
    writeKeys(ofNodes, "node", out);
    writeKeys(ofEdges, "edge", out);
    const bool clustered = !graph.clusters.names.empty();
    if (clustered)
        out.print("  <key id=\"{0}\" for=\"graph\" attr.name=\"{0}\" attr.type=\"string\"/>\n",
                  ClusterList::graphmlKey);
    out.print("  <graph edgedefault=\"{}\">\n", edgeKind(graph));
    if (clustered) {
        out.print("    <data key=\"{}\">\n", ClusterList::graphmlKey);
        writeClusterList(graph.clusters, out);
        out.write("    </data>\n");
    }
    for (const NodeId node : graph.nodes()) {
        out.print(R"(    <node id="{}"{}>)", escapedForXml(graph.id(node)),
                  membershipOf(graph.clusters, node));
        writeData(ofNodes, "node", indexOf(node), out);
        out.write("</node>\n");
    }
    for (const EdgeId edge : graph.edges.ids()) {
        out.print("    <edge {}>", endsOf(graph, edge));
        writeData(ofEdges, "edge", indexOf(edge), out);
        out.write("</edge>\n");
    }
    out.write("  </graph>\n</graphml>\n");
}

void writeGexf(const Export& content, TextOutput& out) {
    const Graph& graph = content.graph;
    const Columns ofNodes =
        nodeColumns(content, Geometry::Native, {{"id", "label", "x", "y", "z", "radius", "viz"}});
    Columns ofEdges = edgeColumns(content, Geometry::AsColumns, {{"id", "key"}});
    const auto builtIn = {extract(ofEdges, weightAttribute, true), extract(ofEdges, "label", false)};
    out.print(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<gexf xmlns=\"http://www.gexf.net/1.2draft\" xmlns:viz=\"http://www.gexf.net/1.2draft/viz\" "
        "version=\"1.2\"{}>\n"
        "  <graph defaultedgetype=\"{}\">\n",
        clusterNamespace(graph.clusters), edgeKind(graph));
    writeDeclarations(ofNodes, "node", out);
    writeDeclarations(ofEdges, "edge", out);
    writeClusterList(graph.clusters, out);
    out.write("    <nodes>\n");
    writeGexfNodes(content, ofNodes, out);
    out.write("    </nodes>\n    <edges>\n");
    for (const EdgeId edge : graph.edges.ids()) {
        out.print(R"(      <edge id="{}" {})", indexOf(edge), endsOf(graph, edge));
        for (const std::optional<Column>& column : builtIn)
            if (const auto value = column ? column->value(indexOf(edge)) : std::nullopt)
                out.print(R"( {}="{}")", column->name, escapedForXml(*value));
        out.write(">");
        writeValues(ofEdges, indexOf(edge), out);
        out.write("</edge>\n");
    }
    out.write("    </edges>\n  </graph>\n</gexf>\n");
}

}  // namespace orrery::formats
