#pragma once

#include <initializer_list>

#include "engine/scene/scene.hpp"

// What the user's commands do to a recipe. `scene` is the one on show, of the same graph.

namespace orrery::engine::gui {

/// Drops whatever follows values that the next graph or layout may not have.
void forgetMeasures(SceneSettings& settings, std::initializer_list<Measure::Kind> kinds);

/// Also drops what belongs to the old drawing, or to the old clusters.
void changeLayout(SceneSettings& settings, LayoutRequest request);
void changeClusters(SceneSettings& settings, ClusterRequest request);

/// Selects the node and lights the way to it from the first of the nodes selected so.
void lightPathTo(SceneSettings& settings, NodeId node);

void toggleFold(SceneSettings& settings, const Scene& scene, NodeId node);
/// Folds every subtree that starts at this depth, and no other.
void foldAtDepth(SceneSettings& settings, const Scene& scene, std::uint32_t depth);
/// Undoes whatever hides the node.
void reveal(SceneSettings& settings, const Scene& scene, NodeId node);

/// Opens the closed cluster that the node stands for, or else closes the one that it is in.
void toggleClusterAt(SceneSettings& settings, const Scene& scene, NodeId node);

/// What would become a cluster: the marked nodes with the selection, or a lit path, or else the selection
/// with its subtree or its neighbours. A closed cluster counts with all its members.
std::vector<NodeId> nodesToGroup(const Scene& scene);
void groupSelection(SceneSettings& settings, const Scene& scene);

}  // namespace orrery::engine::gui
