#pragma once

#include "engine/scene/subject.hpp"

namespace orrery {

/// For each node what shows in its place: itself, its folded ancestor, or noNode if it is filtered out.
/// Empty if nothing is hidden. In a tree, the ancestors of what a value filter keeps stay too.
NodeVector<NodeId> findStandIns(const Subject& subject, const Hiding& hiding);

}  // namespace orrery
