#pragma once

#include <span>

#include <glm/gtc/quaternion.hpp>

#include "layouts3d/spring/common/points.hpp"

namespace orrery::force {

inline constexpr glm::quat noTurn{1, 0, 0, 0};

/// Of the turns that bring the points' principal axes onto x, y and z, longest first, the one nearest to
/// `near`.
glm::quat principalTurn(std::span<const glm::vec3> points, int dimensions, const glm::quat& near);

/// In two dimensions it also drops z.
void turn(Points& points, const glm::quat& rotation, int dimensions);

}  // namespace orrery::force
