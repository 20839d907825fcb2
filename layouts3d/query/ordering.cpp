#include "layouts3d/query/ordering.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/text.hpp"
#include "layouts3d/graph/search_text.hpp"

namespace orrery {
namespace {

template <class KeyOf, class Less = std::less<>>
void sortByKey(std::span<NodeId> nodes, std::size_t most, KeyOf keyOf, Less less = {}) {
    std::vector<std::pair<decltype(keyOf(NodeId())), NodeId>> keyed(nodes.size());
    parallelChunks(0, static_cast<std::uint32_t>(nodes.size()), [&](std::uint32_t from, std::uint32_t to) {
        for (std::uint32_t at = from; at < to; ++at) keyed[at] = {keyOf(nodes[at]), nodes[at]};
    });
    const auto before = [&](const auto& a, const auto& b) {
        return a.first == b.first ? a.second < b.second : less(a.first, b.first);
    };
    if (most < keyed.size()) {
        std::ranges::partial_sort(keyed, keyed.begin() + static_cast<std::ptrdiff_t>(most), before);
    } else {
        std::ranges::sort(keyed, before);
    }
    for (std::size_t at = 0; at < nodes.size(); ++at) nodes[at] = keyed[at].second;
}

}  // namespace

void sortByField(std::span<NodeId> nodes, const NodeField& field, SortOrder order, const QueryScope& scope,
                 std::size_t most) {
    const bool isUsual = order == SortOrder::Usual;
    if (field.kind == NodeField::Kind::Number) {
        sortByKey(nodes, most, [numberOf = field.numbers(), isUsual](NodeId node) {
            const double number = numberOf(node);
            if (std::isnan(number)) return std::numeric_limits<double>::infinity();
            return isUsual ? -number : number;
        });
        return;
    }
    sortByKey(
        nodes, most, [&](NodeId node) { return normalisedForSearch(field.textOf(scope, node)); },
        [isUsual](const std::string& a, const std::string& b) {
            return a.empty() || b.empty() ? b.empty() : (a < b) == isUsual;
        });
}

void sortByRelevance(std::span<NodeId> nodes, std::string_view phrase,
                     const NodeVector<std::uint32_t>& weight, const QueryScope& scope, std::size_t most) {
    constexpr std::size_t longestLabel = 0xffff;
    const std::string wanted = searchable(phrase);
    const SearchIndex& index = scope.index.search();
    sortByKey(nodes, most, [&](NodeId node) {
        const std::string_view line = index.lineOf(node);
        const std::string_view label = wanted.empty() ? "" : line.substr(0, line.find('\t'));
        return static_cast<std::uint64_t>(fitOf(label, wanted)) << 48U | std::uint64_t{~weight[node]} << 16U |
               std::min(label.size(), longestLabel);
    });
}

}  // namespace orrery
