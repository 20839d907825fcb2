#include <algorithm>
#include <utility>
#include <vector>

#include "layouts3d/formats/networks/cgraph.hpp"
#include "layouts3d/formats/networks/dot_color.hpp"
#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/text/markup.hpp"

namespace orrery::formats {
namespace {

/// The fields of a record, without ports and braces.
std::string flattenRecord(std::string_view record) {
    std::string fields;
    std::string field;
    const auto endField = [&] {
        if (!trim(field).empty()) fields.append(fields.empty() ? "" : " | ").append(trim(field));
        field.clear();
    };
    while (!record.empty()) {
        const std::string_view piece = record.substr(0, record.front() == '\\' ? 2 : 1);
        record.remove_prefix(piece.size());
        if (piece == "<") {
            takeUntil(record, '>');
        } else if (isOneOf(piece, {"|", "{", "}"})) {
            endField();
        } else {
            field += piece;
        }
    }
    endField();
    return fields;
}

/// What the escapes in a label stand for.
struct EscapedNames {
    std::string object;                ///< \N, \G or \E.
    std::string tail;                  ///< \T, on an edge.
    std::string head;                  ///< \H.
    std::optional<std::string> graph;  ///< \G, on a node or an edge.
};

/// \n, \l and \r end a line.
std::string expandEscapes(std::string_view label, const EscapedNames& names) {
    std::string text;
    while (contains(label, "\\")) {
        text += takeUntil(label, '\\');
        const std::string_view code = label.substr(0, 1);
        label.remove_prefix(code.size());
        if (const bool isEdge = !names.tail.empty(); isEdge && (code == "T" || code == "H")) {
            text += code == "T" ? names.tail : names.head;
        } else if (code == "G" && names.graph) {
            text += *names.graph;
        } else if (isEdge ? code == "E" : code == "N" || code == "G") {
            text += names.object;
        } else {
            text += containsAnyOf(code, "nlr") ? " " : code;
        }
    }
    return oneLine(decodeEntities(text.append(label)));
}

/// "taillabel" for "headlabel", and so on.
std::string atOtherEnd(std::string attribute) {
    if (const std::size_t head = attribute.find("head"); head != std::string::npos)
        return attribute.replace(head, 4, "tail");
    if (const std::size_t tail = attribute.find("tail"); tail != std::string::npos)
        return attribute.replace(tail, 4, "head");
    return attribute;
}

class DotReader {
public:
    DotReader(Source& source, GraphBuilder& builder)
        : source_(source), builder_(builder), parsed_(source), graph_(parsed_.graph()) {}

    void read() {
        builder_.directed = agisdirected(graph_);
        std::vector<Agedge_t*> edges;
        for (Agnode_t* node = agfstnode(graph_); node; node = agnxtnode(graph_, node)) {
            readNode(node);
            for (Agedge_t* edge = agfstout(graph_, node); edge; edge = agnxtout(graph_, edge))
                edges.push_back(edge);
        }
        std::ranges::sort(edges, {}, [](Agedge_t* edge) -> std::uint32_t { return edge->base.tag.seq; });
        for (Agedge_t* edge : edges) {
            Edge ends{nodeOf(agtail(edge)), nodeOf(aghead(edge))};
            if (pointsBack(edge)) std::swap(ends.source, ends.target);
            const EdgeId id = builder_.addEdge(ends.source, ends.target);
            readAttributes(edge, AGEDGE, id, builder_.edgeAttributes);
            builder_.edgeAttributes.addUntyped(id, "label", labelOf(edge, namesOf(edge)));
        }
        readClusters();
    }

private:
    static char* stored(void* object, std::string name) { return agget(object, name.data()); }
    static std::string valueOf(void* object, std::string name) {
        return ParsedDot::text(stored(object, std::move(name)));
    }

    NodeId nodeOf(Agnode_t* node) { return builder_.node(ParsedDot::text(agnameof(node))); }

    /// cgraph calls a graph without a name "%1".
    std::string graphName() const {
        return agnameof(graph_)[0] == '%' ? "" : ParsedDot::text(agnameof(graph_));
    }

    /// With dir=back the arrow points at the node that is written first.
    bool pointsBack(void* edge) const { return builder_.directed && valueOf(edge, "dir") == "back"; }

    EscapedNames namesOf(Agedge_t* edge) const {
        const std::string tail = ParsedDot::text(agnameof(agtail(edge)));
        const std::string head = ParsedDot::text(agnameof(aghead(edge)));
        return {tail + (builder_.directed ? "->" : "--") + head, tail, head, graphName()};
    }

    static std::string labelOf(void* object, const EscapedNames& names, bool isRecord = false) {
        return plainLabel(stored(object, "label"), names, isRecord);
    }

    static std::string plainLabel(char* label, const EscapedNames& names, bool isRecord = false) {
        const std::string text = ParsedDot::text(label);
        if (text.empty() || text == "\\N") return "";
        if (aghtmlstr(label)) return plainTextOfHtml(text);
        return expandEscapes(isRecord ? flattenRecord(text) : text, names);
    }

