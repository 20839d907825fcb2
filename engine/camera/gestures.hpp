#pragma once

#include <cstdint>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace orrery::engine {

enum class Navigation : std::uint8_t { Orbit, Fly };

/// The input that moves the camera in one frame. Pixels count from the picture's top left.
struct Gestures {
    glm::dvec2 cursor{};
    bool overScene = false;
    glm::dvec2 primaryDrag{};
    glm::dvec2 secondaryDrag{};
    glm::dvec2 panDrag{};
    double wheel = 0;
    glm::dvec3 thrust{};   ///< Right, up and ahead, each from -1 to 1.
    glm::dvec2 turning{};  ///< Right and down, each from -1 to 1.
    bool fast = false;
};

}  // namespace orrery::engine
