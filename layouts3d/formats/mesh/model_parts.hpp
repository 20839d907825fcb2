#pragma once

#include <string>
#include <vector>

#include "layouts3d/formats/model.hpp"

namespace orrery::formats {

/// A model as meshes of one colour each, and the places where they stand.
struct ModelParts {
    struct Part {
        TriangleMesh mesh;
        glm::u8vec3 color;
    };
    struct Instance {
        std::string name;
        std::uint32_t part;
        glm::dvec3 centre{0};
        glm::dvec3 scale{1};
    };

    std::vector<Part> parts;
    std::vector<Instance> instances;  ///< The model's nodes, and then its tubes, joined by colour.
};

/// At the finest detail that the size allows. Throws Error if the model is empty or too large.
ModelParts tessellate(const Model& model);

}  // namespace orrery::formats
