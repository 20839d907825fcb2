#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "layouts3d/formats/json/drawing_file.hpp"
#include "layouts3d/formats/writers/json_string.hpp"
#include "layouts3d/formats/writers/writers.hpp"

namespace orrery::formats {
namespace {

/// Yields nothing at first, and the separator from then on.
class Separator {
public:
    explicit Separator(std::string_view text = ", ") : text_(text) {}
    std::string_view operator()() { return std::exchange(next_, text_); }

private:
    std::string_view text_;
    std::string_view next_;
};

std::string jsonValue(const Attribute& attribute, std::uint32_t row) {
    if (const auto* numbers = std::get_if<NumberColumn>(&attribute.column))
        return std::isfinite((*numbers)[row]) ? fmt::format("{}", (*numbers)[row]) : "";
    const auto text = attribute.text(row);
    return text ? jsonString(*text) : "";
}

void writeAttributes(const Attributes& attributes, std::span<const std::string_view> reserved,
                     std::uint32_t row, TextOutput& out) {
    std::string nested;
    for (const Attribute& attribute : attributes) {
        const std::string value = jsonValue(attribute, row);
        if (value.empty()) continue;
        if (std::ranges::find(reserved, attribute.name) == reserved.end()) {
            out.print(", {}: {}", jsonString(attribute.name), value);
        } else {
            nested += fmt::format("{}{}: {}", nested.empty() ? "" : ", ", jsonString(attribute.name), value);
        }
    }
    if (!nested.empty()) out.print(R"(, "attributes": {{{}}})", nested);
}

void writeLayout(const LayoutChoice& layout, TextOutput& out) {
    out.print("\n \"layout\": {{\"name\": {}, \"seed\": {}, \"options\": {{", jsonString(layout.name),
              layout.seed);
    Separator comma;
    for (const auto& [key, value] : layout.options) {
        out.print("{}{}: ", comma(), jsonString(key));
        if (const auto* text = std::get_if<std::string>(&value)) out.write(jsonString(*text));
        if (const auto* number = std::get_if<double>(&value)) out.print("{}", *number);
        if (const auto* flag = std::get_if<bool>(&value)) out.print("{}", *flag);
    }
    out.write("}},");
}

/// Keeps the order and the type of columns, which the values alone do not tell.
std::string declarations(const Attributes& attributes) {
    std::string text;
    Separator comma;
    for (const Attribute& attribute : attributes)
        text += fmt::format(R"({}{}: "{}")", comma(), jsonString(attribute.name),
                            std::holds_alternative<TextColumn>(attribute.column) ? "text" : "number");
    return text;
}

void writeClusters(const Clusters& clusters, TextOutput& out) {
    out.write("\n \"clusters\": [");
    Separator comma(",");
    for (const ClusterId cluster : clusters.parent.ids()) {
        out.print("{}\n  {{\"name\": {}", comma(), jsonString(clusters.names[indexOf(cluster)]));
        if (clusters.parent[cluster] != noCluster)
            out.print(", \"parent\": {}", indexOf(clusters.parent[cluster]));
        out.write("}");
    }
    out.write("],");
}

void writeHierarchy(const Graph& graph, const DeclaredTree& tree, TextOutput& out) {
    out.write("\n \"hierarchy\": {\"roots\": [");
    for (Separator comma; const NodeId root : tree.roots)
        out.print("{}{}", comma(), jsonString(graph.id(root)));
    out.write("]");
    // Roots alone say nothing about the edges.
    if (!tree.edges.empty() || tree.roots.size() == graph.nodeCount()) {
        EdgeVector<bool> inTree(graph.edgeCount());
        for (const EdgeId edge : tree.edges) inTree[edge] = true;
        out.write(", \"cross_links\": [");
        for (Separator comma; const EdgeId edge : inTree.ids())
            if (!inTree[edge]) out.print("{}{}", comma(), indexOf(edge));
        out.write("]");
    }
    out.write("},");
}

void writeNode(const Export& content, NodeId node, TextOutput& out) {
    const Graph& graph = content.graph;
    out.print("\n  {{\"id\": {}, \"label\": {}", jsonString(graph.id(node)), jsonString(graph.label(node)));
    if (content.drawing) {
        const glm::dvec3& at = content.drawing->positions[node];
        out.print(R"(, "x": {}, "y": {}, "z": {}, "radius": {})", at.x, at.y, at.z,
                  content.drawing->radii[node]);
        if (const auto box = content.drawing->boxOf(node))
            out.print(R"(, "box": [[{}, {}, {}], [{}, {}, {}]])", box->low.x, box->low.y, box->low.z,
                      box->high.x, box->high.y, box->high.z);
    }
    if (!graph.clusters.ofNode.empty() && graph.clusters.ofNode[node] != noCluster)
        out.print(", \"cluster\": {}", indexOf(graph.clusters.ofNode[node]));
    writeAttributes(graph.nodeAttributes, reservedNodeKeys, indexOf(node), out);
    out.write("}");
}

void writeLink(const Export& content, EdgeId edge, TextOutput& out) {
    const Graph& graph = content.graph;
    out.print("\n  {{\"source\": {}, \"target\": {}", jsonString(graph.id(graph.edges[edge].source)),
              jsonString(graph.id(graph.edges[edge].target)));
    if (content.drawing && !content.drawing->bends[edge].empty()) {
        out.write(", \"bends\": [");
        for (Separator comma; const glm::dvec3& bend : content.drawing->bends[edge])
            out.print("{}[{}, {}, {}]", comma(), bend.x, bend.y, bend.z);
        out.write("]");
    }
    writeAttributes(graph.edgeAttributes, reservedLinkKeys, indexOf(edge), out);
    out.write("}");
}

}  // namespace

void writeDrawingFile(const Export& content, TextOutput& out) {
    const Graph& graph = content.graph;
    const bool isKlein = content.drawing && content.drawing->space == Space::Klein;
    out.print(R"({{"format": "{}", "version": {}, "directed": {}, "multigraph": true, "space": "{}",)",
              drawingFormatName, drawingVersion, graph.directed, isKlein ? "klein" : "euclidean");
    if (content.drawing) writeLayout(content.drawing->layout, out);
    if (!graph.nodeAttributes.empty() || !graph.edgeAttributes.empty())
        out.print("\n \"attributes\": {{\"nodes\": {{{}}}, \"links\": {{{}}}}},",
                  declarations(graph.nodeAttributes), declarations(graph.edgeAttributes));
    if (!graph.clusters.names.empty()) writeClusters(graph.clusters, out);
    if (!content.tree.roots.empty() || !content.tree.edges.empty()) writeHierarchy(graph, content.tree, out);
    out.write("\n \"nodes\": [");
    for (Separator comma(","); const NodeId node : graph.nodes()) {
        out.write(comma());
        writeNode(content, node, out);
    }
    out.write("],\n \"links\": [");
    for (Separator comma(","); const EdgeId edge : graph.edges.ids()) {
        out.write(comma());
        writeLink(content, edge, out);
    }
    out.write("]}\n");
}

}  // namespace orrery::formats
