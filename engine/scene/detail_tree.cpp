#include "engine/scene/detail_tree.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <numeric>
#include <queue>
#include <ranges>

#include <glm/geometric.hpp>

#include "layouts3d/core/random.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::engine {
namespace {

using Box = DetailTree::Box;
using Cell = DetailTree::Cell;

/// Past this level regions are halved by count, which bounds the depth on any input.
constexpr std::uint32_t deepestSpatialLevel = 60;

struct Item {
    glm::vec3 place;  ///< Floats only steer the halving; the boxes come from the exact positions.
    NodeId node;
};

constexpr Box emptyBox() {
    constexpr double huge = std::numeric_limits<double>::max();
    return {glm::dvec3(huge), glm::dvec3(-huge)};
}

void include(Box& box, const Box& other) {
    box = {glm::min(box.low, other.low), glm::max(box.high, other.high)};
}

Box boxAround(const Drawing& drawing, NodeId node) {
    const double radius = drawing.radii[node];
    if (const auto box = drawing.boxOf(node))
        return {glm::dvec3(box->low) - radius, glm::dvec3(box->high) + radius};
    return {drawing.positions[node] - radius, drawing.positions[node] + radius};
}

/// Heavy nodes first. Nodes of like weight are shuffled, so that any beginning is an even sample.
std::vector<Item> itemsByWeight(const Drawing& drawing, const NodeVector<std::uint32_t>& weight) {
    const auto classOf = [&](NodeId node) {
        return static_cast<std::size_t>(std::countl_zero(weight[node]));
    };
    std::array<std::uint32_t, 34> starts{};
    for (const NodeId node : weight.ids()) starts.at(classOf(node) + 1) += drawing.radii[node] > 0 ? 1 : 0;
    std::partial_sum(starts.begin(), starts.end(), starts.begin());

    auto items = filled<std::vector<Item>>(starts.back());
    std::array<std::uint32_t, 34> placed{};
    Random random(1);
    for (const NodeId node : weight.ids()) {
        if (drawing.radii[node] <= 0) continue;
        const std::uint32_t start = starts.at(classOf(node));
        const std::uint32_t count = ++placed.at(classOf(node));
        items[start + count - 1] = {drawing.positions[node], node};
        std::swap(items[start + count - 1], items[start + random.below(count)]);
    }
    return items;
}

/// Splits at the middle of the longest side, keeping the order within each half. Returns the lower's size.
std::uint32_t halve(std::span<Item> items, std::vector<Item>& spare) {
    glm::vec3 low = items.front().place;
    glm::vec3 high = low;
    for (const Item& item : items) {
        low = glm::min(low, item.place);
        high = glm::max(high, item.place);
    }
    const glm::vec3 sides = high - low;
    const int across = sides.y > sides.x ? 1 : 0;
    const int axis = sides.z > sides[across] ? 2 : across;
    const float middle = low[axis] + sides[axis] / 2;

    std::uint32_t lower = 0;
    std::uint32_t upper = 0;
    for (const Item item : items) {
        // Written to both sides, since a branch here would be a coin toss.
        const std::uint32_t isLower = item.place[axis] < middle ? 1 : 0;
        items[lower] = spare[upper] = item;
        lower += isLower;
        upper += 1 - isLower;
    }
    std::copy_n(spare.begin(), upper, items.begin() + lower);
    return lower;
}

std::vector<Cell> divide(std::span<Item> items, Progress& progress) {
    struct Region {
        Cell cell;
        std::uint32_t parent;
        std::uint32_t Cell::*half;
    };
    std::vector<Cell> cells;
    auto spare = filled<std::vector<Item>>(items.size());
    std::vector<Region> stack{{{.regionCount = static_cast<std::uint32_t>(items.size())}, 0, nullptr}};
    while (!stack.empty()) {
        auto [cell, parent, half] = stack.back();
        stack.pop_back();
        const auto number = static_cast<std::uint32_t>(cells.size());
        if (number % 1024 == 0) progress.report("Preparing the view", cell.firstNode, items.size());
        if (half) cells[parent].*half = number;
        // A remainder of a few nodes is not worth cells of its own.
        cell.nodeCount =
            cell.regionCount < 3 * DetailTree::nodesACell / 2 ? cell.regionCount : DetailTree::nodesACell;
        cells.push_back(cell);

        const std::uint32_t first = cell.firstNode + cell.nodeCount;
        const std::uint32_t rest = cell.regionCount - cell.nodeCount;
        if (rest == 0) continue;
        std::uint32_t lower = cell.level < deepestSpatialLevel ? halve(items.subspan(first, rest), spare) : 0;
        if (lower == 0 || lower == rest) lower = rest / 2;
        stack.push_back({{.firstNode = first + lower, .regionCount = rest - lower, .level = cell.level + 1},
                         number,
                         &Cell::upperHalf});
        stack.push_back(
            {{.firstNode = first, .regionCount = lower, .level = cell.level + 1}, number, &Cell::lowerHalf});
    }
    return cells;
}

}  // namespace

