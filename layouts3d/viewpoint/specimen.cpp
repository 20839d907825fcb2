#include "layouts3d/viewpoint/specimen.hpp"

#include <algorithm>
#include <cmath>

#include <Eigen/Eigenvalues>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include "layouts3d/core/random.hpp"
#include "layouts3d/drawing/edge_route.hpp"

namespace orrery {
namespace {

/// One index from each of `wanted` equal stretches. A fixed stride could fall in step with a lattice.
std::vector<std::size_t> evenPicks(std::size_t count, std::size_t wanted) {
    std::vector<std::size_t> picks(std::min(count, wanted));
    Random random(1);
    for (std::size_t at = 0; at < picks.size(); ++at) {
        const std::size_t first = at * count / picks.size();
        picks[at] = first + random.below(static_cast<std::uint32_t>((at + 1) * count / picks.size() - first));
    }
    return picks;
}

template <Id I>
std::vector<I> pickIds(const std::optional<std::span<const I>>& listed, std::size_t all, std::size_t wanted,
                       double& share) {
    const std::size_t count = listed ? listed->size() : all;
    std::vector<I> ids;
    for (const std::size_t at : evenPicks(count, wanted))
        ids.push_back(listed ? (*listed)[at] : I{static_cast<std::uint32_t>(at)});
    share = count == 0 ? 1 : static_cast<double>(ids.size()) / static_cast<double>(count);
    return ids;
}

template <class Item>
void keepEvenly(std::vector<Item>& items, std::size_t wanted, double& share) {
    if (items.size() <= wanted) return;
    std::vector<Item> kept;
    for (const std::size_t at : evenPicks(items.size(), wanted)) kept.push_back(items[at]);
    share *= static_cast<double>(kept.size()) / static_cast<double>(items.size());
    items = std::move(kept);
}

}  // namespace

void Specimen::thin(double share) {
    const auto part = [&](std::size_t count) {
        return static_cast<std::size_t>(std::ceil(share * static_cast<double>(count)));
    };
    keepEvenly(nodes, part(nodes.size()), nodeShare);
    keepEvenly(segments, part(segments.size()), segmentShare);
}

Specimen Specimen::seenAlong(const glm::dvec3& direction) const {
    const glm::mat3 turn(glm::transpose(anyFrameAlong(direction)));
    Specimen seen = *this;
    for (Node& node : seen.nodes) node.place = turn * node.place;
    for (Segment& segment : seen.segments) segment = {turn * segment.from, turn * segment.to, segment.isBent};
    return seen;
}

Specimen sampleExhibit(const Exhibit& exhibit, std::size_t mostNodes, std::size_t mostSegments) {
    const Drawing& drawing = exhibit.drawing;
    Specimen specimen;
    const auto nodes = pickIds(exhibit.nodes, exhibit.graph.nodeCount(), mostNodes, specimen.nodeShare);
    if (nodes.empty()) return specimen;
    std::vector<glm::dvec3> ends;
    std::vector<bool> areBent;
    for (const EdgeId edge :
         pickIds(exhibit.edges, exhibit.graph.edgeCount(), mostSegments, specimen.segmentShare)) {
        const auto route = edgeRoute(exhibit.graph, drawing, edge);
        for (std::size_t at = 1; at < route.size(); ++at)
            if (route[at - 1] != route[at]) ends.insert(ends.end(), {route[at - 1], route[at]});
        areBent.resize(ends.size() / 2, route.size() > 2);
    }

    glm::dvec3 low = drawing.positions[nodes.front()];
    glm::dvec3 high = low;
    for (const NodeId node : nodes) {
        low = glm::min(low, drawing.positions[node]);
        high = glm::max(high, drawing.positions[node]);
    }
    const glm::dvec3 centre = low / 2.0 + high / 2.0;
    double reach = 1e-150;
    for (const NodeId node : nodes)
        reach = std::max({reach, glm::distance(drawing.positions[node], centre), 1.0 * drawing.radii[node]});
    for (const glm::dvec3& end : ends) reach = std::max(reach, glm::distance(end, centre));

    const auto inBall = [&](const glm::dvec3& point) { return glm::vec3((point - centre) / reach); };
    for (const NodeId node : nodes)
        specimen.nodes.push_back(
            {inBall(drawing.positions[node]), static_cast<float>(drawing.radii[node] / reach)});
    for (std::size_t at = 0; at < ends.size(); at += 2)
        specimen.segments.push_back({inBall(ends[at]), inBall(ends[at + 1]), areBent[at / 2]});
    keepEvenly(specimen.segments, mostSegments, specimen.segmentShare);
    return specimen;
}

PrincipalAxes principalAxes(const Specimen& specimen) {
    std::vector<glm::dvec3> points;
    points.reserve(specimen.nodes.size() + specimen.segments.size());
    for (const Specimen::Node& node : specimen.nodes) points.emplace_back(node.place);
    for (const Specimen::Segment& segment : specimen.segments)
        points.emplace_back(segment.from + segment.to) /= 2;
    if (points.empty()) return {};
    const auto count = static_cast<double>(points.size());
    glm::dvec3 mean(0);
    for (const glm::dvec3& point : points) mean += point / count;
    glm::dmat3 covariance(0);
    for (const glm::dvec3& point : points)
        covariance += glm::outerProduct(point - mean, point - mean) / count;

    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
    solver.computeDirect(Eigen::Matrix3d(&covariance[0][0]));
    PrincipalAxes result;
    for (int axis = 0; axis < 3; ++axis) {
        for (int row = 0; row < 3; ++row) result.axes[axis][row] = solver.eigenvectors()(row, 2 - axis);
        result.spread[axis] = std::sqrt(std::max(solver.eigenvalues()(2 - axis), 0.0));
    }
    return result;
}

glm::dmat3 anyFrameAlong(const glm::dvec3& direction) {
    const glm::dvec3 pole = std::abs(direction.y) < 0.9999 ? glm::dvec3(0, 1, 0) : glm::dvec3(0, 0, -1);
    const glm::dvec3 right = glm::normalize(glm::cross(direction, pole));
    return {right, glm::cross(right, direction), direction};
}

}  // namespace orrery
