#include "layouts3d/hyperbolic/half_space.hpp"

#include <cmath>

#include <glm/geometric.hpp>

namespace orrery {

HyperbolicStep uprightStep(const HalfSpacePoint& from, const HalfSpacePoint& to) {
    const glm::dvec2 foot = (to.foot - from.foot) / from.height;
    const double height = to.height / from.height;
    const glm::dvec3 space = glm::dvec3(foot, (glm::dot(foot, foot) + height * height - 1) / 2) / height;
    const double sinh = glm::length(space);
    return {space / sinh, static_cast<float>(std::asinh(sinh)), true};
}

Isometry uprightFrameAt(const HyperbolicPoint& point) {
    const double height = 1 / (point.w - point.z);
    const glm::dvec2 foot = glm::dvec2(point) * height;
    return {glm::dvec4(1, 0, foot.x, foot.x), glm::dvec4(0, 1, foot.y, foot.y),
            glm::dvec4(-point.x, -point.y, height - point.z, height - point.w), point};
}

}  // namespace orrery
