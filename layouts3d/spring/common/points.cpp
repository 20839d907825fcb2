#include "layouts3d/spring/common/points.hpp"

#include <cmath>

namespace orrery::force {

glm::vec3 centroid(std::span<const glm::vec3> points) {
    glm::dvec3 sum{};
    for (const glm::vec3& point : points) sum += point;
    return sum / static_cast<double>(points.size());
}

glm::vec3 randomInBall(Random& random, int dimensions) {
    while (true) {
        glm::vec3 point{};
        for (int axis = 0; axis < dimensions; ++axis) point[axis] = static_cast<float>(2 * random.unit() - 1);
        if (squared(point) <= 1 && squared(point) > 1e-6F) return point;
    }
}

Points scattered(std::uint32_t count, float spacing, Random& random, int dimensions) {
    const auto radius = static_cast<float>(0.6 * spacing * std::pow(count, 1.0 / dimensions));
    Points points(count);
    for (glm::vec3& point : points) point = radius * randomInBall(random, dimensions);
    return points;
}

std::vector<std::uint32_t> shuffledOrder(std::uint32_t count, Random& random) {
    std::vector<std::uint32_t> order(count);
    for (std::uint32_t at = 0; at < count; ++at) {
        order[at] = at;
        std::swap(order[at], order[random.below(at + 1)]);
    }
    return order;
}

}  // namespace orrery::force
