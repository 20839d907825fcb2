#include <algorithm>
#include <vector>

#include "layouts3d/formats/builder/directions.hpp"
#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/text/markup.hpp"
#include "layouts3d/formats/xml/cluster_list.hpp"

namespace orrery::formats {
namespace {

class GraphmlReader final : public XmlHandler {
public:
    GraphmlReader(Source& source, GraphBuilder& builder) : source_(source), builder_(builder) {}

    bool open(const XmlTag& tag) override {
        if (dataKey_) return openYed(tag);
        if (tag.name == "data") return openData(tag);
        if (tag.name == "graph") return openGraph(tag);
        if (tag.name == "key") {
            readKey(tag["id"], tag["attr.name"], tag["attr.type"], tag["for"]);
        } else if (tag.name == "node") {
            openNode(tag);
        } else if (tag.name == "edge") {
            openEdge(tag);
        } else if (tag.name == "hyperedge") {
            scopes_.push_back(inner());
            endpoints_.clear();
        } else if (tag.name == "endpoint") {
            if (tag["node"].empty()) source_.fail(tag.place, "an endpoint without a node; name one");
            endpoints_.push_back({builder_.node(tag["node"]), tag["type"] == "in", tag.place});
            return false;
        } else if (tag.name == "cluster") {
            clusters_.readCluster(tag);
        } else if (tag.name == "locator") {
            source_.noticeRepeated(tag.place, "skipped a part of the graph that lies in another file");
        }
        return tag.name != "port" && tag.name != "desc";
    }

    void close(std::string_view name, std::string_view text) override {
        if (dataKey_ && dataDepth_ > 0) {
            closeYed(name, text);
        } else if (dataKey_) {
            addValue(keys_[*dataKey_], trim(text));
            dataKey_.reset();
        } else if (name == "default" && !keys_.empty()) {
            const Key& key = keys_.back();
            if (key.ofNodes) builder_.nodeAttributes[*key.ofNodes].setDefault(trim(text));
            if (key.ofEdges) builder_.edgeAttributes[*key.ofEdges].setDefault(trim(text));
        } else if (name == "node" || name == "edge" || name == "graph" || name == "hyperedge") {
            if (name == "hyperedge") closeHyperedge();
            scopes_.pop_back();
        }
    }

    void finish() {
        if (graphs_ == 0) source_.fail("has no <graph> element; there is no graph to read");
        if (graphs_ > 1) source_.notice("holds several graphs; read the first");
        builder_.directed = directions_.settle(builder_.directed, source_);
        builder_.noticeUndeclaredNodes();
    }

private:
    struct Key {
        std::optional<std::uint32_t> ofNodes;
        std::optional<std::uint32_t> ofEdges;
    };
    /// An open graph, node, edge or hyperedge.
    struct Scope {
        NodeId node = noNode;
        EdgeId edge = noEdge;
        NodeId container = noNode;
        bool isDirected = true;
        bool hasLabel = false;
    };
    struct Endpoint {
        NodeId node;
        bool isHead;
        const char* place;
    };

    Scope inner() const {
        const Scope& outer = scopes_.back();
        return {.container = outer.node == noNode ? outer.container : outer.node,
                .isDirected = outer.isDirected};
    }

    void readKey(std::string_view id, std::string_view name, std::string_view type, std::string_view domain) {
        if (keyIds_.intern(id) < keys_.size()) return;
        if (name.empty()) name = id;
        const auto declare = [&](auto& attributes) {
            const std::uint32_t column = attributes.declare(name);
            attributes[column].setIsText(declaresText(name, type));
            return column;
        };
        Key& key = keys_.emplace_back();
        if (isOneOf(domain, {"node", "all", ""})) key.ofNodes = declare(builder_.nodeAttributes);
        if (isOneOf(domain, {"edge", "all", ""})) key.ofEdges = declare(builder_.edgeAttributes);
    }

    bool openGraph(const XmlTag& tag) {
        const bool isOutermost = scopes_.size() == 1;
        if (isOutermost && ++graphs_ > 1) return false;
        Scope scope = inner();
        if (const std::string_view kind = tag["edgedefault"]; !kind.empty())
            scope.isDirected = !isOneOf(trim(kind), {"undirected"});
        if (isOutermost) builder_.directed = scope.isDirected;
        if (scopes_.back().node != noNode) builder_.markContainer(scopes_.back().node);
        scopes_.push_back(scope);
        return true;
    }

    void openNode(const XmlTag& tag) {
        Scope scope = inner();
        scope.node = addNodeOf(tag, source_, builder_);
        if (scope.container != noNode) builder_.putInContainer(scope.node, scope.container);
        clusters_.readMembership(tag, scope.node);
        scopes_.push_back(scope);
    }

