#include "layouts3d/orthogonal/weave/loom.hpp"

#include <utility>

namespace orrery {
namespace {

/// An edge that needs more than this is left loose. A longer search is seldom worth its time.
constexpr int mostBends = 4;
constexpr int mostDetour = 6;
constexpr std::uint64_t workASearch = 500;
constexpr std::uint64_t workAPort = 150;

constexpr int firstFine = 7 * Loom::bendPrice;
constexpr int missingStubFine = 20 * Loom::bendPrice;

}  // namespace

Loom::Loom(const Graph& graph, const Adjacency& adjacency, GridPoint sides, NodeVector<GridBox> nodes,
           int stepPrice)
    : graph_(graph),
      adjacency_(adjacency),
      rates_{bendPrice, stepPrice},
      grid_(sides),
      router_(grid_, rates_),
      drawing_{std::move(nodes), EdgeVector<Route>(graph.edgeCount())},
      stubs_(graph.edgeCount()),
      fines_(graph.edgeCount(), firstFine),
      isLifted_(graph.edgeCount()) {
    for (const NodeId node : graph.nodes()) grid_.fill(box(node), Owner(node));
    for (const EdgeId edge : graph.edges.ids()) prices_.push_back(loosePrice(edge));
    for (const EdgeId edge : graph.edges.ids()) {
        lift(edge);
        routeLifted(0);
        keep();
    }
}

std::vector<EdgeId> Loom::looseEdges() const {
    std::vector<EdgeId> loose;
    for (const EdgeId edge : graph_.edges.ids())
        if (isLoose(edge)) loose.push_back(edge);
    return loose;
}

int Loom::loosePrice(EdgeId edge) const {
    const auto missing = static_cast<int>(std::ranges::count(stubs_[edge], 0));
    return leastPrice(edge) + fines_[edge] + missing * missingStubFine;
}

void Loom::raiseFines(int all, int loose) {
    for (const EdgeId edge : graph_.edges.ids()) {
        fines_[edge] += isLoose(edge) ? all + loose : all;
        if (isLoose(edge)) prices_[edge] = loosePrice(edge);
    }
}

void Loom::mark(EdgeId edge, Owner owner) {
    grid_.fill(drawing_.routes[edge], owner);
    for (const Occupancy::Cell stub : stubs_[edge])
        if (stub != 0) grid_.set(stub, owner);
    work_ += 2 * drawing_.routes[edge].size();
}

/// Takes the free point outside one end that has the most free points around it.
Occupancy::Cell Loom::claimStub(EdgeId edge, NodeId end) {
    Occupancy::Cell best = 0;
    std::ptrdiff_t mostFree = 0;
    for (const Direction way : directions) {
        forEachPoint(faceOf(box(end), way), [&](GridPoint port) {
            const Occupancy::Cell cell = grid_.cellAt(port) + grid_.stride(way);
            work_ += 2;
            if (grid_[cell] != nobody) return;
            const auto free = std::ranges::count_if(
                directions, [&](Direction next) { return grid_[cell + grid_.stride(next)] == nobody; });
            if (free <= mostFree) return;
            mostFree = free;
            best = cell;
        });
    }
    if (best != 0) grid_.set(best, Owner(edge));
    return best;
}

void Loom::lift(EdgeId edge) {
    if (std::exchange(isLifted_[edge], 1)) return;
    if (liftedCount_ == lifted_.size()) lifted_.emplace_back();
    Lifted& entry = lifted_[liftedCount_++];
    entry.edge = edge;
    entry.oldPrice = prices_[edge];
    mark(edge, nobody);
    entry.oldRoute.clear();
    entry.oldRoute.swap(drawing_.routes[edge]);
    entry.oldStubs = std::exchange(stubs_[edge], {});
}

void Loom::lift(NodeId node) {
    moved_.push_back({node, box(node)});
    grid_.fill(box(node), nobody);
    work_ += volumeOf(box(node));
    for (const auto [other, edge] : adjacency_[node]) lift(edge);
}

void Loom::putDown(NodeId node, const GridBox& box) {
    forEachPoint(box, [&](GridPoint point) {
        if (grid_[point].isEdge()) lift(grid_[point].edge());
    });
    drawing_.nodes[node] = box;
    grid_.fill(box, Owner(node));
}

void Loom::force(EdgeId edge, const Route& route) {
    grid_.forEachInnerCell(route, [&](Occupancy::Cell cell) {
        if (grid_[cell].isEdge()) lift(grid_[cell].edge());
    });
    drawing_.routes[edge] = route;
    prices_[edge] = rates_.of(route);
    mark(edge, Owner(edge));
}

bool Loom::routeLifted(int tolerance) {
    // The slack is what may be spent beyond the least price of every edge still to route.
    int slack = tolerance;
    for (Lifted& entry : lifted()) {
        entry.leastPrice = isLoose(entry.edge) ? leastPrice(entry.edge) : prices_[entry.edge];
        slack += entry.oldPrice - entry.leastPrice;
    }
    if (slack < 0) return false;

    // The straighter an edge can be, the fewer ways it has, so it chooses first.
    std::ranges::sort(lifted(), {},
                      [](const Lifted& entry) { return std::pair(entry.leastPrice, entry.edge); });
    for (const Lifted& entry : lifted()) {
        if (!isLoose(entry.edge)) continue;
        const auto [source, target] = graph_.edges[entry.edge];
        Route& route = drawing_.routes[entry.edge];
        const std::size_t ports = std::min(adjacency_[source].size(), adjacency_[target].size());
        const RouteLimits limits{entry.leastPrice + slack, mostBends, mostDetour,
                                 workASearch + workAPort * ports};
        const bool found = router_.find({source, box(source)}, {target, box(target)}, limits, route);
        if (!found && fines_[entry.edge] > slack) return false;
        if (!found) stubs_[entry.edge] = {claimStub(entry.edge, source), claimStub(entry.edge, target)};
        prices_[entry.edge] = found ? rates_.of(route) : loosePrice(entry.edge);
        mark(entry.edge, Owner(entry.edge));
        slack -= prices_[entry.edge] - entry.leastPrice;
        if (slack < 0) return false;
    }
    return true;
}

void Loom::keep() {
    for (const Lifted& entry : lifted()) {
        isLifted_[entry.edge] = 0;
        if (isLoose(entry.edge)) prices_[entry.edge] = loosePrice(entry.edge);
    }
    liftedCount_ = 0;
    moved_.clear();
}

void Loom::undo() {
    for (const Lifted& entry : lifted()) mark(entry.edge, nobody);
    for (const Terminal& old : moved_) grid_.fill(box(old.node), nobody);
    for (const Terminal& old : moved_) {
        drawing_.nodes[old.node] = old.box;
        grid_.fill(old.box, Owner(old.node));
    }
    for (Lifted& entry : lifted()) {
        drawing_.routes[entry.edge].swap(entry.oldRoute);
        prices_[entry.edge] = entry.oldPrice;
        stubs_[entry.edge] = entry.oldStubs;
        mark(entry.edge, Owner(entry.edge));
    }
    keep();
}

}  // namespace orrery
