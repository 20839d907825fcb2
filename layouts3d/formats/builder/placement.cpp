#include "layouts3d/formats/builder/placement.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include <fmt/format.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {
namespace {

/// Beyond these, squares overflow or vanish in the single precision of radii and of the renderer.
constexpr double largestLength = 1e18;
constexpr double smallestLength = 1e-18;

bool isUsable(const glm::dvec3& point) {
    return std::abs(point.x) < largestLength && std::abs(point.y) < largestLength &&
           std::abs(point.z) < largestLength;
}

double median(std::vector<double> values) {
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

/// The typical edge length, unless long edges would make the nodes crowd each other.
double typicalSpacing(const Graph& graph, const NodeVector<glm::dvec3>& positions) {
    glm::dvec3 low = positions.front();
    glm::dvec3 high = low;
    for (const glm::dvec3& position : positions) {
        low = glm::min(low, position);
        high = glm::max(high, position);
    }
    const double evenSpacing = glm::distance(low, high) / std::sqrt(graph.nodeCount());
    std::vector<double> lengths;
    for (const Edge& edge : graph.edges)
        if (const double length = glm::distance(positions[edge.source], positions[edge.target]); length > 0)
            lengths.push_back(length);
    const double spacing = lengths.empty() ? evenSpacing : std::min(evenSpacing, median(std::move(lengths)));
    return spacing > smallestLength ? spacing : 1;
}

}  // namespace

std::optional<glm::dvec3> parsePoint(std::string_view text) {
    const auto x = parseNumber(trim(takeUntil(text, ',')));
    const auto y = parseNumber(trim(takeUntil(text, ',')));
    const auto z = text.empty() ? 0 : parseNumber(trim(text));
    if (!x || !y || !z) return std::nullopt;
    return glm::dvec3(*x, *y, *z);
}

void Placement::place(NodeId node, const glm::dvec3& position) {
    if (!isUsable(position)) return;
    if (indexOf(node) >= positions_.size())
        positions_.resize(indexOf(node) + 1, glm::dvec3(std::numeric_limits<double>::quiet_NaN()));
    positions_[node] = position;
}

void Placement::setRadius(NodeId node, double radius) {
    if (radius < std::numeric_limits<float>::denorm_min() || radius >= largestLength) return;
    if (indexOf(node) >= radii_.size()) radii_.resize(indexOf(node) + 1);
    radii_[node] = static_cast<float>(radius);
}

void Placement::setBox(NodeId node, const GridBox& box) {
    if (indexOf(node) >= boxes_.size()) boxes_.resize(indexOf(node) + 1);
    boxes_[node] = box;
}

void Placement::addBend(EdgeId edge, const glm::dvec3& point) {
    if (isUsable(point)) bends_.push_back({edge, point});
}

std::optional<Drawing> Placement::finish(const Graph& graph, Source& source) && {
    if (layout && graph.nodeCount() == 0) return Drawing{.layout = *layout};
    if (positions_.empty()) return std::nullopt;
    const std::size_t placed = std::ranges::count_if(positions_, isUsable);
    if (placed < graph.nodeCount()) {
        source.notice(fmt::format("ignored the positions, because only {} of {} nodes have one", placed,
                                  graph.nodeCount()));
        return std::nullopt;
    }
    if (!layout && placed > 1 &&
        std::ranges::count(positions_, positions_.front()) == std::ssize(positions_)) {
        source.notice("ignored the positions, because they are all the same");
        return std::nullopt;
    }
    if (yPointsDown) {
        for (glm::dvec3& position : positions_) position.y = 0 - position.y;
        for (Bend& bend : bends_) bend.point.y = 0 - bend.point.y;
    }
    Drawing drawing{.layout = layout.value_or(LayoutChoice{.name = ""}),
                    .radii = finishRadii(graph),
                    .bends = finishBends(graph),
                    .space = space};
    drawing.positions = std::move(positions_);
    if (!boxes_.empty()) boxes_.resize(graph.nodeCount());
    drawing.boxes = std::move(boxes_);
    return drawing;
}

Bends Placement::finishBends(const Graph& graph) {
    // GML counts the two ends among the points of a line.
    if (!layout)
        std::erase_if(bends_, [&](const Bend& bend) {
            const Edge edge = graph.edges[bend.edge];
            return bend.point == positions_[edge.source] || bend.point == positions_[edge.target];
        });
    if (bends_.empty()) return {};
    Bends bends{.starts = std::vector<std::uint32_t>(graph.edgeCount() + 1),
                .points = std::vector<glm::dvec3>(bends_.size())};
    for (const Bend& bend : bends_) ++bends.starts[indexOf(bend.edge) + 1];
    std::partial_sum(bends.starts.begin(), bends.starts.end(), bends.starts.begin());
    std::vector<std::uint32_t> next = bends.starts;
    for (const Bend& bend : bends_) bends.points[next[indexOf(bend.edge)]++] = bend.point;
    return bends;
}

NodeVector<float> Placement::finishRadii(const Graph& graph) {
    radii_.resize(graph.nodeCount());
    std::vector<double> given;
    std::ranges::copy_if(radii_, std::back_inserter(given), [](float radius) { return radius > 0; });
    if (layout && given.size() == radii_.size()) return std::move(radii_);

    // Some programs give sizes in pixels beside positions in other units. Then only their ratios are kept.
    const double spacing = typicalSpacing(graph, positions_);
    const double usual = spacing / 6;
    const double typical = given.empty() ? usual : median(std::move(given));
    const bool fits = layout || (typical < spacing && typical > spacing / 50);
    const double scale = fits ? 1 : usual / typical;
    for (float& radius : radii_)
        radius = static_cast<float>(
            std::clamp((radius > 0 ? radius : typical) * scale, smallestLength, largestLength));
    return std::move(radii_);
}

}  // namespace orrery::formats
