#pragma once

#include "engine/scene/scene.hpp"

// What decides whether the parts of a LayoutRequest make a difference. Flags and stored fields share it.
namespace orrery::engine {

/// `layout` may be null.
bool hangsFromRoot(const LayoutInfo* layout, const Graph& graph);

/// Whether the scene's drawing, colours or sizes follow its hierarchy.
bool showsHierarchy(const Scene& scene);

/// Where the clusters come from, with `auto` decided. Without a `hierarchy`, the graph's own is found.
ClusterSource clusterSourceFor(const LayoutChoice& choice, const Graph& graph, const LayoutRequest& request,
                               const Hierarchy* hierarchy);
ClusterSource clusterSourceOf(const Scene& scene);

bool makesRandomChoices(ClusterSource source);
bool usesLayoutSeed(const LaidOutGraph& laidOut);

/// Returns nothing if the layout's option with this name has an effect.
std::string_view whyOptionUnused(const LayoutInfo& layout, std::string_view name, const Graph& graph,
                                 const SceneSettings& settings);
/// Returns nothing unless the clusters are the values of a text attribute.
std::string_view whyAttributeHasNoParts(const ClusterRequest& request, const Graph& graph);

/// Whether it can matter that clusters may be found unasked.
bool heedsAutoClusters(const LayoutRequest& request, const LaidOutGraph& laidOut);

/// Version 1 of the stored files kept `--seed` in both seeds, so under its rules equal seeds count as one.
bool hasOneSeed(const LayoutRequest& request);

/// `--seed` and `--clusters none` each set two things. This resets those that the drawing does not use, so
/// that they are not stored.
void dropUnusedParts(LayoutRequest& request, const LaidOutGraph& laidOut);

}  // namespace orrery::engine
