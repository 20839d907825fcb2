#include "layouts3d/formats/trees/lineage_tree.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "layouts3d/formats/limits.hpp"

namespace orrery::formats {
namespace {

/// Completes the values, and returns for each node the sum over its children.
NodeVector<double> sumUpward(const NodeVector<NodeId>& parents, NodeVector<double>& values, bool totals) {
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    values.resize(parents.size(), none);
    NodeVector<double> below(parents.size(), none);
    const auto plus = [](double a, double b) { return std::isnan(a) ? b : a + (std::isnan(b) ? 0 : b); };
    for (const bool takesRoots : {false, true}) {
        for (auto index = static_cast<std::uint32_t>(parents.size()); index-- > 0;) {
            const NodeId node{index};
            if ((parents[node] == noNode) != takesRoots) continue;
            if (!totals || std::isnan(values[node])) values[node] = plus(values[node], below[node]);
            if (!takesRoots) below[parents[node]] = plus(below[parents[node]], values[node]);
        }
    }
    return below;
}

}  // namespace

std::string_view LineageTree::keyOf(NodeId parent, std::string_view name) {
    return key_.assign(reinterpret_cast<const char*>(&parent), sizeof parent).append(name);
}

bool LineageTree::has(NodeId parent, std::string_view name) {
    return keys_.find(keyOf(parent, name)).has_value();
}

NodeId LineageTree::add(std::span<const std::string_view> names, const char* place, std::string_view path) {
    source_.checkNesting(place, names.size());
    if (!path.empty() && (names.size() > maxPathDepth || path.size() > maxPathBytes))
        source_.fail(place, fmt::format("a path past the limit of {} parts and {} bytes; use an edge list",
                                        maxPathDepth, maxPathBytes));
    std::size_t depth = 0;
    while (depth < std::min(names.size(), last_.size()) &&
           keys_[indexOf(last_[depth])].substr(sizeof(NodeId)) == names[depth])
        ++depth;
    last_.resize(depth);
    for (const std::string_view name : names.subspan(depth)) {
        const NodeId parent = last_.empty() ? noNode : last_.back();
        const NodeId node{keys_.intern(keyOf(parent, name))};
        last_.push_back(node);
        if (indexOf(node) < parents_.size()) continue;
        builder_.addNamedNode(path.empty() ? name : std::string_view(path.begin(), name.end()));
        builder_.setLabel(node, name);
        parents_.push_back(parent);
        if (parent != noNode) builder_.addEdge(parent, node);
    }
    return last_.back();
}

void LineageTree::finish() {
    std::vector<NodeId> tops;
    for (const NodeId node : parents_.ids())
        if (parents_[node] == noNode) tops.push_back(node);
    if (tops.empty()) source_.fail("lists no lineages; there is no graph to read");
    builder_.declaredTree.roots = {tops.front()};
    if (tops.size() == 1) return;
    const NodeId root = builder_.addNamedNode("all");
    parents_.push_back(noNode);
    for (const NodeId top : tops) {
        parents_[top] = root;
        builder_.addEdge(root, top);
    }
    builder_.declaredTree.roots = {root};
}

bool areTotals(const NodeVector<NodeId>& parents, const NodeVector<double>& values) {
    // Percentages that were rounded can add up to a little more than their total.
    constexpr double rounding = 0.02;
    NodeVector<double> sums = values;
    const NodeVector<double> below = sumUpward(parents, sums, true);
    std::size_t inner = 0;
    std::size_t given = 0;
    for (const NodeId node : parents.ids()) {
        if (std::isnan(below[node])) continue;
        ++inner;
        if (indexOf(node) >= values.size() || std::isnan(values[node])) continue;
        if (values[node] < (1 - rounding) * below[node]) return false;
        ++given;
    }
    return given > 0 && 2 * given >= inner;
}

void addSums(const NodeVector<NodeId>& parents, NodeVector<double> values, bool totals,
             ColumnBuilder& column) {
    sumUpward(parents, values, totals);
    for (const NodeId node : parents.ids()) column.addNumber(indexOf(node), values[node]);
}

std::string_view rankWithInitial(char letter) {
    for (const std::string_view rank :
         {"domain", "kingdom", "phylum", "class", "order", "family", "genus", "species"})
        if (rank.front() == letter) return rank;
    return "";
}

void splitLineage(std::string_view text, std::string_view separator, std::vector<std::string_view>& names) {
    names.clear();
    while (!text.empty()) {
        const std::size_t end = std::min(text.find(separator), text.size());
        if (const std::string_view name = trim(text.substr(0, end)); !name.empty()) names.push_back(name);
        text.remove_prefix(std::min(end + separator.size(), text.size()));
    }
}

}  // namespace orrery::formats
