#pragma once

#include <glm/vec2.hpp>

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/hyperbolic/lorentz.hpp"

// The upper half-space model, with the hyperboloid's origin at height 1 over (0, 0), and +z upward. Shifting
// and scaling it are motions, and they keep a frame upright.

namespace orrery {

struct HalfSpacePoint {
    glm::dvec2 foot{};
    double height = 1;
};

/// The step between the upright frames at two different points.
HyperbolicStep uprightStep(const HalfSpacePoint& from, const HalfSpacePoint& to);

/// The shift and scaling that carry the origin to the point.
Isometry uprightFrameAt(const HyperbolicPoint& point);

}  // namespace orrery
