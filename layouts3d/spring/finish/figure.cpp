#include "layouts3d/spring/finish/figure.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/spring/common/box_tree.hpp"
#include "layouts3d/spring/common/eigenpairs.hpp"
#include "layouts3d/spring/common/quantile.hpp"

namespace orrery::force {
namespace {

float radiusOf(std::size_t degree, float meanDegree) {
    constexpr float largest = 4;
    const float relative = (static_cast<float>(degree) + 1) / (meanDegree + 1);
    return typicalRadius * std::clamp(std::sqrt(std::sqrt(relative)), 0.75F, largest);
}

float scaleForEdges(const Network& network, const Points& points) {
    std::vector<float> lengths;
    lengths.reserve(network.items.size() / 2);
    for (std::uint32_t node = 0; node < network.size(); ++node)
        for (const Link& link : network[node])
            if (link.node > node) lengths.push_back(glm::distance(points[node], points[link.node]));
    return lengths.empty() ? 1 : typicalEdge / std::max(quantile(std::move(lengths), 0.5), 1e-6F);
}

/// The scale at which all but the most crowded regions have room for their spheres.
float scaleForRoom(const Figure& figure, const Setting& setting) {
    constexpr std::uint32_t crowd = 16;
    if (figure.points.size() < crowd) return 0;
    // The root mean square distance from their centre, in radii, of so many spheres loosely packed.
    const float loose = setting.dimensions == 2 ? 4.6F : 4.0F;
    const BoxTree tree(figure.points, crowd, setting.pulse);
    std::vector<float> scales;
    Points places(crowd);
    for (std::uint32_t leaf = 0; leaf < figure.points.size() / crowd; ++leaf) {
        const auto members = tree.members(tree.firstLeaf() + leaf);
        std::ranges::transform(members, places.begin(),
                               [&](std::uint32_t node) { return figure.points[node]; });
        const glm::vec3 centre = centroid(places);
        float spread = 1e-12F;
        float size = 0;
        for (const std::uint32_t node : members) {
            spread += squared(figure.points[node] - centre);
            size += figure.radii[node] * figure.radii[node];
        }
        scales.push_back(loose * std::sqrt(size / spread));
    }
    return quantile(std::move(scales), 0.85F);
}

}  // namespace

Figure sizedFigure(const Network& network, Points points, float meanDegree, const Setting& setting) {
    Figure figure{std::move(points)};
    for (std::uint32_t node = 0; node < network.size(); ++node)
        figure.radii.push_back(radiusOf(network[node].size(), meanDegree));
    const float scale = std::max(scaleForEdges(network, figure.points), scaleForRoom(figure, setting));
    const glm::vec3 centre = centroid(figure.points);
    for (glm::vec3& point : figure.points) point = (point - centre) * scale;
    return figure;
}

glm::quat principalTurn(std::span<const glm::vec3> points, int dimensions) {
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
        if (std::abs(other.w) > std::abs(least.w)) least = other;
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
