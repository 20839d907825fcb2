#pragma once

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "layouts3d/drawing/drawing.hpp"

namespace orrery::test {

/// Finite coordinates, positive radii, and no two spheres overlap. Quadratic.
inline testing::AssertionResult isWellSpaced(const Drawing& drawing) {
    for (const NodeId a : drawing.positions.ids()) {
        if (!std::isfinite(glm::length(drawing.positions[a])) || !(drawing.radii[a] > 0))
            return testing::AssertionFailure() << "node " << indexOf(a) << " has no proper place or size";
        for (const NodeId b : IdRange<NodeId>(indexOf(a)))
            if (glm::distance(drawing.positions[a], drawing.positions[b]) <
                drawing.radii[a] + drawing.radii[b])
                return testing::AssertionFailure()
                       << "nodes " << indexOf(a) << " and " << indexOf(b) << " overlap";
    }
    return testing::AssertionSuccess();
}

}  // namespace orrery::test
