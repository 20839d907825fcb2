#include <algorithm>
#include <bit>

#include "layouts3d/formats/writers/columns.hpp"
#include "layouts3d/formats/writers/nesting.hpp"

namespace orrery::formats {
namespace {

/// GML is ASCII, and everything else is an entity.
std::string gmlString(std::string_view text) {
    std::string result = "\"";
    for (std::size_t at = 0; at < text.size();) {
        const auto lead = static_cast<unsigned char>(text[at]);
        const int length = std::max(std::countl_one(lead), 1);
        std::uint32_t codePoint = length == 1 ? lead : lead & (0x7f >> length);
        for (const char trailing : text.substr(at + 1, length - 1))
            codePoint = codePoint << 6 | (trailing & 0x3f);
        const bool isPlain = lead >= ' ' && lead < 0x7f && lead != '"' && lead != '&' && lead != '\\';
        result += isPlain ? std::string(1, text[at]) : fmt::format("&#{};", codePoint);
        at += length;
    }
    return result += '"';
}

/// A real needs its point, and an integer has only 32 bits.
std::string gmlNumber(std::string text) {
    const std::size_t exponent = std::min(text.find('e'), text.size());
    if (!contains(text, ".") && (exponent < text.size() || text.size() > 9)) text.insert(exponent, ".0");
    return text;
}

template <class Number>
std::string gmlReal(Number value) {
    const std::string text = gmlNumber(fmt::format("{}", value));
    return contains(text, ".") ? text : text + ".0";
}

std::string gmlKey(std::string_view name) {
    std::string key(name.empty() || !isLetter(name.front()) ? "a" : "");
    for (const char c : name) key += isLetter(c) || isDigit(c) ? c : '_';
    return key;
}

/// Returns what the columns add to the list "graphics".
std::string writeColumns(const Columns& columns, std::uint32_t row, TextOutput& out) {
    std::string graphics;
    for (const Column& column : columns) {
        const auto value = column.value(row);
        if (!value) continue;
        if (column.name == colorAttribute && value->starts_with('#')) {
            graphics = fmt::format(" fill {}", gmlString(*value));
        } else {
            out.print(" {} {}", column.name, column.isNumber ? gmlNumber(*value) : gmlString(*value));
        }
    }
    return graphics;
}

std::string coordinates(const glm::dvec3& point) {
    return fmt::format(" x {} y {} z {}", gmlReal(point.x), gmlReal(point.y), gmlReal(point.z));
}

void closeRecord(std::string_view graphics, TextOutput& out) {
    if (!graphics.empty()) out.print(" graphics [{} ]", graphics);
    out.write(" ]\n");
}

bool labelsDiffer(const Graph& graph) {
    StringTable seen;
    for (const NodeId node : graph.nodes())
        if (seen.intern(graph.label(node)) != indexOf(node)) return false;
    return true;
}

void writeNodes(const Export& content, TextOutput& out) {
    const Graph& graph = content.graph;
    const Columns columns = nodeColumns(
        content, Geometry::Native,
        {{"id", "label", "name", "graphics", "LabelGraphics", "gid", "isGroup", "x", "y", "z", "radius"},
         gmlKey});
    // Ids are integers here, and NetworkX names nodes by their labels, which must then differ.
    const bool labelsServe = labelsDiffer(graph);
    for (const NodeId node : graph.nodes()) {
        const std::string id = gmlString(graph.id(node));
        const std::string label = gmlString(graph.label(node));
        out.print("  node [ id {} label {}", indexOf(node), labelsServe ? label : id);
        if (label != id && labelsServe) out.print(" name {}", id);
        if (label != id && !labelsServe) out.print(" LabelGraphics [ text {} ]", label);
        std::string graphics = writeColumns(columns, indexOf(node), out);
        if (content.drawing)
            graphics += fmt::format("{0} w {1} h {1} d {1}", coordinates(content.drawing->positions[node]),
                                    gmlReal(2 * content.drawing->radii[node]));
        closeRecord(graphics, out);
    }
}

void writeEdges(const Export& content, TextOutput& out) {
    const Columns columns =
        edgeColumns(content, Geometry::Native, {{"id", "key", "source", "target", "graphics"}, gmlKey});
    for (const EdgeId id : content.graph.edges.ids()) {
        const Edge edge = content.graph.edges[id];
        out.print("  edge [ source {} target {}", indexOf(edge.source), indexOf(edge.target));
        std::string graphics = writeColumns(columns, indexOf(id), out);
        if (content.drawing && !content.drawing->bends[id].empty()) {
            const auto addPoint = [&](const glm::dvec3& point) {
                graphics += fmt::format(" point [{} ]", coordinates(point));
            };
            graphics += " Line [";
            addPoint(content.drawing->positions[edge.source]);
            std::ranges::for_each(content.drawing->bends[id], addPoint);
            addPoint(content.drawing->positions[edge.target]);
            graphics += " ]";
        }
        closeRecord(graphics, out);
    }
}

/// As OGDF has them, which needs no extra nodes.
void writeRootCluster(const Clusters& clusters, TextOutput& out) {
    if (clusters.names.empty()) return;
    out.write("rootcluster [\n");
    const auto open = [&](ClusterId cluster, std::span<const NodeId> members, std::size_t /*depth*/) {
        out.print("  cluster [ id {} label {}", indexOf(cluster) + 1,
                  gmlString(clusters.names[indexOf(cluster)]));
        for (const NodeId member : members) out.print(" vertex \"{}\"", indexOf(member));
        out.write("\n");
    };
    forEachNested(clusters, open, [&] { out.write("  ]\n"); });
    out.write("]\n");
}

}  // namespace

void writeGml(const Export& content, TextOutput& out) {
    out.print("Creator \"Orrery\"\ngraph [\n  directed {}\n  multigraph 1\n", content.graph.directed ? 1 : 0);
    writeNodes(content, out);
    writeEdges(content, out);
    out.write("]\n");
    writeRootCluster(content.graph.clusters, out);
}

}  // namespace orrery::formats
