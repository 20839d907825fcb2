#include "layouts3d/formats/builder/directions.hpp"
#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/xml/xml.hpp"

namespace orrery::formats {
namespace {

/// Cytoscape nests its networks and groups in further <graph> elements, all of which are read as one.
class XgmmlReader final : public XmlHandler {
public:
    XgmmlReader(Source& source, GraphBuilder& builder) : source_(source), builder_(builder) {}

    bool open(const XmlTag& tag) override {
        if (tag.name == "graph" && !tag["directed"].empty()) isDirected_ = tag["directed"] == "1";
        // A second network refers to the nodes and edges of the first.
        if (!tag["xlink:href"].empty()) return false;
        if (tag.name == "node") {
            const NodeId node = addNodeOf(tag, source_, builder_);
            builder_.nodeAttributes.addUntyped(node, "label", tag["label"]);
            owners_.push_back({.node = node});
        } else if (tag.name == "edge") {
            owners_.push_back({.edge = addEdgeOf(tag, builder_)});
            builder_.edgeAttributes.addUntyped(owners_.back().edge, weightAttribute, tag["weight"]);
            directions_.count(tag["cy:directed"].empty() ? isDirected_ : tag["cy:directed"] == "1");
        } else if (tag.name == "graph") {
            owners_.emplace_back();
        } else if (!owners_.empty()) {
            describe(owners_.back(), tag);
        }
        return tag.name != "graphics" && (tag.name != "att" || tag["name"].empty());
    }

    void close(std::string_view name, std::string_view /*text*/) override {
        if (name == "node" || name == "edge" || name == "graph") owners_.pop_back();
    }

    void finish() {
        builder_.placement.yPointsDown = true;
        builder_.directed = directions_.settle(isDirected_, source_);
        builder_.noticeUndeclaredNodes();
    }

private:
    struct Owner {
        NodeId node = noNode;
        EdgeId edge = noEdge;
    };

    void describe(Owner owner, const XmlTag& tag) {
        const std::string_view name = tag.name == "graphics" ? colorAttribute : tag["name"];
        const std::string_view value = tag[tag.name == "graphics" ? "fill" : "value"];
        if (owner.node != noNode) builder_.nodeAttributes.addUntyped(owner.node, name, value);
        if (owner.edge != noEdge) builder_.edgeAttributes.addUntyped(owner.edge, name, value);
        const auto x = tag.number("x");
        const auto y = tag.number("y");
        if (owner.node != noNode && x && y) builder_.placement.place(owner.node, {*x, *y, 0});
    }

    Source& source_;
    GraphBuilder& builder_;
    std::vector<Owner> owners_;
    Directions directions_;
    bool isDirected_ = false;
};

}  // namespace

bool looksLikeXgmml(const Source& source) {
    return xmlRootName(source.text()) == "graph" &&
           (source.extension() == "xgmml" || contains(source.text().substr(0, 4096), "XGMML"));
}

void readXgmml(Source& source, GraphBuilder& builder) {
    XgmmlReader reader(source, builder);
    parseXml(source, reader);
    reader.finish();
    if (builder.nodeCount() == 0) source.fail("has no <node> element; there is no graph to read");
}

}  // namespace orrery::formats
