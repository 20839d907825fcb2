#include "layouts3d/formats/mesh/solids.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <utility>

#include <glm/geometric.hpp>

namespace orrery::formats {
namespace {

void addTriangle(TriangleMesh& mesh, std::uint32_t a, std::uint32_t b, std::uint32_t c) {
    mesh.indices.insert(mesh.indices.end(), {a, b, c});
}

std::uint32_t vertexCount(const TriangleMesh& mesh) {
    return static_cast<std::uint32_t>(mesh.positions.size());
}

/// Two poles, and between them two rings of five that are half a step apart.
TriangleMesh makeIcosahedron() {
    constexpr std::uint32_t ring = 10;
    TriangleMesh mesh;
    for (std::uint32_t at = 0; at < ring; ++at) {
        const double angle = 2 * std::numbers::pi * at / ring;
        const bool isUpper = at % 2 == 0;
        mesh.positions.emplace_back(
            glm::normalize(glm::dvec3(std::cos(angle), std::sin(angle), isUpper ? 0.5 : -0.5)));
        const std::uint32_t next = (at + 1) % ring;
        const std::uint32_t beside = (at + 2) % ring;
        addTriangle(mesh, at, isUpper ? next : beside, isUpper ? beside : next);
        addTriangle(mesh, isUpper ? at : beside, isUpper ? beside : at, isUpper ? ring : ring + 1);
    }
    mesh.positions.insert(mesh.positions.end(), {{0, 0, 1}, {0, 0, -1}});
    return mesh;
}

void subdivide(TriangleMesh& sphere) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> midpoints;
    const auto between = [&](std::uint32_t a, std::uint32_t b) {
        const auto [entry, isNew] = midpoints.try_emplace(std::minmax(a, b), vertexCount(sphere));
        if (isNew) sphere.positions.push_back(glm::normalize(sphere.positions[a] + sphere.positions[b]));
        return entry->second;
    };
    const std::vector<std::uint32_t> coarse = std::exchange(sphere.indices, {});
    for (std::size_t at = 0; at < coarse.size(); at += 3) {
        const std::uint32_t ab = between(coarse[at], coarse[at + 1]);
        const std::uint32_t bc = between(coarse[at + 1], coarse[at + 2]);
        const std::uint32_t ca = between(coarse[at + 2], coarse[at]);
        addTriangle(sphere, coarse[at], ab, ca);
        addTriangle(sphere, coarse[at + 1], bc, ab);
        addTriangle(sphere, coarse[at + 2], ca, bc);
        addTriangle(sphere, ab, bc, ca);
    }
}

}  // namespace

TriangleMesh makeSphere(int subdivisions) {
    TriangleMesh sphere = makeIcosahedron();
    for (int level = 0; level < subdivisions; ++level) subdivide(sphere);
    sphere.normals = sphere.positions;
    return sphere;
}

TriangleMesh makeCube() {
    TriangleMesh cube;
    for (int face = 0; face < 6; ++face) {
        glm::vec3 normal(0);
        glm::vec3 across(0);
        normal[face % 3] = face < 3 ? 1 : -1;
        across[(face + 1) % 3] = 1;
        const glm::vec3 up = glm::cross(normal, across);
        const std::uint32_t first = vertexCount(cube);
        for (const glm::vec3& corner : {-across - up, across - up, across + up, up - across}) {
            cube.positions.push_back(0.5F * (normal + corner));
            cube.normals.push_back(normal);
        }
        addTriangle(cube, first, first + 1, first + 2);
        addTriangle(cube, first, first + 2, first + 3);
    }
    return cube;
}

void appendScaled(TriangleMesh& mesh, const TriangleMesh& shape, const glm::dvec3& centre,
                  const glm::dvec3& scale) {
    const std::uint32_t first = vertexCount(mesh);
    for (const glm::vec3& position : shape.positions)
        mesh.positions.emplace_back(centre + scale * glm::dvec3(position));
    mesh.normals.insert(mesh.normals.end(), shape.normals.begin(), shape.normals.end());
    for (const std::uint32_t index : shape.indices) mesh.indices.push_back(first + index);
}

void appendCylinder(TriangleMesh& mesh, const glm::dvec3& from, const glm::dvec3& to, double radius,
                    std::uint32_t sides) {
    const glm::dvec3 axis = glm::normalize(to - from);
    const glm::dvec3 across =
        glm::normalize(glm::cross(axis, std::abs(axis.x) < 0.7 ? glm::dvec3(1, 0, 0) : glm::dvec3(0, 1, 0)));
    const glm::dvec3 up = glm::cross(axis, across);
    const std::uint32_t first = vertexCount(mesh);
    for (std::uint32_t side = 0; side < sides; ++side) {
        // Each prism is turned by an angle of its own, so that two which meet share no vertex.
        const double angle = 2 * std::numbers::pi * side / sides + first;
        const glm::dvec3 normal = std::cos(angle) * across + std::sin(angle) * up;
        for (const glm::dvec3& end : {from, to}) {
            mesh.positions.emplace_back(end + radius * normal);
            mesh.normals.emplace_back(normal);
        }
        const std::uint32_t here = first + 2 * side;
        const std::uint32_t next = first + 2 * ((side + 1) % sides);
        addTriangle(mesh, here, next, next + 1);
        addTriangle(mesh, here, next + 1, here + 1);
        if (side == 0 || side + 1 == sides) continue;
        addTriangle(mesh, first, next, here);
        addTriangle(mesh, first + 1, here + 1, next + 1);
    }
}

}  // namespace orrery::formats
