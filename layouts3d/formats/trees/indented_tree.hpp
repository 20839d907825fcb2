#pragma once

#include <vector>

#include "layouts3d/formats/builder/graph_builder.hpp"

namespace orrery::formats {

/// Nodes in the order of a text. Each is a child of the last one before it that is indented less.
class IndentedTree {
public:
    explicit IndentedTree(GraphBuilder& builder) : builder_(builder) {}

    NodeId add(std::size_t indent, std::string_view name);
    const NodeVector<NodeId>& parents() const { return parents_; }

private:
    struct Level {
        std::size_t indent;
        NodeId node;
    };

    GraphBuilder& builder_;
    std::vector<Level> open_;
    NodeVector<NodeId> parents_;
};

}  // namespace orrery::formats
