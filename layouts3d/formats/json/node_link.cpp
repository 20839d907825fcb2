#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/json/shapes.hpp"

namespace orrery::formats {
namespace {

Json idOf(Json node) {
    return node.isScalar() ? node : node.find({"id", "key", "_id", "nodeId", "node_id", "name", "label"});
}

/// d3 replaces the ends of its links by the nodes themselves, and a pair stands for a link too.
std::pair<Json, Json> endsOf(Json link, const Source& source) {
    std::pair ends(sourceOf(link), targetOf(link));
    if (auto pair = link.elements(); !pair.empty()) {
        ends.first = *pair;
        ++pair;
        if (!pair.empty()) ends.second = *pair;
    }
    if (idOf(ends.first).text().empty() || idOf(ends.second).text().empty())
        source.fail(link.place(), fmt::format(R"(an edge with an empty {0}; give it a "{0}" or remove it)",
                                              idOf(ends.first).text().empty() ? "source" : "target"));
    return ends;
}

/// Links refer to nodes by id, by position in the list, or by name. Whichever fits every link is taken.
class NodeLinkReader {
public:
    NodeLinkReader(Source& source, GraphBuilder& builder) : source_(source), builder_(builder) {}

    void readNodes(Json nodes) {
        for (const auto [key, node] : nodes.members())
            addNode(builder_.declareNode(key, node.place()), node, {});
        for (const Json node : nodes.elements()) {
            source_.reach(node.place());
            const Json id = idOf(node);
            const bool isName = node.isObject() && !node.find({"id", "key", "_id", "nodeId", "node_id"});
            hasIds_ = hasIds_ || !isName;
            if (!isName) {
                addNode(builder_.declareNode(id.text(), node.place()), node, id);
            } else {
                addNode(builder_.addNamedNode(id ? std::string(id.text()) : std::to_string(listed_.size())),
                        node, {});
            }
        }
    }

    void readLinks(Json links) {
        const Reference reference = findReference(links);
        if (reference == Reference::Position)
            source_.record("links refer to", "positions in the list of nodes");
        for (const Json link : links.elements()) {
            source_.reach(link.place());
            const auto [from, to] = endsOf(link, source_);
            const NodeId tail = resolve(from, reference);
            const EdgeId edge = builder_.addEdge(tail, resolve(to, reference));
            addMembers(link, {from, to}, edge, builder_.edgeAttributes, source_);
            std::size_t position = 0;
            for (const Json extra : link.elements()) {
                if (++position == 3) builder_.edgeAttributes.addUntyped(edge, weightAttribute, extra.text());
                addMembers(position > 2 ? extra : Json(), {}, edge, builder_.edgeAttributes, source_);
            }
        }
    }

    /// NetworkX's adjacency_data: one list of neighbours a node, with each undirected edge in two of them.
    void readAdjacency(Json lists) {
        std::size_t position = 0;
        for (const Json list : lists.elements()) {
            if (position == listed_.size())
                source_.fail(list.place(), "more adjacency lists than nodes; remove the extra ones");
            const NodeId node = listed_[position++];
            for (const Json entry : list.elements()) {
                const NodeId other = builder_.node(idOf(entry).text());
                if (builder_.directed || node <= other)
                    addMembers(entry, {idOf(entry)}, builder_.addEdge(node, other), builder_.edgeAttributes,
                               source_);
            }
        }
    }

private:
    enum class Reference : std::uint8_t { Id, Position, Name };

    void addNode(NodeId node, Json object, Json id) {
        listed_.push_back(node);
        addMembers(object, {id}, node, builder_.nodeAttributes, source_);
        const std::string_view name = object.find({"name", "label"}).text();
        if (!name.empty() && names_.intern(name) == named_.size()) named_.push_back(node);
    }

    Reference findReference(Json links) const {
        bool allIds = true;
        bool allPositions = true;
        bool allNames = true;
        bool anyId = false;
        for (const Json link : links.elements()) {
            const auto [from, to] = endsOf(link, source_);
            for (const Json end : {idOf(from), idOf(to)}) {
                const bool isId = builder_.find(end.text()).has_value();
                allIds = allIds && isId;
                anyId = anyId || isId;
                allNames = allNames && names_.find(end.text());
                allPositions = allPositions && end.kind() == JsonKind::Number &&
                               parseCount(end.text()).value_or(listed_.size()) < listed_.size();
            }
        }
        if (allPositions && (!hasIds_ || !allIds)) {
            if (hasIds_ && anyId)
                source_.notice(
                    "not every link names an id, so links are read as positions in the list of nodes");
            return Reference::Position;
        }
        return !allIds && allNames ? Reference::Name : Reference::Id;
    }

