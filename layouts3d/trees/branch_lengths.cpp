#include "layouts3d/trees/branch_lengths.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <optional>
#include <span>

#include <fmt/format.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery {
namespace {

constexpr std::array<std::string_view, 2> lengthAttributes{"length", "branch_length"};
/// Longer branches count as missing, so that no sum overflows.
constexpr double longestBranch = 1e290;

const NumberColumn* numbersNamed(const Attributes& attributes, std::string_view name) {
    const Attribute* attribute = findAttribute(attributes, name);
    return attribute ? std::get_if<NumberColumn>(&attribute->column) : nullptr;
}

bool isPositiveLength(double length) {
    return length > 0 && length <= longestBranch;
}

/// How many of the forest's edges have a value at this end. Nothing if that end cannot be the child, because
/// some node would have two parents.
std::optional<std::uint32_t> valuesAtEnd(const Graph& graph, const Hierarchy& forest,
                                         const NumberColumn& values, NodeId Edge::*end) {
    std::vector<bool> taken(graph.nodeCount());
    std::uint32_t count = 0;
    for (const EdgeId edge : forest.parentEdge) {
        if (edge == noEdge) continue;
        const std::uint32_t node = indexOf(graph.edges[edge].*end);
        if (taken[node]) return std::nullopt;
        taken[node] = true;
        count += std::isnan(values[node]) ? 0 : 1;
    }
    return count;
}

/// The end of every edge that is the child in the file; null if the edges point both ways.
NodeId Edge::*childEndInFile(const Graph& graph, const Hierarchy& forest, const NumberColumn& values) {
    const auto targets = valuesAtEnd(graph, forest, values, &Edge::target);
    const auto sources = valuesAtEnd(graph, forest, values, &Edge::source);
    if (!targets && !sources) return nullptr;
    // Only a chain reads both ways. Its root is the end without a value.
    return targets >= sources ? &Edge::target : &Edge::source;
}

/// The branches of one kind that cannot be drawn as written.
struct OddBranches {
    std::uint32_t count = 0;
    NodeId example = noNode;

    void add(const Graph& graph, NodeId node) {
        ++count;
        if (example == noNode || graph.label(example).empty()) example = node;
    }

    void report(const Graph& graph, std::string_view what, std::vector<std::string>& notices) const {
        if (count == 0) return;
        const std::string_view name = graph.label(example).empty() ? graph.id(example) : graph.label(example);
        notices.push_back(fmt::format("{} {} {} ({}above '{}')", withCommas(count),
                                      count == 1 ? "branch has" : "branches have", what,
                                      count == 1 ? "" : "such as that ", name));
    }
};

void repairLengths(const Graph& graph, const Hierarchy& forest, BranchLengths& lengths) {
    OddBranches negative;
    OddBranches missing;
    OddBranches zero;
    for (const NodeId node : graph.nodes()) {
        double& length = lengths.toParent[node];
        if (isPositiveLength(length)) continue;
        if (forest.parent[node] != noNode) {
            OddBranches& nonzero = length < 0 ? negative : missing;
            (length == 0 ? zero : nonzero).add(graph, node);
        }
        length = 0;
    }
    negative.report(graph, "a negative length, taken as 0", lengths.notices);
    missing.report(graph, "no length, taken as 0", lengths.notices);
    zero.report(graph, "length 0", lengths.notices);
}

}  // namespace

std::optional<std::string_view> lengthAttributeOf(const Graph& graph) {
    for (const std::string_view name : lengthAttributes) {
        const NumberColumn* column = numbersNamed(graph.edgeAttributes, name);
        if (!column) column = numbersNamed(graph.nodeAttributes, name);
        if (column && std::ranges::any_of(*column, isPositiveLength)) return name;
    }
    return std::nullopt;
}

bool hasBranchLengths(const Graph& graph) {
    return lengthAttributeOf(graph).has_value();
}

NodeVector<double> branchValues(const Graph& graph, const Hierarchy& forest, std::string_view attribute) {
    const NumberColumn* ofEdges = numbersNamed(graph.edgeAttributes, attribute);
    const NumberColumn* ofNodes = numbersNamed(graph.nodeAttributes, attribute);
    if (!ofEdges && !ofNodes) return {};
    const auto childEnd = ofEdges ? nullptr : childEndInFile(graph, forest, *ofNodes);
    auto values = filled<NodeVector<double>>(graph.nodeCount(), std::numeric_limits<double>::quiet_NaN());
    for (const NodeId node : graph.nodes()) {
        const EdgeId edge = forest.parentEdge[node];
        if (edge == noEdge) continue;
        const NodeId child = childEnd ? graph.edges[edge].*childEnd : node;
        values[node] = ofEdges ? (*ofEdges)[indexOf(edge)] : (*ofNodes)[indexOf(child)];
    }
    return values;
}

BranchLengths measureBranches(const Graph& graph, const Hierarchy& forest) {
    BranchLengths lengths;
    if (const auto attribute = lengthAttributeOf(graph))
        lengths.toParent = branchValues(graph, forest, *attribute);
    lengths.fromFile = std::ranges::any_of(lengths.toParent, isPositiveLength);
    if (lengths.fromFile) {
        repairLengths(graph, forest, lengths);
    } else {
        lengths.toParent = filled<NodeVector<double>>(graph.nodeCount(), 1.0);
        for (const NodeId root : forest.roots()) lengths.toParent[root] = 0;
        if (forest.height() > 0) lengths.notices.emplace_back("no branch has a length, so each counts as 1");
    }
    lengths.fromRoot = filled<NodeVector<double>>(graph.nodeCount());
    for (const NodeId node : std::span(forest.order).subspan(forest.roots().size()))
        lengths.fromRoot[node] = lengths.fromRoot[forest.parent[node]] + lengths.toParent[node];
    if (forest.height() > 0) lengths.greatest = std::ranges::max(lengths.fromRoot);
    return lengths;
}

}  // namespace orrery