    void openEdge(const XmlTag& tag) {
        Scope scope = inner();
        scope.edge = addEdgeOf(tag, builder_);
        directions_.count(tag["directed"].empty() ? scope.isDirected
                                                  : isOneOf(tag["directed"], {"true", "1"}));
        scopes_.push_back(scope);
    }

    bool openData(const XmlTag& tag) {
        const std::string_view id = tag["key"];
        if (scopes_.back().node == noNode && scopes_.back().edge == noEdge)
            return id == ClusterList::graphmlKey;
        readKey(id, id, "", "all");
        dataKey_ = keyIds_.find(id);
        place_ = tag.place;
        return true;
    }

    void addValue(const Key& key, std::string_view text) {
        const Scope& scope = scopes_.back();
        if (scope.node != noNode && key.ofNodes) {
            builder_.nodeAttributes[*key.ofNodes].addUntyped(indexOf(scope.node), text);
        } else if (scope.edge != noEdge && key.ofEdges) {
            builder_.edgeAttributes[*key.ofEdges].addUntyped(indexOf(scope.edge), text);
        } else if (!text.empty()) {
            source_.noticeRepeated(place_, "skipped data whose key is declared for another kind of element");
        }
    }

    /// yEd describes the look of nodes and edges in elements of its own inside <data>.
    bool openYed(const XmlTag& tag) {
        const Scope& scope = scopes_.back();
        // A group has one look for when it is open and one for when it is closed.
        if (tag.name == "Realizers") realizersToSkip_ = parseCount(tag["active"]).value_or(0);
        if (tag.name.ends_with("GroupNode") && realizersToSkip_-- != 0) return false;
        const glm::dvec3 point(tag.number("x").value_or(0), tag.number("y").value_or(0), 0);
        if (scope.node != noNode && tag.name == "Geometry") {
            const glm::dvec3 half(tag.number("width").value_or(0) / 2, tag.number("height").value_or(0) / 2,
                                  0);
            builder_.placement.yPointsDown = true;
            builder_.placement.place(scope.node, point + half);
            if (!isGroup_) builder_.placement.setRadius(scope.node, std::min(half.x, half.y));
        }
        if (scope.node != noNode && tag.name == "Fill")
            builder_.nodeAttributes.addUntyped(scope.node, colorAttribute, tag["color"]);
        if (scope.edge != noEdge && tag.name == "LineStyle")
            builder_.edgeAttributes.addUntyped(scope.edge, colorAttribute, tag["color"]);
        if (scope.edge != noEdge && tag.name == "Point") builder_.placement.addBend(scope.edge, point);
        if (tag.name.ends_with("Node")) isGroup_ = tag.name.ends_with("GroupNode");
        ++dataDepth_;
        return true;
    }

    void closeYed(std::string_view name, std::string_view text) {
        --dataDepth_;
        Scope& scope = scopes_.back();
        if (name == "Realizers") realizersToSkip_ = 0;
        if (scope.hasLabel || trim(text).empty() || !isOneOf(name, {"NodeLabel", "EdgeLabel", "Label.Text"}))
            return;
        scope.hasLabel = true;
        if (scope.node != noNode)
            builder_.nodeAttributes.addText(scope.node, "label", plainTextOfLabel(text));
        if (scope.edge != noEdge)
            builder_.edgeAttributes.addText(scope.edge, "label", plainTextOfLabel(text));
    }

    void closeHyperedge() {
        if (endpoints_.size() == 2) {
            if (endpoints_[0].isHead) std::swap(endpoints_[0], endpoints_[1]);
            builder_.addEdge(endpoints_[0].node, endpoints_[1].node);
        } else if (!endpoints_.empty()) {
            source_.noticeRepeated(endpoints_[0].place,
                                   "read a hyperedge as an extra node with an edge to each end");
            const NodeId hub = builder_.declareNode(std::string(builder_.id(builder_.addNamedNode(""))),
                                                    endpoints_[0].place);
            for (const Endpoint& end : endpoints_)
                builder_.addEdge(end.isHead ? hub : end.node, end.isHead ? end.node : hub);
        }
        endpoints_.clear();
    }

    Source& source_;
    GraphBuilder& builder_;
    ClusterList clusters_{source_, builder_};
    StringTable keyIds_;
    std::vector<Key> keys_;
    std::vector<Scope> scopes_{Scope()};
    std::vector<Endpoint> endpoints_;
    Directions directions_;
    std::size_t graphs_ = 0;
    std::optional<std::uint32_t> dataKey_;  ///< Set inside <data>.
    std::size_t dataDepth_ = 0;
    const char* place_ = nullptr;
    std::uint64_t realizersToSkip_ = 0;
    bool isGroup_ = false;
};

}  // namespace

bool looksLikeGraphml(const Source& source) {
    return xmlRootName(source.text()) == "graphml";
}

void readGraphml(Source& source, GraphBuilder& builder) {
    GraphmlReader reader(source, builder);
    parseXml(source, reader);
    reader.finish();
}

}  // namespace orrery::formats
