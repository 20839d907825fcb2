#pragma once

#include <string_view>

#include "layouts3d/formats/builder/graph_builder.hpp"

namespace orrery::formats {

/// Files and folders from any source. A node's id is its whole path, and its label the last part.
class FileTree {
public:
    FileTree(Source& source, GraphBuilder& builder) : source_(source), builder_(builder) {}

    /// Adds a path and the folders that lead to it.
    NodeId addPath(std::string_view path, char separator, const char* place);
    NodeId addChild(NodeId folder, std::string_view name);

    /// The node's own bytes, to which those of its contents are added.
    void setOwnBytes(NodeId node, double bytes);
    /// Like du, counts a file with several hard links only at the first. `inode` tells such a file from all
    /// others, and is empty for a file with one link.
    void setFileBytes(NodeId node, double bytes, std::string_view inode);
    /// Bytes that already include the contents.
    void setTotalBytes(NodeId node, double bytes);

    /// Puts several top folders under one root, and stores the sizes if there are any.
    void finish();

private:
    NodeId add(std::string_view path, std::string_view name, NodeId parent);
    NodeId joinTops();

    Source& source_;
    GraphBuilder& builder_;
    NodeVector<NodeId> parents_;
    NodeVector<double> bytes_;
    NodeVector<bool> isTotal_;
    std::string path_;
    StringTable inodes_;
    std::size_t furtherLinks_ = 0;
};

}  // namespace orrery::formats
