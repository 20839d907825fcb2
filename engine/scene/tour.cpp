#include "engine/scene/tour.hpp"

#include <algorithm>
#include <numeric>

#include "engine/scene/branches.hpp"
#include "engine/scene/viewpoints.hpp"

namespace orrery {
namespace {

NodeId leafOfHeaviestPath(const Hierarchy& tree, NodeId node) {
    while (tree.size[node] > 1) node = tree.largestChild(node);
    return node;
}

}  // namespace

Tour::Tour(const Scene& scene, double aspect) {
    constexpr std::size_t branchesVisited = 3;
    constexpr double swing = 1.3;
    const Hierarchy& tree = scene.tree();
    const H3Tree h3 = scene.subject->h3();
    const Camera opening = openingView(scene, aspect);
    Camera camera = opening;
    const auto flyTo = [&](const Camera& goal) {
        flights_.emplace_back(camera, goal, scene.subject->look == Look::Hyperbolic ? &h3 : nullptr);
        camera = goal;
    };

    Camera around = opening;
    around.yaw += swing;
    flyTo(around);
    std::vector<NodeId> stops = chooseBranches(tree, branchesVisited);
    if (!tree.order.empty())
        stops.push_back(leafOfHeaviestPath(tree, stops.empty() ? tree.order.front() : stops.back()));
    for (const NodeId stop : stops) {
        around.yaw += swing / 2;
        flyTo(nodeView(scene, stop, around, aspect));
    }
    flyTo(opening);
}

double Tour::seconds() const {
    return std::accumulate(flights_.begin(), flights_.end(), 0.0,
                           [](double sum, const Flight& flight) { return sum + flight.seconds(); });
}

Camera Tour::at(double elapsedSeconds) const {
    for (const Flight& flight : flights_) {
        if (elapsedSeconds < flight.seconds()) return flight.at(elapsedSeconds);
        elapsedSeconds -= flight.seconds();
    }
    return flights_.back().goal();
}

}  // namespace orrery
