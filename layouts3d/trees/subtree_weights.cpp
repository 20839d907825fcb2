#include "layouts3d/trees/subtree_weights.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <ranges>

#include <fmt/format.h>

#include "layouts3d/core/error.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery {
namespace {

constexpr std::array<std::string_view, 9> amountNames{bytesAttribute, "bytes",     "samples",
                                                      "reads",        "abundance", "relative_abundance",
                                                      "count",        "value",     "weight"};
/// An inner node's own weight, over that of a leaf.
constexpr double innerNodeWeight = 0.25;
/// The least weight of a leaf, over the mean. All such floors together add at most this share to the tree.
constexpr double leastLeafWeight = 0.01;

bool isLeafAt(const Hierarchy& tree, std::size_t rank) {
    return tree.childStarts[rank] == tree.childStarts[rank + 1];
}

double sumOfChildren(const Hierarchy& tree, const std::vector<double>& byRank, std::size_t rank) {
    return std::accumulate(byRank.begin() + tree.childStarts[rank],
                           byRank.begin() + tree.childStarts[rank + 1], 0.0);
}

bool isAmount(double value) {
    return std::isfinite(value) && value >= 0;
}

/// Amounts are never negative, and most leaves have one.
const Attribute* findAmounts(const Graph& graph, const Hierarchy& tree) {
    const auto holdsAmounts = [&](const NumberColumn& values) {
        std::int64_t majority = 0;
        for (const NodeId node : graph.nodes())
            if (tree.size[node] == 1) majority += isAmount(values[indexOf(node)]) ? 1 : -1;
        return majority > 0 && std::ranges::none_of(values, [](double value) { return value < 0; }) &&
               std::ranges::any_of(values, [](double value) { return value > 0; });
    };
    for (const std::string_view name : amountNames) {
        for (const Attribute& attribute : graph.nodeAttributes) {
            const auto* values = std::get_if<NumberColumn>(&attribute.column);
            if (values && normalisedForSearch(attribute.name) == name && holdsAmounts(*values))
                return &attribute;
        }
    }
    return nullptr;
}

const Attribute& requireNumbers(const Graph& graph, std::string_view name) {
    const Attribute* named = findAttribute(graph.nodeAttributes, name);
    if (named && std::holds_alternative<NumberColumn>(named->column)) return *named;
    std::vector<std::string_view> choices{automaticWeight, leafCountWeight};
    for (const Attribute& attribute : graph.nodeAttributes)
        if (std::holds_alternative<NumberColumn>(attribute.column)) choices.emplace_back(attribute.name);
    throw UsageError(fmt::format(
        "weights need numbers, and {}; choose {}",
        named ? fmt::format("'{}' holds text", name) : fmt::format("the nodes have no attribute '{}'", name),
        listed(choices, "or")));
}

std::vector<double> countLeaves(const Hierarchy& tree) {
    auto total = filled<std::vector<double>>(tree.order.size());
    for (std::size_t rank = total.size(); rank-- > 0;)
        total[rank] = isLeafAt(tree, rank) ? 1 : innerNodeWeight + sumOfChildren(tree, total, rank);
    return total;
}

/// Whether every inner node's amount is at least the sum of those below it.
bool holdsTotals(const Hierarchy& tree, const NumberColumn& values) {
    // Percentages that were rounded can add up to a little more than their total.
    constexpr double rounding = 0.02;
    std::vector<double> total(values.size());
    for (std::size_t rank = total.size(); rank-- > 0;) {
        const double value = values[indexOf(tree.order[rank])];
        // Scaled, so that no sum overflows.
        const double given = isAmount(value) ? std::ldexp(value, -32) : 0;
        const double below = sumOfChildren(tree, total, rank);
        if (given > 0 && given < (1 - rounding) * below) return false;
        total[rank] = std::max(given, below);
    }
    return true;
}

/// Each node's own amount by rank, scaled so that no sum overflows. What is no amount counts as 0.
std::vector<double> ownAmounts(const Hierarchy& tree, const NumberColumn& values) {
    double largest = 0;
    for (const double value : values) largest = isAmount(value) ? std::max(largest, value) : largest;
    std::vector<double> given(values.size());
    std::vector<double> total(values.size());
    std::vector<double> rest(values.size());
    for (std::size_t rank = given.size(); rank-- > 0;) {
        const double value = values[indexOf(tree.order[rank])];
        const double below = sumOfChildren(tree, total, rank);
        given[rank] = isAmount(value) && largest > 0 ? value / largest : 0;
        total[rank] = std::max(given[rank], below);
        rest[rank] = total[rank] - below;
    }
    return holdsTotals(tree, values) ? rest : given;
}

/// Empty if there is nothing to weigh.
std::vector<double> sumAmounts(const Hierarchy& tree, const NumberColumn& values) {
    std::vector<double> total = ownAmounts(tree, values);
    std::vector<double> leaves(total.size());
    double leafCount = 0;
    for (std::size_t rank = 0; rank < total.size(); ++rank) leafCount += isLeafAt(tree, rank) ? 1 : 0;
    const double mean = std::accumulate(total.begin(), total.end(), 0.0) / leafCount;
    if (!(mean > 0)) return {};
    for (std::size_t rank = total.size(); rank-- > 0;) {
        const bool isLeaf = isLeafAt(tree, rank);
        const double below = sumOfChildren(tree, total, rank);
        leaves[rank] = isLeaf ? 1 : sumOfChildren(tree, leaves, rank);
        const double typicalLeaf = std::min(below / leaves[rank], 1.0);
        total[rank] =
            below + std::max(total[rank] / mean, isLeaf ? leastLeafWeight : innerNodeWeight * typicalLeaf);
    }
    return total;
}

std::vector<std::string> describeGaps(const Hierarchy& tree, const std::string& name,
                                      const NumberColumn& values) {
    std::uint64_t missing = 0;
    std::uint64_t unusable = 0;
    for (const NodeId node : tree.size.ids()) {
        const double value = values[indexOf(node)];
        missing += std::isnan(value) && tree.size[node] == 1 ? 1 : 0;
        unusable += !std::isnan(value) && !isAmount(value) ? 1 : 0;
    }
    std::vector<std::string> notices;
    if (missing > 0)
        notices.push_back(fmt::format("'{}' is missing for {} of the leaves, which get the least room", name,
                                      withCommas(missing)));
    if (unusable > 0)
        notices.push_back(fmt::format("'{}' is negative or infinite for {}, and counts as 0 there", name,
                                      counted(unusable, "node")));
    return notices;
}

}  // namespace

