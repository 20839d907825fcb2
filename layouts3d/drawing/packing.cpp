#include "layouts3d/drawing/packing.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include <glm/common.hpp>

namespace orrery {
namespace {

struct Extent {
    glm::dvec3 low{std::numeric_limits<double>::max()};
    glm::dvec3 high{std::numeric_limits<double>::lowest()};

    void cover(const glm::dvec3& point, double margin = 0) {
        low = glm::min(low, point - margin);
        high = glm::max(high, point + margin);
    }
};

Extent wholeUnitsAround(const Drawing& drawing) {
    Extent extent;
    for (const NodeId node : drawing.positions.ids()) {
        // A grid drawing's small spheres need no unit of their own: the gap holds them.
        extent.cover(drawing.positions[node], drawing.radii[node] > 0.5F ? drawing.radii[node] : 0);
        if (const auto box = drawing.boxOf(node)) {
            extent.cover(box->low);
            extent.cover(box->high);
        }
    }
    for (const glm::dvec3& bend : drawing.bends.points) extent.cover(bend);
    return {glm::floor(extent.low), glm::ceil(extent.high)};
}

/// The components' drawings in the whole graph's numbers, each still where it was drawn.
class Gathering {
public:
    explicit Gathering(const Graph& graph) : bendsOf_(graph.edgeCount()) {
        whole_.positions.resize(graph.nodeCount());
        whole_.radii.resize(graph.nodeCount());
    }

    void add(const Subgraph& part, const Drawing& drawing) {
        for (const NodeId node : part.wholeNode.ids()) {
            whole_.positions[part.wholeNode[node]] = drawing.positions[node];
            whole_.radii[part.wholeNode[node]] = drawing.radii[node];
            if (!drawing.isBox(node)) continue;
            whole_.boxes.resize(whole_.positions.size());
            whole_.boxes[part.wholeNode[node]] = drawing.boxes[node];
        }
        for (const EdgeId edge : part.wholeEdge.ids()) {
            const auto bends = drawing.bends[edge];
            bendsOf_[part.wholeEdge[edge]] = {points_.size(), bends.size()};
            points_.insert(points_.end(), bends.begin(), bends.end());
        }
    }

    void move(std::span<const NodeId> nodes, std::span<const EdgeId> edges, const glm::dvec3& shift) {
        for (const NodeId node : nodes) {
            whole_.positions[node] += shift;
            if (const auto box = whole_.boxOf(node))
                whole_.boxes[node] = GridBox{box->low + glm::ivec3(shift), box->high + glm::ivec3(shift)};
        }
        for (const EdgeId edge : edges)
            for (glm::dvec3& bend : bends(edge)) bend += shift;
    }

    Drawing finish() && {
        if (points_.empty()) return std::move(whole_);
        for (const EdgeId edge : bendsOf_.ids()) whole_.bends.append(bends(edge));
        return std::move(whole_);
    }

private:
    struct Run {
        std::size_t first = 0;
        std::size_t count = 0;
    };

    std::span<glm::dvec3> bends(EdgeId edge) {
        return std::span(points_).subspan(bendsOf_[edge].first, bendsOf_[edge].count);
    }

    Drawing whole_;
    EdgeVector<Run> bendsOf_;
    std::vector<glm::dvec3> points_;
};

}  // namespace

std::vector<glm::dvec2> packRectangles(std::span<const glm::dvec2> sizes) {
    constexpr double screenShape = 1.6;
    std::vector<std::size_t> order(sizes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t at) { return std::pair(-sizes[at].y, at); });
    double area = 0;
    double widest = 0;
    for (const glm::dvec2& size : sizes) {
        area += size.x * size.y;
        widest = std::max(widest, size.x);
    }
    // Beside a tall rectangle the others fill columns, so the block need be no wider than a screen of its
    // height.
    const double tallest = order.empty() ? 0 : sizes[order.front()].y;
    const double width = std::max({widest, std::sqrt(area * screenShape), tallest * screenShape});

    std::vector<glm::dvec2> corners(sizes.size());
    glm::dvec2 row{};     // Its width so far, and its height.
    glm::dvec2 column{};  // The same of the last column in the row.
    double top = 0;
    for (const std::size_t at : order) {
        const glm::dvec2 size = sizes[at];
        const bool stacks = column.y + size.y <= row.y && row.x - column.x + size.x <= width;
        if (!stacks) {
            if (row.x + size.x > width) top -= std::exchange(row, {}).y;
            column = {};
        }
        const double left = row.x - column.x;
        corners[at] = {left, top - column.y};
        column = {std::max(column.x, size.x), column.y + size.y};
        row = {left + column.x, std::max(row.y, size.y)};
    }
    return corners;
}

Drawing drawByComponent(const Graph& graph, double gap, const std::function<Drawing(const Subgraph&)>& draw) {
    const ComponentLists components(graph);
    if (components.size() == 1) return draw(components.subgraph(graph, 0));
    Gathering gathering(graph);
    std::vector<Extent> extents;
    std::vector<glm::dvec2> sizes;
    for (std::uint32_t component = 0; component < components.size(); ++component) {
        const Subgraph part = components.subgraph(graph, component);
        const Drawing drawing = draw(part);
        gathering.add(part, drawing);
        const Extent& extent = extents.emplace_back(wholeUnitsAround(drawing));
        sizes.emplace_back(extent.high - extent.low + std::ceil(gap));
    }
    const auto corners = packRectangles(sizes);
    for (std::uint32_t component = 0; component < components.size(); ++component) {
        const Extent& extent = extents[component];
        const glm::dvec3 from(extent.low.x, extent.high.y, std::round((extent.low.z + extent.high.z) / 2));
        gathering.move(components.nodes(component), components.edges(component),
                       glm::dvec3(corners[component], 0) - from);
    }
    return std::move(gathering).finish();
}

}  // namespace orrery
