#pragma once

#include <string>
#include <vector>

#include "layouts3d/formats/model.hpp"

namespace orrery::formats {

/// A model as meshes, and the places where they stand.
struct ModelParts {
    struct Part {
        TriangleMesh mesh;
        glm::u8vec3 color;
        std::vector<glm::u8vec3> vertexColors;  ///< If there are any, `color` is white.
    };
    struct Instance {
        std::string name;
        std::uint32_t part;
        glm::dvec3 centre{0};
        glm::dvec3 scale{1};
    };

    std::vector<Part> parts;
    std::vector<Instance> instances;  ///< The model's nodes, and then all its tubes as one.
};

/// At the finest detail that the size allows. If nodes have more than `mostColors`, similar ones become one.
/// Throws Error if the model is empty or too large.
ModelParts tessellate(const Model& model, std::optional<std::size_t> mostColors = {});

}  // namespace orrery::formats
