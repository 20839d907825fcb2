#pragma once

#include <optional>
#include <vector>

#include <glm/vec3.hpp>

#include "layouts3d/formats/source.hpp"

namespace orrery::formats {

/// What Assimp does not read of PLY: a file with an element "edge".
struct Wireframe {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> colors;                               ///< From 0 to 1; empty if there are none.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> edges;  ///< With the sides of any faces.
};

/// Walks over the whole file, and fails if it is shorter than its header announces. Nothing if it has no
/// edges.
std::optional<Wireframe> readPly(const Source& source);

}  // namespace orrery::formats
