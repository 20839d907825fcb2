#pragma once

#include <cstddef>

#include "layouts3d/formats/model.hpp"

/// Closed triangle meshes.
namespace orrery::formats {

/// The unit sphere: an icosahedron whose triangles are split in four `subdivisions` times.
TriangleMesh makeSphere(int subdivisions);

/// From -0.5 to 0.5 on each axis, with sharp edges.
TriangleMesh makeCube();

void appendScaled(TriangleMesh& mesh, const TriangleMesh& shape, const glm::dvec3& centre,
                  const glm::dvec3& scale);

/// A prism with both ends closed, which takes cylinderTriangles(sides). The ends must differ.
void appendCylinder(TriangleMesh& mesh, const glm::dvec3& from, const glm::dvec3& to, double radius,
                    std::uint32_t sides);

constexpr std::size_t cylinderTriangles(std::size_t sides) {
    return 4 * sides - 4;
}
constexpr std::size_t sphereTriangles(int subdivisions) {
    return std::size_t{20} << (2 * subdivisions);
}

}  // namespace orrery::formats
