#include <algorithm>
#include <cmath>
#include <span>

#include <fmt/format.h>

#include "layouts3d/formats/json/drawing_file.hpp"
#include "layouts3d/formats/json/shapes.hpp"

namespace orrery::formats {
namespace {

template <Id Row>
void declareAttributes(Json declarations, AttributeBuilder<Row>& attributes) {
    for (const auto [name, type] : declarations.members())
        attributes[attributes.declare(name)].setIsText(type.text() == "text");
}

template <Id Row>
void addAttributes(Json object, std::span<const std::string_view> reserved, Row row,
                   AttributeBuilder<Row>& attributes) {
    const auto add = [&](std::string_view name, Json value) {
        if (value.kind() == JsonKind::Number) {
            if (const auto number = value.number()) attributes.addNumber(row, name, *number);
        } else if (value.isScalar()) {
            attributes.addText(row, name, value.text());
        }
    };
    for (const auto [key, value] : object.members()) {
        if (std::ranges::find(reserved, key) == reserved.end()) add(key, value);
        if (key != "attributes") continue;
        for (const auto [name, inner] : value.members()) add(name, inner);
    }
}

class DrawingReader {
public:
    DrawingReader(Source& source, GraphBuilder& builder) : source_(source), builder_(builder) {}

    void read(Json root) {
        checkVersion(root);
        builder_.followsConventions = false;
        builder_.directed = root["directed"].text() == "true";
        builder_.placement.layout = readLayout(root["layout"]);
        if (root["space"].text() == "klein")
            builder_.placement.space = Space::Klein;
        else if (root["space"] && root["space"].text() != "euclidean")
            source_.notice(fmt::format("coordinates in the space {} are shown as Euclidean ones",
                                       excerpt(root["space"].text())));
        declareAttributes(root["attributes"]["nodes"], builder_.nodeAttributes);
        declareAttributes(root["attributes"]["links"], builder_.edgeAttributes);
        for (const Json cluster : root["clusters"].elements()) readCluster(cluster);
        if (!root["nodes"].isArray())
            source_.fail(root.place(), R"(the drawing has no array "nodes"; write it again)");
        for (const Json node : root["nodes"].elements()) readNode(node);
        for (const Json link : root.find({"links", "edges"}).elements()) readLink(link);
        if (const Json hierarchy = root["hierarchy"]) readHierarchy(hierarchy);
    }

private:
    void checkVersion(Json root) const {
        const auto version = parseCount(root["version"].text());
        if (!version)
            source_.fail(root.place(), R"(the drawing has no whole number as its "version"; write it again)");
        if (*version > drawingVersion)
            source_.fail(
                root["version"].place(),
                fmt::format(
                    "this drawing has version {}, and this Orrery reads up to version {}; update Orrery",
                    *version, drawingVersion));
    }

    static LayoutChoice readLayout(Json layout) {
        LayoutChoice choice{.name = std::string(layout["name"].text()),
                            .seed = parseCount(layout["seed"].text()).value_or(1)};
        for (const auto [key, value] : layout["options"].members()) {
            OptionValue& option = choice.options[std::string(key)];
            option = std::string(value.text());
            if (value.kind() == JsonKind::Boolean) option = value.text() == "true";
            if (value.kind() == JsonKind::Number) option = value.number().value_or(0);
        }
        return choice;
    }

    std::uint32_t indexBelow(Json value, std::size_t count, std::string_view what) const {
        const auto index = parseCount(value.text());
        if (!index || *index >= count)
            source_.fail(value.place(), fmt::format("there is no {} number {}; they count from 0", what,
                                                    excerpt(value.text())));
        return static_cast<std::uint32_t>(*index);
    }

    void readCluster(Json cluster) {
        const Json parent = cluster["parent"];
        builder_.addCluster(
            cluster["name"].text(),
            parent ? ClusterId{indexBelow(parent, clusterCount_, "earlier cluster")} : noCluster);
        ++clusterCount_;
    }

