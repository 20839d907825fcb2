#include "engine/painters/horizon.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/drawing/regions.hpp"

namespace orrery::engine {

Horizon::Horizon(const Transition& transition, const Projection& projection) {
    const SubtreeRegions* regions = transition.scene().visible->regions.get();
    if (!regions || !regions->surface.isCurved()) return;
    if (transition.earlier() && transition.earlier()->visible->regions.get() != regions) return;
    centre_ = projection.toView({});
    const double radius = projection.toViewLength(regions->surface.radius);
    const bool isSeenFromBelow = glm::dot(projection.rotation()[1], centre_) > 0;
    if (radius < glm::length(centre_) &&
        (regions->surface.shape == Surface::Shape::Globe || !isSeenFromBelow))
        radius_ = radius;
}

bool Horizon::hides(const Ball& ball) const {
    if (!hidesAny()) return false;
    const double range = glm::length(centre_);
    const double distance = glm::length(ball.centre);
    if (distance - ball.radius < std::sqrt(range * range - radius_ * radius_)) return false;
    const double angle =
        std::acos(std::clamp(glm::dot(centre_, ball.centre) / (range * distance), -1.0, 1.0));
    return angle + std::asin(ball.radius / distance) < std::asin(radius_ / range);
}

}  // namespace orrery::engine
