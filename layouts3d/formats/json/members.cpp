#include <algorithm>
#include <array>
#include <string>

#include "layouts3d/formats/json/shapes.hpp"

namespace orrery::formats {
namespace {

constexpr std::size_t deepestAttribute = 4;

/// Keys whose only job is to hold attributes, and which therefore stay out of the names.
bool isWrapper(std::string_view key) {
    return isOneOf(key, {"data", "attributes", "properties", "metadata", "node_attrs", "position"});
}

std::optional<std::string> joinScalars(Json array) {
    std::string joined;
    for (const Json element : array.elements()) {
        if (element && !element.isScalar()) return std::nullopt;
        joined.append(joined.empty() ? "" : ", ").append(element.text());
    }
    return joined;
}

/// False if the value has too much structure to be an attribute.
template <Id Row>
bool addValue(Json value, std::string_view name, Row row, AttributeBuilder<Row>& attributes) {
    if (value.isObject()) return false;
    if (value.isArray()) {
        const auto joined = joinScalars(value);
        if (joined && !joined->empty()) attributes.addText(row, name, *joined);
        return joined.has_value();
    }
    attributes.addUntyped(row, name, value.text());
    return true;
}

}  // namespace

Json sourceOf(Json link) {
    return link.find({"source", "from", "src", "source_id", "sourceId", "start", "v"});
}

Json targetOf(Json link) {
    return link.find({"target", "to", "dst", "dest", "destination", "target_id", "targetId", "end", "w"});
}

Json parentOf(Json row) {
    return row.find({"parent", "parentId", "parent_id", "parentNodeId", "parent_node_id", "pid", "manager",
                     "managerId", "manager_id", "reportsTo", "reports_to", "boss", "supervisor"});
}

Json childrenOf(Json node) {
    for (const std::string_view key : {"children", "_children", "contents", "branchset", "kids",
                                       "subordinates", "reports", "items", "nodes"})
        if (const Json children = node.find({key});
            children.isArray() || (children.isObject() && key == "children"))
            return children;
    return {};
}

template <Id Row>
void addMembers(Json object, std::initializer_list<Json> used, Row row, AttributeBuilder<Row>& attributes,
                Source& source) {
    struct Level {
        Json::Range<Json::Member> rest;
        std::size_t prefixLength = 0;
    };
    std::array<Level, deepestAttribute> levels{{{object.members()}}};
    std::string name;
    for (std::size_t depth = 1; depth > 0;) {
        Level& level = levels[depth - 1];
        if (level.rest.empty()) {
            --depth;
            continue;
        }
        const auto [key, value] = *level.rest;
        ++level.rest;
        if (!value || std::ranges::count(used, value) > 0) continue;
        name.resize(level.prefixLength);
        // {"country": {"value": "Peru"}} is the attribute "country".
        const bool isPlain = isWrapper(key) ? !value.isObject() : key != "value" || name.empty();
        if (isPlain) name.append(name.empty() ? "" : ".").append(key);
        if (value.isObject() && depth < levels.size()) {
            levels[depth++] = {value.members(), name.size()};
        } else if (!addValue(value, name, row, attributes)) {
            source.noticeRepeated(value.place(), "skipped a value with too much structure for an attribute");
        }
    }
}

template void addMembers(Json, std::initializer_list<Json>, NodeId, AttributeBuilder<NodeId>&, Source&);
template void addMembers(Json, std::initializer_list<Json>, EdgeId, AttributeBuilder<EdgeId>&, Source&);

}  // namespace orrery::formats
