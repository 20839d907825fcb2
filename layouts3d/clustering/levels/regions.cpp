#include "layouts3d/clustering/levels/regions.hpp"

#include <algorithm>

#include <glm/geometric.hpp>

namespace orrery::clustering {

Circle regionAround(std::span<const Circle> contents, double margin) {
    Circle region;
    double area = 0;
    for (const Circle& circle : contents) {
        region.centre += circle.radius * circle.radius * circle.centre;
        area += circle.radius * circle.radius;
    }
    region.centre /= area;
    for (const Circle& circle : contents)
        region.radius =
            std::max(region.radius, glm::distance(region.centre, circle.centre) + circle.radius + margin);
    return region;
}

double regionMargin(const Drawing& drawing) {
    return drawing.radii.empty() ? 0 : std::ranges::max(drawing.radii);
}

ClusterVector<Circle> regionsOf(const ClusterTree& tree, const Drawing& drawing) {
    const double margin = regionMargin(drawing);
    ClusterVector<Circle> regions(tree.size());
    std::vector<Circle> contents;
    for (std::uint32_t index = tree.size(); index-- > 0;) {
        const ClusterId cluster{index};
        if (tree.members(cluster).empty()) continue;
        contents.clear();
        for (const NodeId node : tree.ownMembers(cluster))
            contents.push_back({onFloor(drawing.positions[node]), footprint * drawing.radii[node]});
        for (const ClusterId child : tree.children(cluster))
            if (!tree.members(child).empty()) contents.push_back(regions[child]);
        regions[cluster] = regionAround(contents, margin);
    }
    return regions;
}

}  // namespace orrery::clustering
