#include <algorithm>
#include <cmath>
#include <iterator>

#include <fmt/format.h>

#include "layouts3d/clustering/sources/sources.hpp"

namespace orrery::clustering {
namespace {

constexpr std::size_t fewValues = 16;
constexpr std::uint32_t usualRanges = 8;

Clusters clustersByText(const TextColumn& texts) {
    static_assert(TextColumn::missing == Partition::none);
    Clusters clusters = flatClusters({texts.codes, texts.values.size()});
    ClusterVector<std::uint32_t> codeOf(clusters.parent.size());
    for (const NodeId node : clusters.ofNode.ids())
        if (clusters.ofNode[node] != noCluster) codeOf[clusters.ofNode[node]] = texts.codes[indexOf(node)];
    clusters.names = {};
    for (const std::uint32_t code : codeOf) clusters.names.add(texts.values[code]);
    return clusters;
}

/// Whole numbers that repeat and leave few gaps number classes, as those of a partition do.
bool areCodes(std::span<const double> distinct, std::size_t rows) {
    return 2 * distinct.size() <= rows &&
           distinct.back() - distinct.front() < 2 * static_cast<double>(distinct.size()) &&
           std::ranges::all_of(distinct, [](double value) { return value == std::floor(value); });
}

/// The greatest value of each range. Equal values share a range, and the ranges after it share what is left.
std::vector<double> quantileTops(std::span<const double> sorted, std::uint32_t ranges) {
    std::vector<double> tops;
    for (; !sorted.empty(); --ranges) {
        tops.push_back(sorted[(sorted.size() - 1) / ranges]);
        sorted = {std::ranges::upper_bound(sorted, tops.back()), sorted.end()};
    }
    return tops;
}

std::string rangeName(double least, double most) {
    if (least == most) return fmt::format("{}", least);
    const auto brief = [](double value) {
        return value == std::floor(value) ? fmt::format("{}", value) : fmt::format("{:.6g}", value);
    };
    return fmt::format("{} to {}", brief(least), brief(most));
}

Clusters clustersByNumber(const NumberColumn& numbers, std::uint32_t parts) {
    std::vector<double> sorted;
    std::ranges::remove_copy_if(numbers, std::back_inserter(sorted),
                                [](double value) { return std::isnan(value); });
    if (sorted.empty()) return {};
    std::ranges::sort(sorted);
    std::vector<double> tops;
    std::ranges::unique_copy(sorted, std::back_inserter(tops));
    const bool eachAlone =
        parts > 0 ? tops.size() <= parts : tops.size() <= fewValues || areCodes(tops, sorted.size());
    if (!eachAlone) tops = quantileTops(sorted, parts > 0 ? parts : usualRanges);

    Clusters clusters{.parent = ClusterVector<ClusterId>(tops.size(), noCluster)};
    auto least = sorted.begin();
    for (const double top : tops) {
        clusters.names.add(rangeName(*least, top));
        least = std::upper_bound(least, sorted.end(), top);
    }
    for (const double value : numbers) {
        const auto range = static_cast<std::uint32_t>(std::ranges::lower_bound(tops, value) - tops.begin());
        clusters.ofNode.push_back(std::isnan(value) ? noCluster : ClusterId{range});
    }
    return clusters;
}

}  // namespace

Clusters clustersByValue(const Attribute& attribute, std::uint32_t parts) {
    if (const auto* numbers = std::get_if<NumberColumn>(&attribute.column))
        return clustersByNumber(*numbers, parts);
    return clustersByText(std::get<TextColumn>(attribute.column));
}

}  // namespace orrery::clustering