DetailTree::DetailTree(const Graph& graph, const Drawing& drawing, const NodeVector<std::uint32_t>& weight,
                       std::span<const EdgeId> edges, const NodeVector<NodeId>& standIn, Progress& progress) {
    std::vector<Item> items = itemsByWeight(drawing, weight);
    if (items.empty()) return;
    cells_ = divide(items, progress);
    nodes_.resize(items.size());
    std::ranges::transform(items, nodes_.begin(), &Item::node);
    items = std::vector<Item>();

    for (std::uint32_t number = 0; number < cells_.size(); ++number) {
        Box box = emptyBox();
        for (const NodeId node : nodesOf(number)) include(box, boxAround(drawing, node));
        cells_[number].nodes = cells_[number].reach = box;
    }
    assignEdges(graph, drawing, edges, standIn);
    for (std::uint32_t number = 0; number < cells_.size(); ++number)
        cells_[number].regionEdges = static_cast<std::uint32_t>(edgesOf(number).size());
    for (Cell& cell : std::views::reverse(cells_)) {
        for (const std::uint32_t half : {cell.lowerHalf, cell.upperHalf}) {
            if (half == 0) continue;
            include(cell.nodes, cells_[half].nodes);
            include(cell.reach, cells_[half].reach);
            cell.regionEdges += cells_[half].regionEdges;
        }
        cell.span = glm::distance(cell.nodes.low, cell.nodes.high);
        for (const std::uint32_t half : {cell.lowerHalf, cell.upperHalf})
            if (half != 0) cells_[half].span = std::max(cells_[half].span, cell.span / 2);
    }
}

void DetailTree::assignEdges(const Graph& graph, const Drawing& drawing, std::span<const EdgeId> edges,
                             const NodeVector<NodeId>& standIn) {
    auto cellOf = filled<NodeVector<std::uint32_t>>(graph.nodeCount());
    std::vector<std::uint8_t> levels;
    for (std::uint32_t number = 0; number < cells_.size(); ++number) {
        for (const NodeId node : nodesOf(number)) cellOf[node] = number;
        levels.push_back(static_cast<std::uint8_t>(cells_[number].level));
    }
    const auto cellShowing = [&](NodeId node) { return cellOf[standIn.empty() ? node : standIn[node]]; };

    std::vector<std::uint32_t> owners;
    owners.reserve(edges.size());
    edgeStarts_.assign(cells_.size() + 2, 0);
    for (const EdgeId edge : edges) {
        const std::uint32_t a = cellShowing(graph.edges[edge].source);
        const std::uint32_t b = cellShowing(graph.edges[edge].target);
        owners.push_back(levels[a] > levels[b] ? a : b);
        ++edgeStarts_[owners.back() + 2];
    }
    std::partial_sum(edgeStarts_.begin(), edgeStarts_.end(), edgeStarts_.begin());
    edges_.resize(edges.size());
    for (std::size_t at = 0; at < edges.size(); ++at) {
        edges_[edgeStarts_[owners[at] + 1]++] = edges[at];
        Box& reach = cells_[owners[at]].reach;
        for (const NodeId end : {graph.edges[edges[at]].source, graph.edges[edges[at]].target})
            include(reach, {drawing.positions[end], drawing.positions[end]});
        for (const glm::dvec3& bend : drawing.bends[edges[at]]) include(reach, {bend, bend});
    }
}

std::vector<std::uint32_t> DetailTree::cellsNear(const glm::dvec3& centre, double radius,
                                                 std::size_t most) const {
    std::vector<std::uint32_t> found;
    std::priority_queue<std::pair<double, std::uint32_t>> nearest;
    if (!cells_.empty()) nearest.emplace(0, 0);
    while (!nearest.empty() && found.size() < most) {
        const Cell& cell = cells_[found.emplace_back(nearest.top().second)];
        nearest.pop();
        for (const std::uint32_t half : {cell.lowerHalf, cell.upperHalf}) {
            const auto range = [&](const Box& box) {
                return glm::distance(centre, glm::clamp(centre, box.low, box.high));
            };
            if (half != 0 && range(cells_[half].reach) <= radius)
                nearest.emplace(-range(cells_[half].nodes), half);
        }
    }
    return found;
}

std::vector<NodeId> DetailTree::outline(std::size_t count) const {
    std::vector<NodeId> sample;
    std::priority_queue<std::pair<double, std::uint32_t>> widest;
    if (!cells_.empty()) widest.emplace(0, 0);
    while (!widest.empty() && sample.size() < count) {
        const std::uint32_t number = widest.top().second;
        widest.pop();
        std::ranges::copy(nodesOf(number), std::back_inserter(sample));
        for (const std::uint32_t half : {cells_[number].lowerHalf, cells_[number].upperHalf})
            if (half != 0) widest.emplace(cells_[half].span, half);
    }
    return sample;
}

}  // namespace orrery::engine
