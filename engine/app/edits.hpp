#pragma once

#include <initializer_list>

#include "engine/scene/scene.hpp"

// The changes that the user's commands make to SceneSettings. `scene` is the one on show, of the same graph.

namespace orrery::engine::gui {

/// Resets the colour, size and filter if they follow these measures, which the next graph or layout may lack.
void forgetMeasures(SceneSettings& settings, std::initializer_list<Measure::Kind> kinds);

/// These also drop the settings that belong to the old drawing, or to the old clusters.
void changeLayout(SceneSettings& settings, LayoutRequest request);
void changeClusters(SceneSettings& settings, ClusterRequest request);

/// Drops all that refers to the nodes and edges of the old part. `layout` is for the new one.
void changePart(SceneSettings& settings, PartRequest part, LayoutRequest layout);
/// The present layout without what suits only the present part.
LayoutRequest layoutCarriedTo(const PartRequest& part, const SceneSettings& settings);

/// The layout for a part that had `before`. A tree layout that was chosen since takes any size, and so stays.
LayoutRequest layoutOnReturn(LayoutRequest before, const LayoutRequest& now);

/// Selects the node and highlights the path to it from the node that was selected first.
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
