#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/graphics/color.hpp"
#include "engine/scene/match_tree.hpp"
#include "engine/scene/visible_geometry.hpp"
#include "layouts3d/query/matching.hpp"

namespace orrery::engine {

/// The nodes of a laid-out graph that match a query.
struct MatchCounts {
    NodeFlags matches;
    std::uint32_t total = 0;
    NodeVector<std::uint32_t> inSubtree;  ///< Empty unless a tree is drawn.
    ClusterVector<std::uint32_t> inCluster;
};

/// A search as a scene shows it.
struct LitSearch {
    std::string query;
    Color color;
    std::shared_ptr<const MatchCounts> counts;
    /// The matches on show, and what stands in for those that are folded away or in a closed cluster. Empty
    /// in a hyperbolic drawing that is too large to morph.
    std::shared_ptr<const MatchTree> shown;

    bool matches(NodeId node) const { return counts->matches[node] != 0; }
    /// The matches among its descendants, if a tree is drawn.
    std::uint32_t countBelow(NodeId node) const {
        return counts->inSubtree.empty() ? 0 : counts->inSubtree[node] - counts->matches[node];
    }
};

/// For the nodes of the laid-out graph, which may be a part. Throws QueryError.
NodeFlags matchesIn(const LaidOutGraph& laidOut, const std::string& query, Progress& progress);

/// The number of the first colour that no kept search has.
std::uint32_t freeSearchColor(const SceneSettings& settings);

/// The kept searches, and last the one that is being edited.
std::vector<LitSearch> lightSearches(const std::shared_ptr<const LaidOutGraph>& laidOut,
                                     const std::shared_ptr<const VisibleGeometry>& visible,
                                     const SceneSettings& settings, StageRunner& runner);

}  // namespace orrery::engine
