#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include <glm/ext/vector_uint3_sized.hpp>
#include <glm/vec3.hpp>

#include "layouts3d/graph/string_table.hpp"

namespace orrery {

struct TriangleMesh {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;      ///< One for each position, of length 1.
    std::vector<std::uint32_t> indices;  ///< Three a triangle, anticlockwise as seen from outside.
};

/// Any model that Assimp reads, as one mesh, centred and scaled to fit the unit sphere. Throws InputError.
TriangleMesh readNodeShape(const std::filesystem::path& path);

/// What is on screen, as solids. Colours are sRGB.
struct Model {
    struct Node {
        glm::dvec3 centre;
        double radius;
        glm::u8vec3 color;
        /// If present, the node is an axis-aligned box of this size around the centre.
        std::optional<glm::dvec3> boxSize;
    };
    struct Tube {
        std::size_t firstPoint;
        std::size_t pointCount;
        double radius;
        glm::u8vec3 color;
    };

    std::vector<Node> nodes;
    StringPool names;  ///< One a node. They may repeat or be empty.
    std::vector<Tube> tubes;
    std::vector<glm::dvec3> points;
    std::optional<TriangleMesh> nodeShape;  ///< In place of the unit sphere.

    void addNode(std::string_view name, const Node& node) {
        names.add(name);
        nodes.push_back(node);
    }
    void addTube(std::span<const glm::dvec3> polyline, double radius, glm::u8vec3 color) {
        tubes.push_back({points.size(), polyline.size(), radius, color});
        points.insert(points.end(), polyline.begin(), polyline.end());
    }
};

/// Spheres and tubes get coarser to stay below the first figure. Past the second, writeModel() refuses.
inline constexpr std::size_t preferredModelTriangles = 1'000'000;
inline constexpr std::size_t maxModelTriangles = 5'000'000;

/// Whether the extension is .glb, .gltf, .obj, .ply or .stl.
bool isModelPath(const std::filesystem::path& path);

/// Writes one self-contained file, whole or not at all, in which every node and every stretch of a tube is a
/// closed solid. Throws UsageError for an unknown extension, and Error for an empty or too large model.
void writeModel(const std::filesystem::path& path, const Model& model);

}  // namespace orrery
