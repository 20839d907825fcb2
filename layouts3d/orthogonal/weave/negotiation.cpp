#include "layouts3d/orthogonal/weave/negotiation.hpp"

#include <deque>
#include <functional>
#include <queue>
#include <tuple>

namespace orrery {
namespace {

using Cell = Occupancy::Cell;

constexpr int stepPrice = 2;
constexpr int bendPrice = 14;
constexpr int displacementPrice = 30;
/// Overestimating the rest of the way keeps the search narrow, at little cost in length.
constexpr int estimateAStep = 3;
/// Routes tried without progress before giving up.
constexpr std::size_t patience = 40;
constexpr int mostPlacesTried = 160;
constexpr int placesAStep = 20;

/// A* over single grid points. Each is reached once, so a route never crosses itself.
class MazeRouter {
public:
    explicit MazeRouter(const Loom& loom) : loom_(loom), grid_(loom.grid()), marks_(grid_.cellCount()) {}

    /// Empty if nodes wall one end in.
    Route find(EdgeId edge, Random& random, const std::function<void()>& report) {
        const auto [source, target] = loom_.graph().edges[edge];
        goal_ = loom_.box(target);
        ++search_;
        open_ = {};
        seedPorts(source, source == target, random);
        for (std::uint32_t visits = 0; !open_.empty(); ++visits) {
            if (visits % 4096 == 0) report();
            const Step step = open_.top();
            open_.pop();
            Mark& mark = marks_[step.cell];
            if (mark.search == search_) continue;
            mark.search = search_;
            mark.arrival = step.arrival;
            const GridPoint point = grid_.pointAt(step.cell);
            for (std::size_t next = 0; next < directions.size(); ++next) {
                if (directions[next] == directions[step.arrival].opposite()) continue;
                if (grid_[step.cell + grid_.stride(directions[next])] == Owner(target))
                    return traceBack(point + directions[next].step(), point, source);
                offer(point, next, step.price + (next == step.arrival ? 0 : bendPrice));
            }
        }
        return {};
    }

    /// Makes the points that a route takes from other edges dearer, and lists those edges.
    std::vector<EdgeId> contest(const Route& route) {
        std::vector<EdgeId> displaced;
        grid_.forEachInnerCell(route, [&](Cell cell) {
            if (!grid_[cell].isEdge()) return;
            ++marks_[cell].fights;
            displaced.push_back(grid_[cell].edge());
        });
        return displaced;
    }

private:
    struct Mark {
        std::uint32_t search = 0;
        std::uint16_t fights = 0;
        std::uint8_t arrival = 0;  ///< An index of `directions`.
    };

    struct Step {
        int estimate;
        int price;
        Cell cell;
        std::uint8_t arrival;

        bool operator<(const Step& other) const {
            return std::tie(other.estimate, other.cell, other.arrival) < std::tie(estimate, cell, arrival);
        }
    };

    /// A loop starts from one port only, to leave the others for its return.
    void seedPorts(NodeId source, bool isLoop, Random& random) {
        const std::size_t loopWay = random.below(directions.size());
        for (std::size_t way = 0; way < directions.size(); ++way) {
            const GridBox face = faceOf(loom_.box(source), directions[way]);
            if (!isLoop) forEachPoint(face, [&](GridPoint port) { offer(port, way, 0); });
            if (isLoop && way == loopWay) offer(randomPoint(face, random), way, 0);
        }
    }

    void offer(GridPoint from, std::size_t way, int price) {
        const GridPoint point = from + directions[way].step();
        const Cell cell = grid_.cellAt(point);
        const Owner owner = grid_[cell];
        if (owner == Owner::wall() || owner.isNode() || marks_[cell].search == search_) return;
        const int fights = marks_[cell].fights;
        price += stepPrice * (1 + fights) + (owner.isEdge() ? displacementPrice * (1 + fights) : 0);
        const GridPoint apart = gaps(pointBox(point), goal_);
        const int estimate =
            price + estimateAStep * (apart.x + apart.y + apart.z) + bendPrice * fewestBends(apart);
        open_.push({estimate, price, cell, static_cast<std::uint8_t>(way)});
    }

    Route traceBack(GridPoint end, GridPoint point, NodeId source) const {
        Route route{end, point};
        while (grid_[point] != Owner(source)) {
            point -= directions[marks_[grid_.cellAt(point)].arrival].step();
            extend(route, point);
        }
        std::ranges::reverse(route);
        return route;
    }

    const Loom& loom_;
    const Occupancy& grid_;
    std::vector<Mark> marks_;
    std::uint32_t search_ = 0;
    GridBox goal_;
    std::priority_queue<Step> open_;
};

/// The points in and around a box that are wall or belong to other nodes than this one.
int obstaclesAround(const Occupancy& grid, NodeId node, const GridBox& box) {
    int count = 0;
    forEachPoint({box.low - 1, box.high + 1}, [&](GridPoint point) {
        const Owner owner = grid[point];
        count += owner == Owner::wall() || (owner.isNode() && owner != Owner(node)) ? 1 : 0;
    });
    return count;
}

void moveIntoTheOpen(Loom& loom, NodeId node, Random& random) {
    const GridBox from = loom.box(node);
    const GridPoint extent = from.high - from.low;
    const GridPoint last = loom.grid().bounds().high - extent;
    for (int tries = 0; tries < mostPlacesTried; ++tries) {
        const int reach = 1 + tries / placesAStep;
        const GridPoint low = randomPoint(around(pointBox(from.low), reach, last), random);
        if (obstaclesAround(loom.grid(), node, {low, low + extent}) > 0) continue;
        loom.lift(node);
        loom.putDown(node, {low, low + extent});
        loom.keep();
        return;
    }
}

}  // namespace

void moveStuckNodes(Loom& loom, Random& random) {
    const auto hemmedIn = [&](NodeId node) { return obstaclesAround(loom.grid(), node, loom.box(node)); };
    for (const EdgeId edge : loom.looseEdges()) {
        const auto [source, target] = loom.graph().edges[edge];
        moveIntoTheOpen(loom, hemmedIn(source) > hemmedIn(target) ? source : target, random);
    }
}

bool negotiate(Loom& loom, Random& random, Progress& progress) {
    const std::vector<EdgeId> loose = loom.looseEdges();
    if (loose.empty()) return true;

    MazeRouter maze(loom);
    std::deque<EdgeId> waiting(loose.begin(), loose.end());
    std::size_t fewest = waiting.size();
    const auto report = [&] {
        progress.report("Routing the last edges", loose.size() - fewest, loose.size());
    };
    for (std::size_t stalled = 0; !waiting.empty() && stalled < patience + 2 * fewest; ++stalled) {
        if (waiting.size() < fewest) stalled = 0;
        fewest = std::min(fewest, waiting.size());
        const EdgeId edge = waiting.front();
        waiting.pop_front();
        loom.lift(edge);
        const Route route = maze.find(edge, random, report);
        if (route.empty()) {
            loom.undo();
            waiting.push_back(edge);
            continue;
        }
        for (const EdgeId displaced : maze.contest(route)) {
            if (!loom.isLoose(displaced)) waiting.push_back(displaced);
            loom.lift(displaced);
        }
        loom.force(edge, route);
        loom.keep();
    }
    return waiting.empty();
}

}  // namespace orrery