    NodeId resolve(Json end, Reference reference) {
        const std::string_view text = idOf(end).text();
        if (reference == Reference::Position) return listed_[parseCount(text).value_or(0)];
        if (reference == Reference::Name) return named_[names_.find(text).value_or(0)];
        if (!hasIds_ && !listed_.empty() && end.kind() == JsonKind::Number && !builder_.find(text))
            source_.fail(end.place(),
                         fmt::format("a link to position {} in a list of {}; positions count from 0", text,
                                     counted(listed_.size(), "node")));
        return builder_.node(text);
    }

    Source& source_;
    GraphBuilder& builder_;
    std::vector<NodeId> listed_;
    bool hasIds_ = false;
    StringTable names_;
    std::vector<NodeId> named_;
};

void readCytoscapeElement(Json element, bool wantsEdges, Source& source, GraphBuilder& builder) {
    const Json data = element["data"];
    const bool isEdge = element["group"].text() == "edges" || (data["source"] && data["target"]);
    if (isEdge != wantsEdges) return;
    source.reach(element.place());
    if (isEdge) {
        const auto [from, to] = endsOf(data ? data : element, source);
        const NodeId tail = builder.node(from.text());
        addMembers(data, {from, to}, builder.addEdge(tail, builder.node(to.text())), builder.edgeAttributes,
                   source);
        return;
    }
    const Json id = data["id"];
    const NodeId node =
        id.text().empty() ? builder.addNamedNode("") : builder.declareNode(id.text(), element.place());
    const Json parent = data["parent"];
    addMembers(data, {id, parent}, node, builder.nodeAttributes, source);
    if (!parent.text().empty()) builder.putInContainer(node, builder.node(parent.text()));
    const auto x = element["position"]["x"].number();
    const auto y = element["position"]["y"].number();
    if (x && y) builder.placement.place(node, {*x, *y, 0});
}

}  // namespace

void readNodeLink(Json root, Source& source, GraphBuilder& builder) {
    const Json links =
        root.isArray()
            ? root
            : root.find({"links", "edges", "arcs", "relationships", "connections", "linkDataArray"});
    if (links && !links.isArray()) source.fail(links.place(), "the edges must be an array; put them in [ ]");
    builder.directed =
        root["directed"] ? root["directed"].text() == "true" : root["options"]["type"].text() != "undirected";
    NodeLinkReader reader(source, builder);
    reader.readNodes(root.find({"nodes", "vertices", "nodeDataArray"}));
    reader.readLinks(links);
    reader.readAdjacency(root["adjacency"]);
    builder.noticeUndeclaredNodes();
}

void readCytoscape(Json elements, Source& source, GraphBuilder& builder) {
    builder.placement.yPointsDown = true;
    for (const bool wantsEdges : {false, true})
        for (const Json list : {elements, elements["nodes"], elements["edges"]})
            for (const Json element : list.elements())
                readCytoscapeElement(element, wantsEdges, source, builder);
    builder.noticeUndeclaredNodes();
}

void readParentTable(Json rows, Source& source, GraphBuilder& builder) {
    auto listed = rows.elements();
    // Taxonium's first line describes the whole tree.
    if (rows.first()["total_nodes"] && !idOf(rows.first())) ++listed;
    StringTable ids;
    for (const Json row : listed) ids.intern(withoutPointZero(idOf(row).text()));
    // Parents are given by name if none of them is an id.
    bool byName = true;
    for (const Json row : listed)
        byName = byName && row.find({"name"}) &&
                 (!parentOf(row) || !ids.find(withoutPointZero(idOf(parentOf(row)).text())));

    const auto keyOf = [&](Json row) {
        if (byName) return row.find({"name"});
        return row.find({"child", "id", "key", "_id", "nodeId", "node_id", "employee", "name", "label"});
    };
    for (const Json row : listed) {
        const Json id = keyOf(row);
        if (id.text().empty())
            source.fail(row.place(), R"(a row without an id; give it an "id" or a "name")");
        addMembers(row, {id, parentOf(row)}, builder.declareRow(id.text(), row.place()),
                   builder.nodeAttributes, source);
    }
    for (const Json row : listed) {
        source.reach(row.place());
        const NodeId node = builder.node(keyOf(row).text());
        std::string_view parent = idOf(parentOf(row)).text();
        if (!builder.find(parent)) parent = withoutPointZero(parent);
        const bool isPlaceholder =
            (meansMissing(parent) || isOneOf(parent, {"#", "-1"})) && !builder.find(parent);
        if (isPlaceholder || parent == builder.id(node)) {
            builder.declaredTree.roots.push_back(node);
        } else {
            builder.addEdge(builder.node(parent), node);
        }
    }
    builder.noticeUndeclaredNodes();
}

}  // namespace orrery::formats
