#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/query/graph_index.hpp"

namespace orrery {

inline constexpr std::string_view totalPrefix = "total:";

/// Something that a query can ask of a node, or a list be sorted by.
struct NodeField {
    enum class Kind : std::uint8_t { Number, Text, Label, Id, Parent, Ancestor };

    std::string name;
    Kind kind = Kind::Number;
    /// Does what work the numbers take, and returns how to look one up: NaN where it is missing.
    std::function<std::function<double(NodeId)>()> numbers;
    const Attribute* attribute = nullptr;  ///< Null for a field that is worked out.
    bool isBytes = false;

    /// Only for the kind Text.
    const TextColumn& texts() const { return std::get<TextColumn>(attribute->column); }
    /// For any kind but Number. Empty where it is missing.
    std::string_view textOf(const QueryScope& scope, NodeId node) const;
};

/// The built-in fields and the nodes' attributes, with distinct names. They refer to what the scope refers
/// to.
std::vector<NodeField> fieldsOf(const QueryScope& scope);

/// Ignores case. "attribute:depth" is an attribute with a built-in name, and "total:size" the sum of a
/// numeric attribute over a node's subtree.
std::optional<NodeField> findField(const QueryScope& scope, std::string_view name);

/// Says that there is no such field, and which there are.
std::string describeUnknownField(const QueryScope& scope, std::string_view name);

/// Throws UsageError.
NodeField requireField(const QueryScope& scope, std::string_view name);

}  // namespace orrery
