#include "layouts3d/spring/finish/figure.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/spring/common/box_tree.hpp"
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
    // Many edges need more air between the spheres than a lattice's four a node.
    const float degree = static_cast<float>(network.items.size()) / static_cast<float>(network.size());
    const float wanted = typicalEdge * std::clamp(std::sqrt(degree / 4), 1.0F, 1.35F);
    return lengths.empty() ? 1 : wanted / std::max(quantile(std::move(lengths), 0.5), 1e-6F);
}

/// The scale at which all but the most crowded regions have room for their spheres.
float scaleForRoom(const Figure& figure, const Setting& setting) {
    constexpr std::uint32_t crowd = 16;
    if (figure.points.size() < crowd) return 0;
    // The root mean square distance from their centre, in radii, of so many spheres loosely packed.
    const float loose = setting.dimensions == 2 ? 5.0F : 4.8F;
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
    return quantile(std::move(scales), 0.85);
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

void spreadForFrontView(Figure& figure, const Setting& setting) {
    // Spheres at different depths may overlap a little.
    constexpr float overlap = 0.7F;
    Figure flat = figure;
    for (glm::vec3& point : flat.points) point.z = 0;
    const float scale = std::max(1.0F, overlap * scaleForRoom(flat, {2, setting.seed, setting.pulse}));
    for (glm::vec3& point : figure.points) point *= scale;
}

}  // namespace orrery::force
