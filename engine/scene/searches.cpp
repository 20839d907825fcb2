#include "engine/scene/searches.hpp"

#include <algorithm>
#include <ranges>

#include "engine/scene/theme.hpp"

namespace orrery::engine {
namespace {

struct CountMatches {
    std::shared_ptr<const LaidOutGraph> laidOut;
    std::string query;

    MatchCounts run(Progress& progress) const {
        MatchCounts counts{matchesIn(*laidOut, query, progress)};
        counts.total = static_cast<std::uint32_t>(std::ranges::count(counts.matches, 1));
        if (laidOut->isTree()) {
            const Hierarchy& tree = laidOut->tree();
            counts.inSubtree.assign(counts.matches.begin(), counts.matches.end());
            for (const NodeId node : std::views::reverse(tree.order))
                if (tree.parent[node] != noNode)
                    counts.inSubtree[tree.parent[node]] += counts.inSubtree[node];
        }
        if (const auto& clusters = laidOut->clusters()) {
            counts.inCluster.resize(clusters->size());
            for (const NodeId node : flaggedNodes(counts.matches))
                if (clusters->clusterOf(node) != noCluster) ++counts.inCluster[clusters->clusterOf(node)];
            // A cluster's number is above its parent's.
            for (auto number = static_cast<std::uint32_t>(clusters->size()); number-- > 0;)
                if (const ClusterId parent = clusters->parent(ClusterId{number}); parent != noCluster)
                    counts.inCluster[parent] += counts.inCluster[ClusterId{number}];
        }
        return counts;
    }
    bool operator==(const CountMatches&) const = default;
};

struct PlaceMatches {
    std::shared_ptr<const VisibleGeometry> visible;
    std::shared_ptr<const MatchCounts> counts;

    MatchTree run(Progress& progress) const {
        if (visible->detail.cells().empty()) return {};
        NodeFlags shown(counts->matches.size());
        for (const NodeId node : flaggedNodes(counts->matches))
            if (visible->shownAs(node) != noNode) shown[visible->shownAs(node)] = 1;
        return {flaggedNodes(shown), *visible->drawing, progress};
    }
    bool operator==(const PlaceMatches&) const = default;
};

}  // namespace

NodeFlags matchesIn(const LaidOutGraph& laidOut, const std::string& query, Progress& progress) {
    NodeFlags inWhole = matchQuery(parseQuery(query), laidOut.wholeScope(), progress);
    if (!laidOut.dataset->whole) return inWhole;
    NodeFlags own(laidOut.graph().nodeCount());
    for (const NodeId node : own.ids()) own[node] = inWhole[laidOut.dataset->inWhole(node)];
    return own;
}

std::uint32_t freeSearchColor(const SceneSettings& settings) {
    std::uint32_t color = 0;
    while (std::ranges::count(settings.searches, color, &Search::color) > 0) ++color;
    return color;
}

std::vector<LitSearch> lightSearches(const std::shared_ptr<const LaidOutGraph>& laidOut,
                                     const std::shared_ptr<const VisibleGeometry>& visible,
                                     const SceneSettings& settings, StageRunner& runner) {
    std::vector<Search> searches = settings.searches;
    searches.push_back({settings.search, freeSearchColor(settings)});
    std::vector<LitSearch> lit;
    for (const auto& [query, color] : searches) {
        if (tokensOf(query).empty()) continue;
        const auto counts = runner.run(CountMatches{laidOut, query});
        lit.push_back({query, themeOf(settings.style.theme).searches.at(color), counts,
                       runner.run(PlaceMatches{visible, counts})});
    }
    return lit;
}

}  // namespace orrery::engine
