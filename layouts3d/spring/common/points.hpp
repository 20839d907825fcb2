#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include "layouts3d/core/random.hpp"

namespace orrery::force {

using Points = std::vector<glm::vec3>;

inline float squared(const glm::vec3& vector) {
    return glm::dot(vector, vector);
}

/// The vector, shortened if it is longer than `limit`.
inline glm::vec3 clipped(const glm::vec3& vector, float limit) {
    const float length = glm::length(vector);
    return length > limit ? vector * (limit / length) : vector;
}

glm::vec3 centroid(std::span<const glm::vec3> points);

/// Uniform in the unit ball, or the unit disc in two dimensions; never its centre.
glm::vec3 randomInBall(Random& random, int dimensions);

inline glm::vec3 randomDirection(Random& random, int dimensions) {
    return glm::normalize(randomInBall(random, dimensions));
}

/// Points in a ball of such a size that neighbours are about `spacing` apart.
Points scattered(std::uint32_t count, float spacing, Random& random, int dimensions);

/// The numbers 0 to count - 1 in a random order.
std::vector<std::uint32_t> shuffledOrder(std::uint32_t count, Random& random);

}  // namespace orrery::force
