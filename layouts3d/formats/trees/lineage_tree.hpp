#pragma once

#include <span>

#include "layouts3d/formats/builder/graph_builder.hpp"

namespace orrery::formats {

/// A node for each distinct prefix of some lineages. Its label is the prefix's last name.
class LineageTree {
public:
    LineageTree(Source& source, GraphBuilder& builder) : source_(source), builder_(builder) {}

    /// The last node of a lineage, which is added with its ancestors if it is new. If the names are parts of
    /// `path`, the id of a node is the path up to its name. Otherwise it is the name, where that is free.
    NodeId add(std::span<const std::string_view> names, const char* place, std::string_view path = {});
    bool has(NodeId parent, std::string_view name);

    /// Puts several tops under one root, "all", which is the only node that follows its children.
    void finish();
    const NodeVector<NodeId>& parents() const { return parents_; }

private:
    std::string_view keyOf(NodeId parent, std::string_view name);

    Source& source_;
    GraphBuilder& builder_;
    StringTable keys_;  ///< Numbered like the nodes.
    NodeVector<NodeId> parents_;
    std::string key_;
    std::vector<NodeId> last_;  ///< The lineage before, which in a sorted file starts like the next.
};

/// Whether the values of inner nodes already hold those below them. NaN is no value. Children follow their
/// parents, except under a root.
bool areTotals(const NodeVector<NodeId>& parents, const NodeVector<double>& values);

/// Stores for each node its value plus all below it; with `totals`, its value if it has one.
void addSums(const NodeVector<NodeId>& parents, NodeVector<double> values, bool totals,
             ColumnBuilder& column);

/// "genus" for 'g', and so on from domain to species. Empty for any other letter.
std::string_view rankWithInitial(char letter);

/// The parts that are not empty, trimmed.
void splitLineage(std::string_view text, std::string_view separator, std::vector<std::string_view>& names);

}  // namespace orrery::formats