    template <Id Row>
    void readAttributes(void* object, int kind, Row row, AttributeBuilder<Row>& attributes) {
        source_.reach(source_.end());
        const bool isTurned = kind == AGEDGE && pointsBack(object);
        for (Agsym_t* symbol = agnxtattr(graph_, kind, nullptr); symbol;
             symbol = agnxtattr(graph_, kind, symbol)) {
            const std::string_view name = symbol->name;
            const bool isLayoutOutput =
                name.ends_with("draw_") || isOneOf(name, {"pos", "lp", "xlp", "rects", "width", "height"});
            if (isLayoutOutput || isOneOf(name, {"label", "color", "fillcolor"}) ||
                (isTurned && name == "dir"))
                continue;
            char* const value = agxget(object, symbol);
            const bool isLabel = kind == AGEDGE && isOneOf(name, {"xlabel", "headlabel", "taillabel"});
            attributes.addUntyped(
                row, isTurned ? atOtherEnd(ParsedDot::text(symbol->name)) : ParsedDot::text(symbol->name),
                isLabel ? plainLabel(value, namesOf(static_cast<Agedge_t*>(object)))
                        : ParsedDot::text(value));
        }
        // Of a list such as "red;0.3:blue", the first.
        std::string color = valueOf(object, "fillcolor");
        if (color.empty() || kind == AGEDGE) color = valueOf(object, "color");
        attributes.addUntyped(
            row, colorAttribute,
            resolveDotColor(color.substr(0, color.find_first_of(":;")), valueOf(object, "colorscheme")));
    }

    void readNode(Agnode_t* node) {
        const NodeId id = nodeOf(node);
        readAttributes(node, AGNODE, id, builder_.nodeAttributes);
        builder_.nodeAttributes.addUntyped(
            id, "label",
            labelOf(node, {.object = std::string(builder_.id(id)), .graph = graphName()},
                    isOneOf(valueOf(node, "shape"), {"record", "Mrecord"})));

        const std::string position = valueOf(node, "pos");
        const auto point = parsePoint(std::string_view(position).substr(0, position.find('!')));
        if (!point) return;
        builder_.placement.place(id, *point);
        // Sizes are in inches, and so are pinned positions; those that Graphviz worked out are in points.
        const double unitsPerInch = contains(position, "!") ? 1 : 72;
        const double width = parseNumber(valueOf(node, "width")).value_or(0);
        builder_.placement.setRadius(
            id, unitsPerInch / 2 * std::min(width, parseNumber(valueOf(node, "height")).value_or(width)));
    }

    bool isCluster(Agraph_t* graph) const {
        return graph != graph_ && (startsWithIgnoringCase(ParsedDot::text(agnameof(graph)), "cluster") ||
                                   valueOf(graph, "cluster") == "true");
    }

    /// Otherwise it inherits the label of the graph around it.
    static bool hasOwnLabel(Agraph_t* graph) {
        std::string key = "label";
        return agattr(graph, AGRAPH, key.data(), nullptr) !=
               agattr(agparent(graph), AGRAPH, key.data(), nullptr);
    }

    ClusterId readCluster(Agraph_t* graph, ClusterId parent) {
        const std::string name = ParsedDot::text(agnameof(graph));
        const std::string label = hasOwnLabel(graph) ? labelOf(graph, {name}) : "";
        const ClusterId cluster = builder_.addCluster(label.empty() ? name : label, parent);
        for (Agnode_t* node = agfstnode(graph); node; node = agnxtnode(graph, node))
            builder_.putInCluster(nodeOf(node), cluster);
        // An edge that ends at a cluster, as fdp allows, has made a node of the cluster's name.
        if (const auto end = builder_.find(name)) builder_.putInCluster(*end, cluster);
        return cluster;
    }

    /// Outer subgraphs come first, so each node ends up in its innermost cluster.
    void readClusters() {
        std::vector<std::pair<Agraph_t*, ClusterId>> queue{{graph_, noCluster}};
        for (std::size_t next = 0; next < queue.size(); ++next) {
            auto [graph, cluster] = queue[next];
            if (isCluster(graph)) cluster = readCluster(graph, cluster);
            const std::ptrdiff_t first = std::ssize(queue);
            for (Agraph_t* inner = agfstsubg(graph); inner; inner = agnxtsubg(inner))
                queue.emplace_back(inner, cluster);
            // cgraph keeps subgraphs in the order of their addresses.
            std::sort(queue.begin() + first, queue.end(), [](const auto& a, const auto& b) {
                return a.first->base.tag.seq < b.first->base.tag.seq;
            });
        }
    }

    Source& source_;
    GraphBuilder& builder_;
    ParsedDot parsed_;
    Agraph_t* graph_;
};

}  // namespace

bool looksLikeDot(const Source& source) {
    std::string_view text = skipDotComments(source.text());
    if (startsWithIgnoringCase(text, "strict")) text = skipDotComments(text.substr(6));
    if (startsWithIgnoringCase(text, "di")) text.remove_prefix(2);
    if (!startsWithIgnoringCase(text, "graph")) return false;
    text = skipDotComments(text.substr(5));
    if (text.starts_with('"')) return contains(text, "{");
    const std::string_view name = text.substr(0, text.find_first_of(" \t\n{/"));
    return skipDotComments(text.substr(name.size())).starts_with('{');
}

void readDot(Source& source, GraphBuilder& builder) {
    DotReader(source, builder).read();
}

}  // namespace orrery::formats
