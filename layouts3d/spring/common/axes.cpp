#include "layouts3d/spring/common/axes.hpp"

#include <cmath>

#include "layouts3d/spring/common/eigenpairs.hpp"

namespace orrery::force {

glm::quat principalTurn(std::span<const glm::vec3> points, int dimensions, const glm::quat& near) {
    const glm::vec3 centre = centroid(points);
    Matrix moments(dimensions, std::vector<double>(dimensions));
    for (const glm::vec3& point : points) {
        const glm::dvec3 offset = point - centre;
        for (int a = 0; a < dimensions; ++a)
            for (int b = 0; b < dimensions; ++b) moments[a][b] += offset[a] * offset[b];
    }
    const auto pairs = eigenpairs(std::move(moments));
    glm::mat3 axes(1);
    for (int axis = 0; axis < 2; ++axis)
        for (int at = 0; at < dimensions; ++at) axes[axis][at] = static_cast<float>(pairs[axis].vector[at]);
    if (dimensions == 2) axes[1] = {-axes[0].y, axes[0].x, 0};
    axes[2] = glm::cross(axes[0], axes[1]);

    // Half a turn about any axis does as well.
    const glm::quat onto = glm::conjugate(glm::quat_cast(axes));
    glm::quat least = onto;
    for (int axis = dimensions == 2 ? 2 : 0; axis < 3; ++axis) {
        const glm::quat other = glm::quat(0, glm::mat3(1)[axis]) * onto;
        if (std::abs(glm::dot(other, near)) > std::abs(glm::dot(least, near))) least = other;
    }
    return glm::normalize(least);
}

void turn(Points& points, const glm::quat& rotation, int dimensions) {
    const glm::mat3 matrix = glm::mat3_cast(rotation);
    for (glm::vec3& point : points) {
        point = matrix * point;
        if (dimensions == 2) point.z = 0;
    }
}

}  // namespace orrery::force
