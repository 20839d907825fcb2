#pragma once

#include <array>

#include "layouts3d/formats/model.hpp"

namespace orrery::test {

/// Two spheres, a flat box, and a tube with one bend.
inline Model sampleModel() {
    Model model;
    model.addNode("<b> \"é\"", {.centre = {0, 0, 0}, .radius = 1, .color = {255, 0, 0}});
    model.addNode("twin", {.centre = {8, 8, 0}, .radius = 2, .color = {255, 0, 0}});
    model.addNode("twin",
                  {.centre = {0, 0, 8}, .radius = 1, .color = {0, 128, 255}, .boxSize = glm::dvec3(2, 4, 0)});
    const std::array<glm::dvec3, 4> path{{{0, 0, 0}, {8, 0, 0}, {8, 0, 0}, {8, 8, 0}}};
    model.addTube(path, 0.25, {90, 90, 90});
    return model;
}

}  // namespace orrery::test
