#pragma once

#include <functional>

#include "engine/scene/scene.hpp"

// What carries over from one part of a graph to another, whose nodes have other numbers.
namespace orrery::engine {

/// Gives every node of the settings its new number, and drops those for which that is noNode.
void renumberNodes(SceneSettings& settings, const std::function<NodeId(NodeId)>& renumbered);

/// A scene of the graph of `next` to start a morph from: the nodes that `earlier` shows stand where `before`
/// has them. The others are hidden, and lie around them as they do in `after`.
std::shared_ptr<const Scene> startOfMorph(const Scene& earlier, const Drawing& before, const Scene& next,
                                          const Drawing& after);

}  // namespace orrery::engine
