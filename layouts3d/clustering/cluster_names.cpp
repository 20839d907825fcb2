#include "layouts3d/clustering/cluster_names.hpp"

#include <algorithm>
#include <string>
#include <tuple>
#include <unordered_map>

#include "layouts3d/clustering/sources/sources.hpp"
#include "layouts3d/core/buckets.hpp"

namespace orrery::clustering {
namespace {

/// A word names a cluster if this share of the members has it, and this share of all who have it are members.
constexpr double leastShareOfMembers = 1.0 / 3;
constexpr double leastShareOfUses = 0.55;
constexpr std::uint32_t fewestUses = 8;
/// The words of so many members are candidates.
constexpr std::size_t sampledMembers = 200;

constexpr std::string_view wordSeparators = " -_./:,";

bool hasLetter(std::string_view text) {
    return std::ranges::any_of(text, [](unsigned char byte) {
        return byte >= 0x80 || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z');
    });
}

/// A label's first word with the separator after it, or its last word with the separator before it.
struct Affixes {
    std::string_view prefix;
    std::string_view suffix;
};

/// Each is empty if there is no such word. A word of one or two letters counts together with the next.
Affixes affixesOf(std::string_view label) {
    constexpr std::size_t shortestWord = 3;
    if (label.size() <= shortestWord) return {};
    const std::size_t first = label.find_first_of(wordSeparators, shortestWord);
    const std::size_t last = label.find_last_of(wordSeparators, label.size() - 1 - shortestWord);
    const auto ifWord = [](std::string_view text) { return hasLetter(text) ? text : std::string_view(); };
    return {first == std::string_view::npos ? "" : ifWord(label.substr(0, first + 1)),
            last == std::string_view::npos ? "" : ifWord(label.substr(last))};
}

/// The commonest affix of one kind in each cluster, and how many labels have it.
class CommonAffixes {
public:
    CommonAffixes(const Graph& graph, const Buckets<NodeId>& members, std::string_view Affixes::*kind)
        : affixes_(members.size()), inside_(members.size()) {
        const auto affixOf = [&](NodeId node) { return affixesOf(graph.label(node)).*kind; };
        for (std::uint32_t cluster = 0; cluster < members.size(); ++cluster) {
            const auto own = members[cluster];
            if (own.size() < fewestUses) continue;
            std::unordered_map<std::string_view, std::uint32_t> uses;
            std::uint32_t most = 0;
            for (std::size_t at = 0; at < own.size(); at += own.size() / sampledMembers + 1)
                if (const std::string_view affix = affixOf(own[at]); !affix.empty() && ++uses[affix] > most)
                    std::tie(most, affixes_[cluster]) = std::pair(uses[affix], affix);
            if (most == 0) continue;
            everywhere_[affixes_[cluster]] = 0;
            for (const NodeId node : own) inside_[cluster] += affixOf(node) == affixes_[cluster] ? 1 : 0;
        }
        if (everywhere_.empty()) return;
        for (const NodeId node : graph.nodes())
            if (const auto found = everywhere_.find(affixOf(node)); found != everywhere_.end())
                ++found->second;
    }

    std::string_view affix(std::uint32_t cluster) const { return affixes_[cluster]; }

    /// How many members have the affix; 0 if it does not tell the cluster from the others.
    std::uint32_t tellingUses(std::uint32_t cluster, std::size_t size) const {
        const std::uint32_t uses = inside_[cluster];
        const bool tells = uses >= fewestUses && uses >= leastShareOfMembers * static_cast<double>(size) &&
                           uses >= leastShareOfUses * everywhere_.at(affixes_[cluster]);
        return tells ? uses : 0;
    }

private:
    std::vector<std::string_view> affixes_;
    std::vector<std::uint32_t> inside_;
    std::unordered_map<std::string_view, std::uint32_t> everywhere_;
};

/// noNode if every label is a number.
NodeId busiestNamedMember(const Graph& graph, std::span<const NodeId> members,
                          const NodeVector<std::uint32_t>& innerDegrees) {
    NodeId best = noNode;
    for (const NodeId node : members)
        if ((best == noNode || innerDegrees[node] > innerDegrees[best]) && hasLetter(graph.label(node)))
            best = node;
    return best;
}

}  // namespace

StringPool clusterNames(const Graph& graph, const NodeVector<ClusterId>& ofNode, std::uint32_t count,
                        Progress& progress) {
    StringPool names;
    if (count == 0) return names;
    const Buckets<NodeId> members(graph.nodeCount(), count,
                                  [&](NodeId node) { return indexOf(ofNode[node]); });
    NodeVector<std::uint32_t> innerDegrees(graph.nodeCount());
    for (const auto [source, target] : graph.edges)
        if (source != target && ofNode[source] == ofNode[target])
            for (const NodeId end : {source, target}) ++innerDegrees[end];
    progress.report(findingClusters, 0);
    const CommonAffixes prefixes(graph, members, &Affixes::prefix);
    progress.report(findingClusters, 0);
    const CommonAffixes suffixes(graph, members, &Affixes::suffix);

    for (std::uint32_t cluster = 0; cluster < count; ++cluster) {
        const std::uint32_t withPrefix = prefixes.tellingUses(cluster, members[cluster].size());
        const std::uint32_t withSuffix = suffixes.tellingUses(cluster, members[cluster].size());
        if (withPrefix > 0 && withPrefix >= withSuffix) {
            names.add(std::string(prefixes.affix(cluster)) + '*');
        } else if (withSuffix > 0) {
            names.add('*' + std::string(suffixes.affix(cluster)));
        } else {
            const NodeId busiest = busiestNamedMember(graph, members[cluster], innerDegrees);
            names.add(busiest == noNode ? "" : graph.label(busiest));
        }
    }
    return names;
}

}  // namespace orrery::clustering
