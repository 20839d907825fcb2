#pragma once

#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

// Hyperbolic space of curvature -1 as the hyperboloid w² - x² - y² - z² = 1, where motions are 4×4 matrices
// (Phillips and Gunn 1992). A point's w is the cosh of its distance from the origin.

namespace orrery {

using HyperbolicPoint = glm::dvec4;
using Isometry = glm::dmat4;

HyperbolicPoint pointAt(glm::dvec3 unitDirection, double distance);
double hyperbolicDistance(const HyperbolicPoint& a, const HyperbolicPoint& b);
/// The point a share of the way along the geodesic.
HyperbolicPoint alongGeodesic(const HyperbolicPoint& from, const HyperbolicPoint& to, double share);

/// Carries the origin to the point without turning.
Isometry translationTo(const HyperbolicPoint& point);
Isometry inverted(const Isometry& motion);
/// The part of a motion that is left once its origin is carried back.
glm::dmat3 rotationOf(const Isometry& motion);
/// Removes the rounding error that products gather.
Isometry mended(const Isometry& motion);

inline glm::dvec3 toKlein(const HyperbolicPoint& point) {
    return glm::dvec3(point) / point.w;
}

inline glm::dvec3 toPoincare(const HyperbolicPoint& point) {
    return glm::dvec3(point) / (1 + point.w);
}

}  // namespace orrery