    double coordinate(Json value, Json owner) const {
        const auto number = value.number();
        if (!number)
            source_.fail(owner.place(), "a coordinate is missing or not a finite number; correct it");
        return *number;
    }

    glm::dvec3 readPoint(Json point) const {
        glm::dvec3 result(0);
        auto rest = point.elements();
        for (int axis = 0; axis < 3 && (axis < 2 || !rest.empty()); ++axis, ++rest)
            result[axis] = coordinate(rest.empty() ? Json() : *rest, point);
        return result;
    }

    GridBox readBox(Json box) const {
        std::vector<glm::dvec3> corners;
        for (const Json corner : box.elements()) corners.push_back(readPoint(corner));
        const auto spansGridPoints = [&](int axis) {
            const double low = corners[0][axis];
            const double high = corners[1][axis];
            return -1e9 <= low && low <= high && high <= 1e9 && low == std::floor(low) &&
                   high == std::floor(high);
        };
        if (corners.size() != 2 || !spansGridPoints(0) || !spansGridPoints(1) || !spansGridPoints(2))
            source_.fail(box.place(),
                         "a box is not two grid points, its lowest corner and its highest; correct it");
        return {corners[0], corners[1]};
    }

    void readNode(Json object) {
        source_.reach(object.place());
        const Json id = object["id"];
        const NodeId node{builder_.nodeCount()};
        if (!id.isScalar()) source_.fail(object.place(), "a node without an id; give it one");
        if (builder_.node(id.text()) != node)
            source_.fail(object.place(),
                         fmt::format("a second node with the id {}; ids must differ", excerpt(id.text())));
        if (const Json label = object["label"]) builder_.setLabel(node, label.text());
        if (const Json x = object["x"]) {
            const Json z = object["z"];
            builder_.placement.place(node, {coordinate(x, object), coordinate(object["y"], object),
                                            z ? coordinate(z, object) : 0});
            builder_.placement.setRadius(node, object["radius"].number().value_or(0));
            if (const Json box = object["box"]) builder_.placement.setBox(node, readBox(box));
        }
        if (const Json cluster = object["cluster"])
            builder_.putInCluster(node, ClusterId{indexBelow(cluster, clusterCount_, "cluster")});
        addAttributes(object, reservedNodeKeys, node, builder_.nodeAttributes);
    }

    NodeId nodeNamed(Json id, Json owner) const {
        const auto node = id.isScalar() ? builder_.find(id.text()) : std::nullopt;
        if (!node)
            source_.fail(owner.place(),
                         fmt::format("there is no node {}; add it to the nodes", excerpt(id.text())));
        return *node;
    }

    void readLink(Json link) {
        source_.reach(link.place());
        const NodeId from = nodeNamed(link["source"], link);
        const EdgeId edge = builder_.addEdge(from, nodeNamed(link["target"], link));
        for (const Json bend : link["bends"].elements()) builder_.placement.addBend(edge, readPoint(bend));
        addAttributes(link, reservedLinkKeys, edge, builder_.edgeAttributes);
    }

    void readHierarchy(Json hierarchy) {
        DeclaredTree& tree = builder_.declaredTree;
        for (const Json root : hierarchy["roots"].elements()) tree.roots.push_back(nodeNamed(root, root));
        if (!hierarchy["cross_links"]) return;
        EdgeVector<bool> isCrossLink(builder_.edges().size());
        for (const Json link : hierarchy["cross_links"].elements())
            isCrossLink[EdgeId{indexBelow(link, isCrossLink.size(), "link")}] = true;
        for (const EdgeId edge : isCrossLink.ids())
            if (!isCrossLink[edge]) tree.edges.push_back(edge);
    }

    Source& source_;
    GraphBuilder& builder_;
    std::size_t clusterCount_ = 0;
};

}  // namespace

void readDrawingFile(Json root, Source& source, GraphBuilder& builder) {
    DrawingReader(source, builder).read(root);
}

}  // namespace orrery::formats