const Attribute* findTotals(const Graph& graph, const Hierarchy& tree) {
    const Attribute* amounts = findAmounts(graph, tree);
    return amounts && holdsTotals(tree, std::get<NumberColumn>(amounts->column)) ? amounts : nullptr;
}

NodeVector<double> subtreeTotals(const Hierarchy& tree, const NumberColumn& values) {
    const bool areTotals = holdsTotals(tree, values);
    NodeVector<double> total(values.size(), NAN);
    for (const NodeId node : std::views::reverse(tree.order)) {
        const double own = values[indexOf(node)];
        const bool isWhole = std::isnan(total[node]) || (areTotals && own > 0);
        if (std::isfinite(own)) total[node] = isWhole ? own : total[node] + own;
        const NodeId parent = tree.parent[node];
        if (parent == noNode || std::isnan(total[node])) continue;
        total[parent] = total[node] + (std::isnan(total[parent]) ? 0 : total[parent]);
    }
    return total;
}

SubtreeWeights weighSubtrees(const Graph& graph, const Hierarchy& tree, std::string_view weight) {
    if (weight == leafCountWeight) return {countLeaves(tree)};
    const Attribute* attribute =
        weight == automaticWeight ? findAmounts(graph, tree) : &requireNumbers(graph, weight);
    if (!attribute) return {countLeaves(tree)};
    const auto& values = std::get<NumberColumn>(attribute->column);
    std::vector<double> total = sumAmounts(tree, values);
    if (total.empty())
        return {countLeaves(tree),
                {},
                {fmt::format("no '{}' is above 0, so leaves are counted", attribute->name)}};
    return {std::move(total), attribute->name, describeGaps(tree, attribute->name, values)};
}

}  // namespace orrery
