#include "layouts3d/query/fields.hpp"

#include <algorithm>
#include <memory>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/query/lineage.hpp"
#include "layouts3d/query/quantity.hpp"
#include "layouts3d/trees/subtree_weights.hpp"

namespace orrery {
namespace {

constexpr std::string_view attributePrefix = "attribute:";

using NumberOf = std::function<double(NodeId)>;

template <class Lookup>
NodeField lookedUpField(std::string_view name, Lookup lookup) {
    return {.name = std::string(name), .numbers = [lookup] {
                return NumberOf([lookup](NodeId node) { return static_cast<double>(lookup(node)); });
            }};
}

/// `compute` returns a NodeVector.
template <class Compute>
NodeField computedField(std::string_view name, Compute compute) {
    return {.name = std::string(name), .numbers = [compute] {
                const auto values = std::make_shared<const decltype(compute())>(compute());
                return NumberOf([values](NodeId node) { return static_cast<double>((*values)[node]); });
            }};
}

NodeVector<std::uint32_t> countEnds(const Graph& graph, NodeId Edge::*end) {
    NodeVector<std::uint32_t> counts(graph.nodeCount());
    for (const Edge& edge : graph.edges) ++counts[edge.*end];
    return counts;
}

NodeVector<std::uint32_t> countChildren(const Graph& graph, const Hierarchy& tree) {
    if (const auto downward = wayToChildren(graph, tree))
        return countEnds(graph, downward == Follow::Outgoing ? &Edge::source : &Edge::target);
    NodeVector<std::uint32_t> counts(graph.nodeCount());
    for (const NodeId parent : tree.parent)
        if (parent != noNode) ++counts[parent];
    return counts;
}

NodeField attributeField(const Document& document, const Attribute& attribute) {
    NodeField field{attribute.name, NodeField::Kind::Text};
    if (const auto* numbers = std::get_if<NumberColumn>(&attribute.column))
        field = lookedUpField(attribute.name, [numbers](NodeId node) { return (*numbers)[indexOf(node)]; });
    field.attribute = &attribute;
    field.isBytes = countsBytes(document, attribute.name);
    return field;
}

std::optional<NodeField> totalField(const QueryScope& scope, const std::optional<NodeField>& own) {
    if (!own || !own->attribute || own->kind != NodeField::Kind::Number) return std::nullopt;
    NodeField total =
        computedField(std::string(totalPrefix) + own->name, [&tree = scope.tree, attribute = own->attribute] {
            return subtreeTotals(tree, std::get<NumberColumn>(attribute->column));
        });
    total.isBytes = own->isBytes;
    return total;
}

std::optional<NodeField> fieldNamed(const std::vector<NodeField>& fields, std::string_view name) {
    auto found = std::ranges::find(fields, name, &NodeField::name);
    if (found == fields.end())
        found = std::ranges::find(fields, normalisedForSearch(name),
                                  [](const NodeField& field) { return normalisedForSearch(field.name); });
    if (found != fields.end()) return *found;
    if (!name.starts_with(attributePrefix)) return std::nullopt;
    found = std::ranges::find(fields, name.substr(attributePrefix.size()), &NodeField::name);
    return found != fields.end() && found->attribute ? std::optional(*found) : std::nullopt;
}

}  // namespace

std::string_view NodeField::textOf(const QueryScope& scope, NodeId node) const {
    if (kind == Kind::Label) return scope.graph().label(node);
    if (kind == Kind::Id) return scope.graph().id(node);
    if (kind != Kind::Text)
        return scope.tree.parent[node] == noNode ? "" : scope.graph().label(scope.tree.parent[node]);
    const std::uint32_t code = texts().codes[indexOf(node)];
    return code == TextColumn::missing ? "" : texts().values[code];
}

std::vector<NodeField> fieldsOf(const QueryScope& scope) {
    const Graph& graph = scope.graph();
    const Hierarchy& tree = scope.tree;
    // These mean the same as in styles, where they also go before attributes.
    std::vector<NodeField> fields{
        {"label", NodeField::Kind::Label},
        {"id", NodeField::Kind::Id},
        lookedUpField("depth", [&tree](NodeId node) { return tree.depth[node]; }),
        lookedUpField("descendants", [&tree](NodeId node) { return tree.size[node] - 1; }),
        computedField("degree", [&graph] { return degrees(graph); })};
    const auto isTaken = [&](const NodeField& field) {
        return std::ranges::count(fields, field.name, &NodeField::name) > 0;
    };
    for (const Attribute& attribute : graph.nodeAttributes) {
        NodeField field = attributeField(scope.document, attribute);
        if (isTaken(field)) field.name.insert(0, attributePrefix);
        fields.push_back(std::move(field));
    }
    const auto offer = [&](NodeField field) {
        if (!isTaken(field)) fields.push_back(std::move(field));
    };
    offer({"name", NodeField::Kind::Label});
    offer({"parent", NodeField::Kind::Parent});
    offer({"under", NodeField::Kind::Ancestor});
    offer(computedField("children", [&graph, &tree] { return countChildren(graph, tree); }));
    if (graph.directed) {
        offer(computedField("incoming", [&graph] { return countEnds(graph, &Edge::target); }));
        offer(computedField("outgoing", [&graph] { return countEnds(graph, &Edge::source); }));
    }
    return fields;
}

std::optional<NodeField> findField(const QueryScope& scope, std::string_view name) {
    const std::vector<NodeField> fields = fieldsOf(scope);
    std::optional<NodeField> field = fieldNamed(fields, name);
    if (field || !name.starts_with(totalPrefix)) return field;
    return totalField(scope, fieldNamed(fields, name.substr(totalPrefix.size())));
}

std::string describeUnknownField(const QueryScope& scope, std::string_view name) {
    constexpr std::size_t mostListed = 30;
    std::vector<NodeField> fields = fieldsOf(scope);
    if (fields.size() > mostListed) {
        fields.resize(mostListed);
        fields.back().name = "more";
    }
    const bool isOfEdges = findAttribute(scope.graph().edgeAttributes, name) != nullptr;
    return fmt::format("the nodes have no '{}'{}; they have {}", name,
                       isOfEdges ? ", which is of the edges" : "", listed(namesOf<NodeField>(fields), "and"));
}

NodeField requireField(const QueryScope& scope, std::string_view name) {
    if (std::optional<NodeField> field = findField(scope, name)) return std::move(*field);
    throw UsageError(describeUnknownField(scope, name));
}

}  // namespace orrery
