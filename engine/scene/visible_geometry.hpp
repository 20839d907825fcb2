#pragma once

#include <memory>

#include "engine/scene/detail_tree.hpp"
#include "engine/scene/hulls.hpp"
#include "engine/scene/levels.hpp"
#include "layouts3d/trees/cone_turn.hpp"
#include "layouts3d/viewpoint/viewpoint.hpp"

namespace orrery::engine {

struct PhylogramIndex;

/// The circle through a node's outermost children.
struct ConeBase {
    glm::vec3 offset{};  ///< From the node to its centre.
    float radius = 0;    ///< 0 if the node has no cone.
};

/// The part of the SceneSettings that decides the VisibleGeometry.
struct VisibilitySettings {
    explicit VisibilitySettings(const SceneSettings& all)
        : hiding(all.hiding),
          clusters(all.clusters),
          turn(all.turn),
          pins(all.pins),
          magnified(all.magnified),
          crossLinks(all.style.crossLinks),
          bundling(all.style.bundling) {}

    Hiding hiding;
    ClusterView clusters;
    Turn turn;
    Pins pins;
    bool magnified;
    CrossLinks crossLinks;
    double bundling;

    bool operator==(const VisibilitySettings&) const = default;
};

/// A drawing as it is on show: pulled, turned, closed, folded and filtered, and sorted for drawing.
struct VisibleGeometry {
    /// The drawing with its pins and magnification, and nothing hidden.
    std::shared_ptr<const Drawing> placed;
    /// Hidden nodes have radius 0, and folded ones lie in the node that stands in for them.
    std::shared_ptr<const Drawing> drawing;
    NodeVector<NodeId> standIn;                      ///< See findStandIns().
    std::shared_ptr<const Contraction> contraction;  ///< Null if no cluster is closed.
    /// As LaidOutGraph::weight(), but a closed cluster weighs as much as it has members.
    std::shared_ptr<const NodeVector<std::uint32_t>> weight;
    std::uint32_t shownCount = 0;
    std::uint32_t shownEdges = 0;
    std::uint32_t mostMerged = 1;  ///< The most edges that one stands for.
    /// In a hyperbolic drawing, the edges at closed clusters, the heaviest first.
    std::vector<EdgeId> mergedEdges;
    std::vector<Hull> hulls;
    Levels levels;
    std::shared_ptr<const SubtreeRegions>
        regions;  ///< Null unless this is a map, with its nodes in their places.
    bool isBundled = false;

    Stance stance = Stance::Free;
    ConeAngles angles;
    glm::dvec3 coneAxis{};
    NodeVector<ConeBase> cones;                       ///< Empty unless this is a cone tree.
    std::shared_ptr<const PhylogramIndex> phylogram;  ///< Null unless this is one, with no cluster closed.
    bool allCrossLinks = false;
    DetailTree detail;  ///< Empty for a large hyperbolic drawing, which is drawn outward from its focus.

    NodeId shownAs(NodeId node) const { return standIn.empty() ? node : standIn[node]; }
    bool shows(NodeId node) const { return shownAs(node) == node; }
    /// The closed cluster that the node lies in or stands for, or noCluster.
    ClusterId closedAt(NodeId node) const { return contraction ? contraction->closedIn[node] : noCluster; }
    bool endsAtCluster(Edge edge) const {
        return closedAt(edge.source) != noCluster || closedAt(edge.target) != noCluster;
    }
    /// How many edges this one stands for; 0 if another stands for it.
    std::uint32_t countOf(EdgeId edge) const { return contraction ? contraction->count[edge] : 1; }
};

VisibleGeometry findVisibleGeometry(const LaidOutGraph& laidOut, const VisibilitySettings& settings,
                                    Progress& progress);

/// Whether its edges can follow its clusters.
bool canBundle(const LaidOutGraph& laidOut);

std::vector<EdgeId> edgesOnShow(const LaidOutGraph& laidOut, const VisibleGeometry& visible);

}  // namespace orrery::engine
