#include "layouts3d/formats/json/cx.hpp"

#include <map>

namespace orrery::formats {
namespace {

class CxReader {
public:
    CxReader(Json root, Source& source, GraphBuilder& builder)
        : root_(root), source_(source), builder_(builder) {}

    void read() {
        builder_.placement.yPointsDown = true;
        forEach("attributeDeclarations", [&](Json declarations) {
            declare(declarations["nodes"], nodeAliases_, builder_.nodeAttributes);
            declare(declarations["edges"], edgeAliases_, builder_.edgeAttributes);
        });
        forEach("nodes", [&](Json node) { addNode(node); });
        forEach("edges", [&](Json edge) { addEdge(edge); });
        forEach("nodeAttributes", [&](Json entry) {
            if (const auto node = builder_.find(entry["po"].text()))
                store(*node, entry["n"].text(), entry["v"], builder_.nodeAttributes);
        });
        forEach("edgeAttributes", [&](Json entry) {
            if (const auto edge = edgeIds_.find(entry["po"].text()))
                store(edges_[*edge], entry["n"].text(), entry["v"], builder_.edgeAttributes);
        });
        forEach("cartesianLayout", [&](Json entry) {
            if (const auto node = builder_.find(entry["node"].text())) place(*node, entry);
        });
        builder_.noticeUndeclaredNodes();
    }

private:
    using Aliases = std::map<std::string_view, std::string_view>;

    template <class Visit>
    void forEach(std::string_view aspect, Visit visit) {
        for (const Json piece : root_.elements()) {
            for (const Json element : piece[aspect].elements()) {
                source_.reach(element.place());
                visit(element);
            }
        }
    }

    /// CX2 may give an attribute a short name and a default.
    template <Id Row>
    static void declare(Json declarations, Aliases& aliases, AttributeBuilder<Row>& attributes) {
        for (const auto [name, declaration] : declarations.members()) {
            if (declaration["a"]) aliases[declaration["a"].text()] = name;
            if (declaration["v"].isScalar())
                attributes[attributes.declare(name)].setDefault(declaration["v"].text());
        }
    }

    template <Id Row>
    static void store(Row row, std::string_view name, Json value, AttributeBuilder<Row>& attributes) {
        std::string joined;
        for (const Json item : value.elements())
            joined.append(joined.empty() ? "" : ", ").append(item.text());
        joined.empty() ? attributes.addUntyped(row, name, value.text())
                       : attributes.addText(row, name, joined);
    }

    template <Id Row>
    static void storeAll(Row row, Json values, const Aliases& aliases, AttributeBuilder<Row>& attributes) {
        for (const auto [key, value] : values.members())
            store(row, aliases.contains(key) ? aliases.at(key) : key, value, attributes);
    }

    /// Cytoscape's z only says what is drawn in front.
    void place(NodeId node, Json entry) {
        const auto x = entry["x"].number();
        const auto y = entry["y"].number();
        if (x && y) builder_.placement.place(node, {*x, *y, 0});
    }

    void addNode(Json entry) {
        const std::string_view id = entry.find({"@id", "id"}).text();
        if (id.empty()) source_.fail(entry.place(), "a node without an id; give it one");
        const NodeId node = builder_.declareNode(id, entry.place());
        store(node, "name", entry["n"], builder_.nodeAttributes);
        store(node, "represents", entry["r"], builder_.nodeAttributes);
        storeAll(node, entry["v"], nodeAliases_, builder_.nodeAttributes);
        place(node, entry);
    }

    void addEdge(Json entry) {
        const EdgeId edge = builder_.addEdge(entry["s"].text(), entry["t"].text(), entry.place());
        if (edgeIds_.intern(entry.find({"@id", "id"}).text()) == edges_.size()) edges_.push_back(edge);
        store(edge, "interaction", entry["i"], builder_.edgeAttributes);
        storeAll(edge, entry["v"], edgeAliases_, builder_.edgeAttributes);
    }

    Json root_;
    Source& source_;
    GraphBuilder& builder_;
    Aliases nodeAliases_;
    Aliases edgeAliases_;
    StringTable edgeIds_;
    std::vector<EdgeId> edges_;
};

}  // namespace

bool isCx(Json root) {
    const Json first = root.first();
    return first["numberVerification"] || first["CXVersion"] || first["metaData"].isArray() ||
           first["nodes"].first()["@id"];
}

void readCx(Json root, Source& source, GraphBuilder& builder) {
    CxReader(root, source, builder).read();
}

}  // namespace orrery::formats
