#include "layouts3d/hyperbolic/lorentz.hpp"

#include <algorithm>
#include <cmath>

#include <glm/gtc/quaternion.hpp>

namespace orrery {

HyperbolicPoint pointAt(glm::dvec3 unitDirection, double distance) {
    return {std::sinh(distance) * unitDirection, std::cosh(distance)};
}

double hyperbolicDistance(const HyperbolicPoint& a, const HyperbolicPoint& b) {
    // From the chord, which unlike acosh keeps its digits for close points.
    const HyperbolicPoint apart = a - b;
    const double chordSquared = glm::dot(glm::dvec3(apart), glm::dvec3(apart)) - apart.w * apart.w;
    return 2 * std::asinh(std::sqrt(std::max(chordSquared, 0.0)) / 2);
}

HyperbolicPoint alongGeodesic(const HyperbolicPoint& from, const HyperbolicPoint& to, double share) {
    const double length = hyperbolicDistance(from, to);
    if (length < 1e-9) return from;
    return (std::sinh((1 - share) * length) * from + std::sinh(share * length) * to) / std::sinh(length);
}

Isometry translationTo(const HyperbolicPoint& point) {
    const glm::dvec3 space(point);
    const double w = std::sqrt(1 + glm::dot(space, space));
    Isometry motion(glm::dmat3(1) + glm::outerProduct(space, space) / (1 + w));
    for (int axis = 0; axis < 3; ++axis) motion[axis].w = space[axis];
    motion[3] = {space, w};
    return motion;
}

Isometry inverted(const Isometry& motion) {
    Isometry inverse = glm::transpose(motion);
    for (int axis = 0; axis < 3; ++axis) {
        inverse[axis].w = -inverse[axis].w;
        inverse[3][axis] = -inverse[3][axis];
    }
    return inverse;
}

glm::dmat3 rotationOf(const Isometry& motion) {
    const glm::dvec3 bottomRow(motion[0].w, motion[1].w, motion[2].w);
    const glm::dmat3 rotation =
        glm::dmat3(motion) - glm::outerProduct(glm::dvec3(motion[3]), bottomRow) / (1 + motion[3].w);
    return glm::mat3_cast(glm::normalize(glm::quat_cast(rotation)));
}

Isometry mended(const Isometry& motion) {
    return translationTo(motion[3]) * Isometry(rotationOf(motion));
}

}  // namespace orrery
