#include "layouts3d/formats/trees/indented_tree.hpp"

namespace orrery::formats {

NodeId IndentedTree::add(std::size_t indent, std::string_view name) {
    while (!open_.empty() && open_.back().indent >= indent) open_.pop_back();
    const NodeId node = builder_.addNamedNode(name);
    parents_.push_back(open_.empty() ? noNode : open_.back().node);
    if (open_.empty()) {
        builder_.declaredTree.roots.push_back(node);
    } else {
        builder_.addEdge(open_.back().node, node);
    }
    open_.push_back({indent, node});
    return node;
}

}  // namespace orrery::formats
