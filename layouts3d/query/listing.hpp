#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "layouts3d/query/fields.hpp"

namespace orrery {

enum class ListFormat : std::uint8_t { Lines, Csv, Json };

/// CSV or JSON by the extension, and otherwise lines.
ListFormat listFormatOf(const std::filesystem::path& path);

/// Nodes to be written as a list.
struct NodeList {
    std::span<const NodeId> nodes;
    std::size_t count = 0;  ///< Those that were left out included.
    /// Values to add to the id, the label and the attributes. Lines have only these, and no attributes.
    std::vector<NodeField> columns;
    bool hasPaths = false;  ///< Lines then have a node's path in the place of its id and label.
    /// If the list is a common ancestor: the nodes from the root to each of its two descendants.
    std::vector<std::vector<NodeId>> lineages;
};

/// Writes the file whole or not at all; "-" is standard output.
void writeNodeList(const std::filesystem::path& path, ListFormat format, const NodeList& list,
                   const QueryScope& scope);

}  // namespace orrery
