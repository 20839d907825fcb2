#pragma once

#include <functional>

#include "engine/scene/transition.hpp"

// What carries over from one part of a graph to another, whose nodes have other numbers.
namespace orrery::engine {

/// Gives every node of the settings its new number, and drops those for which that is noNode.
void renumberNodes(SceneSettings& settings, const std::function<NodeId(NodeId)>& renumbered);

/// The camera that sees the nodes which two parts share in `next` about where `camera` sees them in
/// `earlier`. Empty if the scenes are of one part, share no nodes, or do not both have plain coordinates.
std::optional<Camera> cameraCarriedOver(const Scene& earlier, const Camera& camera, const Scene& next);

/// A scene of the graph of `next` to start a morph from: the nodes that `earlier` shows stand where `before`
/// has them. The others are hidden, at the places that `carry` takes to theirs in `after`.
std::shared_ptr<const Scene> startOfMorph(const Scene& earlier, const Drawing& before, const Scene& next,
                                          const Drawing& after, const Similarity& carry);

}  // namespace orrery::engine
