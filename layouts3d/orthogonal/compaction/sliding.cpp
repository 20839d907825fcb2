#include "layouts3d/orthogonal/compaction/sliding.hpp"

#include <limits>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace orrery {
namespace {

constexpr std::string_view compactingStage = "Compacting";

/// Nodes and corners that slide as one, because segments across the axis join them. Parts are numbered with
/// the nodes first, then each route's corners.
class Bodies {
public:
    Bodies(const Graph& graph, const GridDrawing& grid, int axis) {
        std::uint32_t parts = graph.nodeCount();
        for (const Route& route : grid.routes) {
            firstCorner_.push_back(parts);
            parts += static_cast<std::uint32_t>(route.size());
        }
        leader_.resize(parts);
        std::iota(leader_.begin(), leader_.end(), 0);
        for (const EdgeId edge : grid.routes.ids()) {
            const Route& route = grid.routes[edge];
            join(indexOf(graph.edges[edge].source), part(edge, 0));
            join(indexOf(graph.edges[edge].target), part(edge, route.size() - 1));
            for (std::size_t i = 1; i < route.size(); ++i)
                if (route[i - 1][axis] == route[i][axis]) join(part(edge, i - 1), part(edge, i));
        }
        for (std::uint32_t i = 0; i < parts; ++i) leader_[i] = find(i);
    }

    std::size_t idLimit() const { return leader_.size(); }
    std::uint32_t of(NodeId node) const { return leader_[indexOf(node)]; }
    std::uint32_t of(EdgeId edge, std::size_t corner) const { return leader_[part(edge, corner)]; }

private:
    std::uint32_t part(EdgeId edge, std::size_t corner) const {
        return firstCorner_[edge] + static_cast<std::uint32_t>(corner);
    }
    std::uint32_t find(std::uint32_t i) {
        while (leader_[i] != i) i = leader_[i] = leader_[leader_[i]];
        return i;
    }
    void join(std::uint32_t a, std::uint32_t b) { leader_[find(b)] = find(a); }

    EdgeVector<std::uint32_t> firstCorner_;
    std::vector<std::uint32_t> leader_;
};

/// A node, or a segment across the axis.
struct Solid {
    GridBox points;
    std::uint32_t body;
};

/// Body `front` may come no more than `slack` steps closer to body `back`.
struct Constraint {
    std::uint32_t back;
    std::uint32_t front;
    int slack;

