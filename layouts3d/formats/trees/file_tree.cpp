#include "layouts3d/formats/trees/file_tree.hpp"

#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/formats/limits.hpp"

namespace orrery::formats {

NodeId FileTree::addPath(std::string_view path, char separator, const char* place) {
    // Two separators open a Windows network path; anywhere else they count as one.
    path_.clear();
    for (const char c : path) {
        const bool separates = c == '/' || c == separator;
        const bool repeats = path_.ends_with(separator) && (path_.size() > 1 || separator == '/');
        if (!separates || !repeats) path_ += separates ? separator : c;
    }
    const std::size_t lead = std::min(path_.find_first_not_of(separator), path_.size());
    if (path_.size() > lead && path_.back() == separator) path_.pop_back();
    if (static_cast<std::size_t>(std::ranges::count(path_, separator)) >= maxPathDepth)
        source_.fail(
            place, fmt::format("a path deeper than the limit of {} folders; use an edge list", maxPathDepth));

    if (path_.size() > maxPathBytes)
        source_.fail(place, fmt::format("a path longer than the limit of {} bytes; check the line ends",
                                        maxPathBytes));

    // Climbs to the nearest folder that is known, then adds the rest on the way down.
    const std::string_view whole = path_;
    if (lead == whole.size()) return add(whole, whole, noNode);
    std::size_t known = whole.size();
    std::optional<NodeId> node;
    while (known > lead && !(node = builder_.find(whole.substr(0, known)))) {
        const std::size_t before = whole.rfind(separator, known - 1);
        known = before == std::string_view::npos ? 0 : before;
    }
    for (std::size_t first = node ? known + 1 : lead; first < whole.size();) {
        const std::size_t last = std::min(whole.find(separator, first), whole.size());
        node = add(whole.substr(0, last), whole.substr(first, last - first), node.value_or(noNode));
        first = last + 1;
    }
    return node.value_or(noNode);
}

NodeId FileTree::addChild(NodeId folder, std::string_view name) {
    path_ = folder == noNode ? "" : builder_.id(folder);
    if (!path_.empty() && !path_.ends_with('/')) path_ += '/';
    path_ += name;
    // Names that differ only in bytes outside UTF-8 can come out the same.
    while (builder_.find(path_)) path_ += fmt::format("#{}", parents_.size());
    return add(path_, name, folder);
}

NodeId FileTree::add(std::string_view path, std::string_view name, NodeId parent) {
    const NodeId node = builder_.node(path);
    if (indexOf(node) < parents_.size()) return node;
    builder_.setLabel(node, name);
    parents_.push_back(parent);
    if (parent != noNode) builder_.addEdge(parent, node);
    return node;
}

void FileTree::setOwnBytes(NodeId node, double bytes) {
    bytes_.resize(parents_.size());
    bytes_[node] = bytes;
}

void FileTree::setFileBytes(NodeId node, double bytes, std::string_view inode) {
    const std::uint32_t known = inodes_.size();
    const bool isFurtherLink = !inode.empty() && inodes_.intern(inode) < known;
    furtherLinks_ += isFurtherLink;
    setOwnBytes(node, isFurtherLink ? 0 : bytes);
}

void FileTree::setTotalBytes(NodeId node, double bytes) {
    setOwnBytes(node, bytes);
    isTotal_.resize(parents_.size());
    isTotal_[node] = true;
}

NodeId FileTree::joinTops() {
    std::vector<NodeId> tops;
    for (const NodeId node : parents_.ids())
        if (parents_[node] == noNode) tops.push_back(node);
    if (tops.empty()) source_.fail("lists no paths; there is no graph to read");
    if (tops.size() == 1) return tops.front();
    const bool isAbsolute =
        std::ranges::all_of(tops, [&](NodeId top) { return builder_.id(top).starts_with('/'); });
    const std::string_view name = isAbsolute ? "/" : ".";
    const NodeId root = add(name, name, noNode);
    for (const NodeId top : tops) {
        if (top == root) continue;
        parents_[top] = root;
        builder_.addEdge(root, top);
    }
    return root;
}

void FileTree::finish() {
    const NodeId root = joinTops();
    builder_.declaredTree.roots = {root};
    if (bytes_.empty()) return;
    source_.record(bytesAttribute, "bytes");
    if (furtherLinks_ > 0)
        source_.notice(fmt::format("gave size 0 to {} of files that are counted elsewhere, as du does",
                                   counted(furtherLinks_, "hard link")));
    bytes_.resize(parents_.size());
    isTotal_.resize(parents_.size());
    // A folder precedes its contents, except for a root that was added last, which has no parent to tell.
    for (auto index = static_cast<std::uint32_t>(parents_.size()); index-- > 0;)
        if (const NodeId parent = parents_[NodeId{index}]; parent != noNode && !isTotal_[parent])
            bytes_[parent] += bytes_[NodeId{index}];
    ColumnBuilder& sizes = builder_.nodeAttributes[builder_.nodeAttributes.declare(bytesAttribute)];
    for (const NodeId node : parents_.ids()) sizes.addNumber(indexOf(node), bytes_[node]);
}

}  // namespace orrery::formats
