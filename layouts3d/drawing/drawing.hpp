#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <glm/vec3.hpp>

#include "layouts3d/drawing/options.hpp"
#include "layouts3d/graph/ids.hpp"

namespace orrery {

/// The corners of every edge from source to target, as compressed rows. Both are empty if all are straight.
struct Bends {
    std::vector<std::uint32_t> starts;
    std::vector<glm::dvec3> points;

    std::span<const glm::dvec3> operator[](EdgeId edge) const {
        if (starts.empty()) return {};
        return {points.data() + starts[indexOf(edge)], points.data() + starts[indexOf(edge) + 1]};
    }
};

/// Where a graph's nodes and edges are. Right-handed, y up; coordinates are finite and radii positive.
struct Drawing {
    LayoutChoice layout;  ///< What made it. The name is empty for coordinates from another program.
    NodeVector<glm::dvec3> positions;
    NodeVector<float> radii;
    Bends bends;
};

}  // namespace orrery
