#pragma once

#include "layouts3d/drawing/drawing.hpp"
#include "tests/support/graphs.hpp"

namespace orrery::test {

inline Drawing drawingAt(const NodeVector<glm::dvec3>& positions, float radius = 0.1F) {
    return {.positions = positions, .radii = NodeVector<float>(positions.size(), radius)};
}

/// For generate("cube", side³), whose nodes are numbered row by row.
inline Drawing latticeDrawing(std::uint32_t side) {
    NodeVector<glm::dvec3> positions;
    for (std::uint32_t node = 0; node < side * side * side; ++node)
        positions.emplace_back(glm::uvec3(node % side, node / side % side, node / side / side));
    return drawingAt(positions, 0.15F);
}

inline Drawing scatteredDrawing(std::uint32_t nodes, glm::dvec3 sides, std::uint64_t seed) {
    Random random(seed);
    NodeVector<glm::dvec3> positions(nodes);
    for (glm::dvec3& place : positions)
        place = sides * glm::dvec3{random.unit(), random.unit(), random.unit()};
    return drawingAt(positions);
}

}  // namespace orrery::test
