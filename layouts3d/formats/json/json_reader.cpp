#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "layouts3d/formats/json/cx.hpp"
#include "layouts3d/formats/json/drawing_file.hpp"
#include "layouts3d/formats/json/shapes.hpp"
#include "layouts3d/formats/network_readers.hpp"
#include "layouts3d/formats/packages/packages.hpp"
#include "layouts3d/formats/readers.hpp"

namespace orrery::formats {
namespace {

struct Shape {
    std::string_view name;
    void (*read)(Json, Source&, GraphBuilder&);
    Json value;
};

/// A format of its own that is written in JSON.
struct Preset {
    std::string_view format;
    bool (*matches)(Json);
    void (*read)(Json, Source&, GraphBuilder&);
};

constexpr auto presets = std::to_array<Preset>({
    {"cyclonedx", isCycloneDxJson, readCycloneDxJson},
    {"spdx", isSpdxJson, readSpdxJson},
    {"npm", isNpmJson, readNpmJson},
    {"cx", isCx, readCx},
});

/// False if the JSON is of none of these formats, or of another than the one that was named.
bool readPreset(Json root, Source& source, GraphBuilder& builder) {
    const std::string& named = source.options().format;
    const auto* const preset = std::ranges::find_if(presets, [&](const Preset& candidate) {
        return (named.empty() || namedFormat(named).name == candidate.format) && candidate.matches(root);
    });
    if (preset == presets.end()) return false;
    builder.format = preset->format;
    preset->read(root, source, builder);
    if (builder.nodeCount() == 0) source.fail("holds no nodes or edges; there is no graph to read");
    return true;
}

template <class Test>
bool anyElement(Json array, Test test) {
    for (auto rest = array.elements(); !rest.empty(); ++rest)
        if (test(*rest)) return true;
    return false;
}

bool isCytoscapeList(Json list) {
    const Json first = list.first();
    return (first["data"]["id"] || first["data"]["source"]) && !first["id"] && !first["source"] &&
           !childrenOf(first);
}

bool isLink(Json value) {
    return sourceOf(value) && targetOf(value);
}

bool isNotPair(Json value) {
    std::size_t scalars = 0;
    for (const Json element : value.elements()) scalars += element.isScalar();
    return scalars < 2 || scalars > 3;
}

std::optional<Shape> shapeOfArray(Json array) {
    if (array.first().isScalar() &&
        anyElement(array, [](Json part) { return part.first()["name"].isScalar(); }))
        return Shape{"ncdu export", readNcdu, array};
    if (isCytoscapeList(array)) return Shape{"Cytoscape elements", readCytoscape, array};
    if (anyElement(array, [](Json node) {
            return childrenOf(node).first().isObject() && !node.find({"links", "edges"});
        }))
        return Shape{"nested children", readNestedTree, array};
    if (anyElement(array, [](Json row) { return parentOf(row).isScalar(); }))
        return Shape{"id and parent", readParentTable, array};
    if (isJsonMatrix(array)) return Shape{"matrix", readJsonMatrix, array};
    if (isLink(array.first()) || (array.first() && !anyElement(array, isNotPair)))
        return Shape{"list of edges", readNodeLink, array};
    if (childrenOf(array.first()) && !array.first().find({"nodes"}))
        return Shape{"nested children", readNestedTree, array};
    return std::nullopt;
}

std::optional<Shape> shapeOf(Json value) {
    if (value.isArray()) return shapeOfArray(value);
    if (value["format"].text() == drawingFormatName) return Shape{"drawing", readDrawingFile, value};
    const Json nodes = value.find({"nodes", "vertices", "nodeDataArray"});
    const Json links =
        value.find({"links", "edges", "arcs", "relationships", "connections", "linkDataArray", "adjacency"});
    if (isCytoscapeList(nodes)) return Shape{"Cytoscape elements", readCytoscape, value};
    const bool hasNodes = nodes.isArray() || nodes.isObject();
    if ((hasNodes && links) || (!childrenOf(value) && (isLink(links.first()) || links.first().isArray())))
        return Shape{"nodes and links", readNodeLink, value};
    if (const auto shape = shapeOfArray(nodes); shape && !value.find({"name", "text"})) return shape;
    if (hasNodes && !value.find({"name", "text", "children"}))
        return Shape{"nodes and links", readNodeLink, value};
    if (childrenOf(value)) return Shape{"nested children", readNestedTree, value};
    return std::nullopt;
}

/// A tree of one node has no children to be known by.
bool isLoneNode(Json object) {
    for (const auto [key, value] : object.members())
        if (value.isArray() || value.isObject()) return false;
    return object["name"].isScalar();
}

/// Programs wrap the graph in "graph", "elements", "tree" or "data", or list several.
Shape findShape(Json root, Source& source) {
    if (const auto shape = shapeOf(root)) return *shape;
    Json inner = root;
    for (int level = 0; level < 3; ++level) {
        if (inner.isArray() && inner.first().find({"nodes"})) {
            if (anyElement(inner, [&](Json graph) { return graph != inner.first(); }))
                source.notice("holds several graphs; read the first");
            inner = inner.first();
        } else {
            inner = inner.find({"elements", "graph", "graphs", "tree", "network", "hierarchy", "data", "root",
                                "result", "rows", "records"});
        }
        if (const auto shape = shapeOf(inner)) return *shape;
    }
    if (isNeighbourMap(root)) return {"neighbours by node", readNeighbourMap, root};
    if (isLoneNode(root)) return {"nested children", readNestedTree, root};
    source.notice("found no nodes, links, children or parents, so the JSON's own structure is shown");
    return {"keys and values", readStructure, root};
}

}  // namespace

bool looksLikeJson(const Source& source) {
    std::string_view text = trim(source.text());
    while (text.starts_with("//") || text.starts_with("/*")) {
        const std::string_view end = text[1] == '/' ? "\n" : "*/";
        text = trim(text.substr(std::min(text.size(), std::min(text.find(end), text.size()) + end.size())));
    }
    if (!text.starts_with('{') && !text.starts_with('[')) return false;
    const std::string_view next = trim(text.substr(1)).substr(0, 1);
    if (text.starts_with('{')) return next.empty() || containsAnyOf(next, "\"}/'");
    return next.empty() || containsAnyOf(next, "{[\"]/") ||
           (isDigit(next[0]) && contains(text.substr(0, text.find(']')), ","));
}

void readJson(Source& source, GraphBuilder& builder) {
    const JsonTape tape(source);
    const Json root = tape.root();
    if (root.members().empty() && root.elements().empty())
        source.fail("holds no nodes or edges; there is no graph to read");
    if (readPreset(root, source, builder)) return;
    const Shape chosen = findShape(root, source);
    source.record("shape", chosen.name);
    if (root["directed"].text() == "false") builder.directed = false;
    chosen.read(chosen.value, source, builder);
}

void readJsonPreset(Source& source, GraphBuilder& builder) {
    const JsonTape tape(source);
    if (!readPreset(tape.root(), source, builder))
        source.fail(fmt::format("this JSON lacks the keys of {}; leave out --format",
                                excerpt(source.options().format)));
}

}  // namespace orrery::formats
