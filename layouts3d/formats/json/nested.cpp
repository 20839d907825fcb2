#include <algorithm>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/json/shapes.hpp"
#include "layouts3d/formats/limits.hpp"
#include "layouts3d/formats/trees/file_tree.hpp"

namespace orrery::formats {
namespace {

struct Item {
    Json value;
    std::string_view key;  ///< Empty in an array.
    NodeId parent = noNode;
    std::size_t depth = 0;
};

/// Visits values in document order. `visit` returns the node that it made and the container of its children.
template <class Visit>
void walk(Json top, Source& source, Visit visit) {
    std::vector<Item> pending;
    const auto pushChildren = [&](Json container, NodeId parent, std::size_t depth) {
        const std::ptrdiff_t first = std::ssize(pending);
        for (const Json element : container.elements()) pending.push_back({element, "", parent, depth});
        for (const auto [key, value] : container.members()) pending.push_back({value, key, parent, depth});
        std::reverse(pending.begin() + first, pending.end());
    };
    for (pending.push_back({top}); !pending.empty();) {
        const Item item = pending.back();
        pending.pop_back();
        source.reach(item.value.place());
        const auto [node, children] = visit(item);
        pushChildren(children, node, item.depth + 1);
    }
}

void attach(NodeId node, NodeId parent, GraphBuilder& builder) {
    if (parent == noNode) {
        builder.declaredTree.roots.push_back(node);
    } else {
        builder.addEdge(parent, node);
    }
}

Json nameOf(Json node) {
    const Json name = node.isScalar() ? node : node.find({"name", "label", "title", "text"});
    return name.isScalar() ? name : Json();
}

}  // namespace

void readNestedTree(Json root, Source& source, GraphBuilder& builder) {
    walk(root, source, [&](const Item& item) -> std::pair<NodeId, Json> {
        // `tree -J` ends its list with a summary.
        const bool isSummary =
            item.depth == 1 && item.value["type"].text() == "report" && item.value["directories"];
        if (item.value.isArray() && item.key.empty()) return {item.parent, item.value};
        if ((!item.value && item.key.empty()) || isSummary) return {};
        const Json name = item.key.empty() || item.value.isObject() ? nameOf(item.value) : Json();
        const std::string_view label = trim(name ? name.text() : item.key);
        const Json id = item.value.find({"id"});
        const NodeId node = builder.addNamedNode(id.isScalar() ? id.text() : label);
        if (!label.empty()) builder.setLabel(node, label);
        attach(node, item.parent, builder);
        const Json children = item.value.isArray() ? item.value : childrenOf(item.value);
        addMembers(item.value, {id, name, children}, node, builder.nodeAttributes, source);
        return {node, children};
    });
}

void readStructure(Json root, Source& source, GraphBuilder& builder) {
    auto members = root.members();
    if (!members.empty()) ++members;
    const bool hasOneTop = root.isObject() && !root.members().empty() && members.empty();
    walk(root, source, [&](const Item& item) -> std::pair<NodeId, Json> {
        if (item.depth == 0 && hasOneTop) return {noNode, item.value};
        const NodeId node = builder.addNamedNode(item.key.empty() ? nameOf(item.value).text() : item.key);
        attach(node, item.parent, builder);
        if (!item.key.empty()) builder.nodeAttributes.addUntyped(node, "value", item.value.text());
        return {node, item.value};
    });
}

void readNcdu(Json root, Source& source, GraphBuilder& builder) {
    Json top;
    for (const Json element : root.elements()) top = element;
    FileTree tree(source, builder);
    Json folderEntry;
    NodeVector<std::string_view> devices;
    walk(top, source, [&](const Item& item) -> std::pair<NodeId, Json> {
        // A folder is an array that starts with its own entry.
        if (item.value == folderEntry) return {};
        const Json entry = item.value.isArray() ? item.value.first() : item.value;
        if (item.value.isArray()) folderEntry = entry;
        if (!entry["name"].isScalar())
            source.fail(item.value.place(), "an entry without a name; export the scan again");
        if (item.depth > maxPathDepth)
            source.fail(entry.place(), fmt::format("folders nest deeper than the limit of {}", maxPathDepth));
        const NodeId node = tree.addChild(item.parent, entry["name"].text());
        // An entry names its device only where that differs from its folder's.
        devices.push_back(entry["dev"] || item.parent == noNode ? entry["dev"].text() : devices[item.parent]);
        const bool isShared =
            entry["ino"] && (entry["hlnkc"].text() == "true" || entry["nlink"].number() > 1);
        tree.setFileBytes(node, item.value.isArray() ? 0 : entry["asize"].number().value_or(0),
                          isShared ? fmt::format("{}:{}", devices.back(), entry["ino"].text()) : "");
        return {node, item.value.isArray() ? item.value : Json()};
    });
    tree.finish();
}

}  // namespace orrery::formats
