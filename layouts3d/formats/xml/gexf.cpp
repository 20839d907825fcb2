#include <vector>

#include "layouts3d/formats/builder/directions.hpp"
#include "layouts3d/formats/readers.hpp"
#include "layouts3d/formats/text/color.hpp"
#include "layouts3d/formats/xml/cluster_list.hpp"

namespace orrery::formats {
namespace {

/// The declared attributes of nodes, or of edges.
template <Id Row>
class Declarations {
public:
    explicit Declarations(AttributeBuilder<Row>& attributes) : attributes_(attributes) {}

    ColumnBuilder& declare(std::string_view id, std::string_view title = "", std::string_view type = "") {
        const std::uint32_t index = ids_.intern(id);
        if (index == columns_.size()) {
            columns_.push_back(attributes_.declare(title.empty() ? id : title));
            if (!type.empty()) attributes_[columns_.back()].setIsText(declaresText(title, type));
        }
        return attributes_[columns_[index]];
    }

private:
    AttributeBuilder<Row>& attributes_;
    StringTable ids_;
    std::vector<std::uint32_t> columns_;
};

class GexfReader final : public XmlHandler {
public:
    GexfReader(Source& source, GraphBuilder& builder)
        : source_(source),
          builder_(builder),
          ofNodes_(builder.nodeAttributes),
          ofEdges_(builder.edgeAttributes) {}

    bool open(const XmlTag& tag) override {
        if (tag.name == "graph") {
            if (++graphs_ > 1) return false;
            builder_.directed = isOneOf(trim(tag["defaultedgetype"]), {"directed"});
            if (tag["mode"] == "dynamic")
                source_.notice("changes over time; all nodes and edges are shown, each with its last values");
        } else if (tag.name == "attributes") {
            declaresEdges_ = tag["class"] == "edge";
        } else if (tag.name == "attribute") {
            attributeId_ = tag["id"];
            declared(tag["title"], tag["type"]);
        } else if (tag.name == "node") {
            openNode(tag);
        } else if (tag.name == "edge") {
            openEdge(tag);
        } else if (tag.name == "cluster") {
            clusters_.readCluster(tag);
        } else if (edge_ != noEdge) {
            describe(tag, edge_, ofEdges_, builder_.edgeAttributes);
        } else if (!nodes_.empty()) {
            describe(tag, nodes_.back(), ofNodes_, builder_.nodeAttributes);
            placeNode(tag, nodes_.back());
        }
        return true;
    }

    void close(std::string_view name, std::string_view text) override {
        if (name == "node") nodes_.pop_back();
        if (name == "edge") edge_ = noEdge;
        if (name == "default") declared().setDefault(trim(text));
    }

    void finish() {
        if (graphs_ == 0) source_.fail("has no <graph> element; there is no graph to read");
        if (graphs_ > 1) source_.notice("holds several graphs; read the first");
        for (std::uint32_t entry = 0; entry < members_.size(); ++entry) {
            // Early versions of Gephi give the parent "0" to nodes that have none.
            if (const auto parent = builder_.find(parentIds_[entry]); parent && *parent != members_[entry]) {
                builder_.putInContainer(members_[entry], *parent);
            } else if (parentIds_[entry] != "0") {
                source_.noticeRepeated(memberPlaces_[entry], "skipped a parent that is not another node");
            }
        }
        builder_.directed = directions_.settle(builder_.directed, source_);
        builder_.noticeUndeclaredNodes();
    }

private:
    ColumnBuilder& declared(std::string_view title = "", std::string_view type = "") {
        return declaresEdges_ ? ofEdges_.declare(attributeId_, title, type)
                              : ofNodes_.declare(attributeId_, title, type);
    }

    template <Id Row>
    static void copyAttributes(const XmlTag& tag, Words names, Row row, AttributeBuilder<Row>& attributes) {
        for (const std::string_view name : names)
            if (const std::string_view value = trim(tag[name]); !value.empty())
                attributes.addUntyped(row, name, value);
    }

    void openNode(const XmlTag& tag) {
        const NodeId node = addNodeOf(tag, source_, builder_);
        if (!nodes_.empty()) builder_.putInContainer(node, nodes_.back());
        nodes_.push_back(node);
        clusters_.readMembership(tag, node);
        copyAttributes(tag, {"label", "start", "end"}, node, builder_.nodeAttributes);
        addParent(node, tag["pid"], tag.place);
    }

    void addParent(NodeId node, std::string_view id, const char* place) {
        if (id.empty()) return;
        members_.push_back(node);
        memberPlaces_.push_back(place);
        parentIds_.add(id);
    }

    void openEdge(const XmlTag& tag) {
        edge_ = addEdgeOf(tag, builder_);
        directions_.count(tag["type"].empty() ? builder_.directed
                                              : isOneOf(tag["type"], {"directed", "dir"}));
        copyAttributes(tag, {"label", "weight", "kind", "start", "end"}, edge_, builder_.edgeAttributes);
    }

    template <Id Row>
    static void describe(const XmlTag& tag, Row row, Declarations<Row>& declarations,
                         AttributeBuilder<Row>& attributes) {
        if (tag.name == "attvalue")
            declarations.declare(tag["for"].empty() ? tag["id"] : tag["for"])
                .addUntyped(indexOf(row), trim(tag["value"]));
        if (tag.name == "thickness" || tag.name == "shape")
            attributes.addUntyped(row, tag.name, tag["value"]);
        if (tag.name != "color") return;
        const std::string channels =
            hexColor(tag.number("r").value_or(0), tag.number("g").value_or(0), tag.number("b").value_or(0));
        attributes.addText(row, colorAttribute, parseColor(tag["hex"]).value_or(channels));
    }

    void placeNode(const XmlTag& tag, NodeId node) {
        if (tag.name == "parent") addParent(node, tag["for"], tag.place);
        if (tag.name == "size") builder_.placement.setRadius(node, tag.number("value").value_or(0));
        if (tag.name != "position") return;
        const auto x = tag.number("x");
        const auto y = tag.number("y");
        if (x && y) builder_.placement.place(node, {*x, *y, tag.number("z").value_or(0)});
    }

    Source& source_;
    GraphBuilder& builder_;
    ClusterList clusters_{source_, builder_};
    Declarations<NodeId> ofNodes_;
    Declarations<EdgeId> ofEdges_;
    bool declaresEdges_ = false;
    std::string attributeId_;
    std::vector<NodeId> nodes_;  ///< The open ones.
    EdgeId edge_ = noEdge;
    Directions directions_;
    std::size_t graphs_ = 0;
    // A parent may come later in the file, so these wait for its end.
    std::vector<NodeId> members_;
    std::vector<const char*> memberPlaces_;
    StringPool parentIds_;
};

}  // namespace

bool looksLikeGexf(const Source& source) {
    return xmlRootName(source.text()) == "gexf";
}

void readGexf(Source& source, GraphBuilder& builder) {
    GexfReader reader(source, builder);
    parseXml(source, reader);
    reader.finish();
}

}  // namespace orrery::formats
