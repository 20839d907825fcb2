#include "engine/scene/detail_tree.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <numeric>
#include <queue>
#include <ranges>

#include <glm/geometric.hpp>

#include "layouts3d/core/parallel.hpp"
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
std::uint32_t halve(std::span<Item> items, std::span<Item> spare) {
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

/// Gives the cell its own nodes, and returns the regions of its halves. Those are empty if it has all nodes.
std::pair<Cell, Cell> fillCell(Cell& cell, std::span<Item> items, std::span<Item> spare) {
    // A remainder of a few nodes is not worth cells of its own.
    cell.nodeCount =
        cell.regionCount < 3 * DetailTree::nodesACell / 2 ? cell.regionCount : DetailTree::nodesACell;
    const std::uint32_t first = cell.firstNode + cell.nodeCount;
    const std::uint32_t rest = cell.regionCount - cell.nodeCount;
    if (rest == 0) return {};
    std::uint32_t lower =
        cell.level < deepestSpatialLevel ? halve(items.subspan(first, rest), spare.subspan(first, rest)) : 0;
    if (lower == 0 || lower == rest) lower = rest / 2;
    return {{.firstNode = first, .regionCount = lower, .level = cell.level + 1},
            {.firstNode = first + lower, .regionCount = rest - lower, .level = cell.level + 1}};
}

/// Level by level, so that regions are halved side by side.
std::vector<Cell> divide(std::span<Item> items, Progress& progress) {
    auto spare = filled<std::vector<Item>>(items.size());
    std::vector<Cell> cells{{.regionCount = static_cast<std::uint32_t>(items.size())}};
    std::vector<std::pair<Cell, Cell>> halves;
    for (std::size_t done = 0, placed = 0; done < cells.size(); done += halves.size()) {
        progress.report("Preparing the view", placed, items.size());
        halves.resize(cells.size() - done);
        const auto fill = [&](std::uint32_t from, std::uint32_t to) {
            for (std::uint32_t at = from; at < to; ++at)
                halves[at] = fillCell(cells[done + at], items, spare);
        };
        const auto count = static_cast<std::uint32_t>(halves.size());
        parallelChunks(0, count, fill, items.size() - placed > 4 * parallelGrain ? 1 + count / 64 : count);
        for (std::size_t at = 0; at < halves.size(); ++at) {
            placed += cells[done + at].nodeCount;
            if (halves[at].first.regionCount > 0)
                cells.insert(cells.end(), {halves[at].first, halves[at].second});
        }
    }
    // The nodes are in depth-first order, and so the cells will be.
    std::ranges::sort(cells, {}, &Cell::firstNode);
    for (std::uint32_t number = 0; number < cells.size(); ++number) {
        Cell& cell = cells[number];
        if (cell.nodeCount == cell.regionCount) continue;
        cell.lowerHalf = number + 1;
        const Cell& lower = cells[number + 1];
        cell.upperHalf = static_cast<std::uint32_t>(
            std::ranges::lower_bound(cells, lower.firstNode + lower.regionCount, {}, &Cell::firstNode) -
            cells.begin());
    }
    return cells;
}

void forEachCell(std::span<const Cell> cells, const auto& visit) {
    const auto visitAll = [&](std::uint32_t from, std::uint32_t to) {
        for (std::uint32_t number = from; number < to; ++number) visit(number);
    };
    parallelChunks(0, static_cast<std::uint32_t>(cells.size()), visitAll, parallelGrain / 16);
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

    assignEdges(graph, edges, standIn);
    forEachCell(cells_, [&](std::uint32_t number) { measure(number, graph, drawing); });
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

void DetailTree::assignEdges(const Graph& graph, std::span<const EdgeId> edges,
                             const NodeVector<NodeId>& standIn) {
    auto cellOf = filled<NodeVector<std::uint32_t>>(graph.nodeCount());
    std::vector<std::uint8_t> levels(cells_.size());
    forEachCell(cells_, [&](std::uint32_t number) {
        for (const NodeId node : nodesOf(number)) cellOf[node] = number;
        levels[number] = static_cast<std::uint8_t>(cells_[number].level);
    });
    const auto cellShowing = [&](NodeId node) { return cellOf[standIn.empty() ? node : standIn[node]]; };

    auto owners = filled<std::vector<std::uint32_t>>(edges.size());
    parallelChunks(0, static_cast<std::uint32_t>(edges.size()), [&](std::uint32_t from, std::uint32_t to) {
        for (std::uint32_t at = from; at < to; ++at) {
            const std::uint32_t a = cellShowing(graph.edges[edges[at]].source);
            const std::uint32_t b = cellShowing(graph.edges[edges[at]].target);
            owners[at] = levels[a] > levels[b] ? a : b;
        }
    });
    edgeStarts_.assign(cells_.size() + 2, 0);
    for (const std::uint32_t owner : owners) ++edgeStarts_[owner + 2];
    std::partial_sum(edgeStarts_.begin(), edgeStarts_.end(), edgeStarts_.begin());
    edges_ = filled<std::vector<EdgeId>>(edges.size());
    for (std::size_t at = 0; at < edges.size(); ++at) edges_[edgeStarts_[owners[at] + 1]++] = edges[at];
}

void DetailTree::measure(std::uint32_t number, const Graph& graph, const Drawing& drawing) {
    Box box = emptyBox();
    for (const NodeId node : nodesOf(number)) include(box, boxAround(drawing, node));
    cells_[number].nodes = box;
    for (const EdgeId edge : edgesOf(number)) {
        for (const NodeId end : {graph.edges[edge].source, graph.edges[edge].target})
            include(box, {drawing.positions[end], drawing.positions[end]});
        for (const glm::dvec3& bend : drawing.bends[edge]) include(box, {bend, bend});
    }
    cells_[number].reach = box;
    cells_[number].regionEdges = static_cast<std::uint32_t>(edgesOf(number).size());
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
