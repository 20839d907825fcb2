#pragma once

#include "engine/camera/projection.hpp"
#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// What the dome or globe of a map hides from the eye. For any other drawing it hides nothing.
class Horizon {
public:
    Horizon(const Transition& transition, const Projection& projection);

    bool hidesAny() const { return radius_ > 0; }
    /// Whether all of a ball in view space is hidden.
    bool hides(const Ball& ball) const;

private:
    glm::dvec3 centre_{};  ///< In view space.
    double radius_ = 0;
};

}  // namespace orrery::engine