    bool operator==(const Constraint&) const = default;
};

std::vector<Solid> solidsInOrder(const GridDrawing& grid, const Bodies& bodies, int axis) {
    std::vector<Solid> solids;
    for (const NodeId node : grid.nodes.ids()) solids.push_back({grid.nodes[node], bodies.of(node)});
    for (const EdgeId edge : grid.routes.ids()) {
        const Route& route = grid.routes[edge];
        for (std::size_t i = 1; i < route.size(); ++i)
            if (route[i - 1][axis] == route[i][axis])
                solids.push_back({spanned(route[i - 1], route[i]), bodies.of(edge, i)});
    }
    // A box comes before the segments at its ports.
    std::ranges::sort(solids, {}, [&](const Solid& solid) {
        return std::pair(solid.points.low[axis], -solid.points.high[axis]);
    });
    return solids;
}

/// Sweeps along the axis, remembering the last solid on each grid line. The lines are kept in square tiles,
/// made when first touched, because a sparse drawing's cross-section can be vast.
std::vector<Constraint> findConstraints(std::span<const Solid> solids, int axis, Progress& progress) {
    constexpr std::uint32_t tileSide = 8;
    std::unordered_map<std::uint64_t, std::array<std::uint32_t, std::size_t{tileSide} * tileSide>> tiles;
    const auto lastOnLine = [&](GridPoint point) -> std::uint32_t& {
        const auto u = static_cast<std::uint32_t>(point[(axis + 1) % 3]);
        const auto v = static_cast<std::uint32_t>(point[(axis + 2) % 3]);
        return tiles[std::uint64_t{u / tileSide} << 32 | v / tileSide]
                    [u % tileSide * tileSide + v % tileSide];
    };

    std::vector<Constraint> constraints;
    for (std::uint32_t count = 1; count <= solids.size(); ++count) {
        if (count % 256 == 1) progress.report(compactingStage, count, solids.size());
        const Solid& solid = solids[count - 1];
        forEachPoint(faceOf(solid.points, {axis, -1}), [&](GridPoint point) {
            std::uint32_t& line = lastOnLine(point);
            // A segment's port lies within its box, which may reach further.
            if (line != 0 && solids[line - 1].points.high[axis] >= point[axis]) return;
            const std::uint32_t last = std::exchange(line, count);
            if (last == 0 || solids[last - 1].body == solid.body) return;
            const Solid& behind = solids[last - 1];
            const Constraint found{behind.body, solid.body, point[axis] - behind.points.high[axis] - 1};
            if (constraints.empty() || constraints.back() != found) constraints.push_back(found);
        });
    }
    return constraints;
}

/// Longest paths: moves bodies forward just enough to meet the constraints. These are in sweep order, so only
/// thick boxes ask for more passes.
void pushForward(std::vector<int>& shift, std::span<const Constraint> constraints) {
    for (bool changed = true; changed;) {
        changed = false;
        for (const auto& [back, front, slack] : constraints) {
            if (shift[front] >= shift[back] - slack) continue;
            shift[front] = shift[back] - slack;
            changed = true;
        }
    }
}

/// The mirror image of pushForward().
void pushBack(std::vector<int>& shift, std::span<const Constraint> constraints) {
    for (bool changed = true; changed;) {
        changed = false;
        for (std::size_t i = constraints.size(); i-- > 0;) {
            const auto& [back, front, slack] = constraints[i];
            if (shift[back] <= shift[front] + slack) continue;
            shift[back] = shift[front] + slack;
            changed = true;
        }
    }
}

/// For each body, the segments along the axis that moving forward would shorten, less those it would stretch.
std::vector<int> forwardPulls(const GridDrawing& grid, const Bodies& bodies, int axis) {
    std::vector<int> pull(bodies.idLimit());
    for (const EdgeId edge : grid.routes.ids()) {
        const Route& route = grid.routes[edge];
        for (std::size_t i = 1; i < route.size(); ++i) {
            const int sign = heading(route[i - 1], route[i]).step()[axis];
            pull[bodies.of(edge, i - 1)] += sign;
            pull[bodies.of(edge, i)] -= sign;
        }
    }
    return pull;
}

/// Moves the bodies that are pulled forward as far as the width and those pulled back allow.
void followPulls(std::vector<int>& shift, std::span<const Solid> solids,
                 std::span<const Constraint> constraints, std::span<const int> pull, int axis) {
    int wall = 0;
    for (const auto& [points, body] : solids) wall = std::max(wall, points.high[axis] + shift[body]);
    std::vector<int> most(shift.size(), std::numeric_limits<int>::max());
    for (const auto& [points, body] : solids)
        most[body] = std::min(most[body], pull[body] >= 0 ? wall - points.high[axis] : shift[body]);
    pushBack(most, constraints);
    for (const Solid& solid : solids)
        if (pull[solid.body] > 0) shift[solid.body] = most[solid.body];
    pushForward(shift, constraints);
}

}  // namespace

void slideTogether(const Graph& graph, GridDrawing& grid, int axis, Progress& progress) {
    const Bodies bodies(graph, grid, axis);
    const std::vector<Solid> solids = solidsInOrder(grid, bodies, axis);
    const std::vector<Constraint> constraints = findConstraints(solids, axis, progress);

    std::vector<int> shift(bodies.idLimit(), std::numeric_limits<int>::min());
    for (const auto& [points, body] : solids) shift[body] = std::max(shift[body], -points.low[axis]);
    pushForward(shift, constraints);
    followPulls(shift, solids, constraints, forwardPulls(grid, bodies, axis), axis);

    for (const NodeId node : grid.nodes.ids()) {
        grid.nodes[node].low[axis] += shift[bodies.of(node)];
        grid.nodes[node].high[axis] += shift[bodies.of(node)];
    }
    for (const EdgeId edge : grid.routes.ids())
        for (std::size_t i = 0; i < grid.routes[edge].size(); ++i)
            grid.routes[edge][i][axis] += shift[bodies.of(edge, i)];
}

}  // namespace orrery
