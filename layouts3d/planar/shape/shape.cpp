#include "layouts3d/planar/shape/shape.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/planar/flow/min_cost_flow.hpp"

namespace orrery::planar {
namespace {

/// The angles and bends of a shape, in quarter turns.
struct Turns {
    DartVector<int> angles;
    EdgeVector<int> leftTurns;  ///< Along the forward dart; negative for right turns.
};

void buildBoxes(Shape& shape) {
    PlaneGraph& plane = shape.plane;
    shape.wallOf.assign(plane.edgeCount(), noNode);
    for (const NodeId node : plane.nodes()) {
        if (plane.degree(node) <= 4) continue;
        std::vector<Dart> darts;
        for (const Dart dart : plane.around(node)) darts.push_back(dart);
        for (const Dart dart : darts) {
            plane.detach(dart);
            plane.attach(dart, plane.addNode());
        }
        for (std::size_t at = 0; at < darts.size(); ++at) {
            const EdgeId wall = plane.addEdge();
            plane.attach(forward(wall), plane.origin(darts[at]), darts[at]);
            plane.attach(backward(wall), plane.origin(darts[(at + 1) % darts.size()]));
            shape.wallOf.push_back(node);
        }
    }
}

/// Tamassia's network. A unit of flow is a right angle beyond the one that every corner has: from a node to a
/// face it widens a corner, and from face to face it bends the edge between them round the first.
class AngleNetwork {
public:
    AngleNetwork(const Shape& shape, Random* random)
        : shape_(shape), plane_(shape.plane), faces_(plane_), random_(random) {
        for (const std::uint32_t size : faces_.size) network_.supplies.push_back(4 - std::int64_t{size});
        network_.supplies[vertexOf(shape.outer)] -= 8;
        turns_.angles.assign(plane_.dartCount(), 1);
        turns_.leftTurns.assign(plane_.edgeCount(), 0);
        for (const NodeId node : plane_.nodes()) addCorners(node);
        for (const EdgeId edge : plane_.edges()) {
            const Dart dart = forward(edge);
            if (!shape.isWall(dart)) {
                addBends(dart);
            } else if (indexOf(edge) == 0 || shape.wallOf[EdgeId{indexOf(edge) - 1}] != shape.wallOf[edge]) {
                addBoxCorners(dart);
            }
        }
    }

    Turns solve() && {
        const Flow flow = minCostFlow(network_);
        for (std::size_t arc = 0; arc < arcDarts_.size(); ++arc) {
            const Dart dart = arcDarts_[arc];
            const auto units = static_cast<int>(flow.onArc[arc]);
            if (network_.arcs[arc].from >= faces_.count()) {
                turns_.angles[dart] += units;
            } else {
                turns_.leftTurns[edgeOf(dart)] += isForward(dart) ? units : -units;
            }
        }
        return std::move(turns_);
    }

private:
    // A bend outweighs all the preferences together, so they only break ties.
    static constexpr std::int64_t bendCost = std::int64_t{1} << 32;
    static constexpr std::int64_t turningPathCost = 24;
    static constexpr std::int64_t leafInLineCost = 6;
    static constexpr std::int64_t lopsidedBoxCost = 24;
    static constexpr std::uint32_t mostNoise = 8;

    std::uint32_t vertexOf(Dart dart) const { return static_cast<std::uint32_t>(faces_.leftOf[dart]); }

    void addArc(Dart dart, FlowNetwork::Arc arc) {
        if (random_) arc.cost += random_->below(mostNoise);
        network_.arcs.push_back(arc);
        arcDarts_.push_back(dart);
    }

    void fixAngle(Dart corner, int angle) {
        turns_.angles[corner] = angle;
        network_.supplies[vertexOf(corner)] += angle - 1;
    }

    void addCorners(NodeId node) {
        const std::uint32_t degree = plane_.degree(node);
        if (degree == 0 || degree == 4) return;
        if (degree == 1) {
            fixAngle(plane_.firstDart(node), 4);
            return;
        }
        if (shape_.isPort(node)) {
            for (const Dart dart : plane_.around(node))
                if (shape_.isWall(dart) && isForward(dart)) fixAngle(dart, 2);
            return;
        }
        const auto vertex = static_cast<std::uint32_t>(network_.supplies.size());
        network_.supplies.push_back(4 - degree);
        const auto leafCost = [&](Dart dart) {
            return plane_.degree(plane_.head(dart)) == 1 ? leafInLineCost : 0;
        };
        for (const Dart dart : plane_.around(node)) {
            addArc(dart, {vertex, vertexOf(dart), leafCost(dart) + leafCost(plane_.next(dart)), 1});
            if (degree == 2) addArc(dart, {vertex, vertexOf(dart), turningPathCost, 1});
        }
    }

    void addBends(Dart dart) {
        if (vertexOf(dart) == vertexOf(twin(dart))) return;
        for (const Dart side : {dart, twin(dart)})
            addArc(side, {vertexOf(side), vertexOf(twin(side)), bendCost});
    }

    /// A box's four corners are bends of its walls that cost next to nothing, least where they are evenly
    /// spread.
    void addBoxCorners(Dart firstWall) {
        const double ports = faces_.size[faces_.leftOf[firstWall]];
        double position = random_ ? random_->unit() * ports : 0;
        for (const Dart wall : plane_.boundary(firstWall)) {
            const double offCorner = std::abs(std::remainder(4 * position++ / ports, 1.0));
            const auto cost =
                static_cast<std::int64_t>(lopsidedBoxCost * offCorner * std::max(1.0, ports / 8));
            addArc(wall, {vertexOf(wall), vertexOf(twin(wall)), cost, 1});
            addArc(wall, {vertexOf(wall), vertexOf(twin(wall)), cost + lopsidedBoxCost});
        }
    }

    const Shape& shape_;
    const PlaneGraph& plane_;
    Faces faces_;
    Random* random_;
    FlowNetwork network_;
    std::vector<Dart> arcDarts_;
    Turns turns_;
};

/// The flow does not care where a path through nodes of degree two turns, but even sides make smaller faces.
void spreadTurnsAlongPaths(const PlaneGraph& plane, DartVector<int>& angles, Random* random) {
    NodeVector<bool> done(plane.nodeCount(), false);
    const auto spreadFrom = [&](Dart dart) {
        std::vector<Dart> corners;
        int turns = 0;
        for (; plane.degree(plane.head(dart)) == 2 && !done[plane.head(dart)]; dart = corners.back()) {
            done[plane.head(dart)] = true;
            corners.push_back(plane.straightOn(dart));
            turns += 2 - angles[corners.back()];
        }
        for (const Dart corner : corners) angles[corner] = 2;
        const double phase = random && turns != 0 ? 0.99 * random->unit() : 0.5;
        for (int turn = 0; turn < std::abs(turns); ++turn) {
            const double at = (turn + phase) * static_cast<double>(corners.size()) / std::abs(turns);
            angles[corners[static_cast<std::size_t>(at)]] = turns > 0 ? 1 : 3;
        }
        for (const Dart corner : corners) angles[plane.next(corner)] = 4 - angles[corner];
    };
    for (const NodeId node : plane.nodes())
        if (plane.degree(node) != 2)
            for (const Dart dart : plane.around(node)) spreadFrom(dart);
    spreadFrom(forward(EdgeId{0}));  // For a graph that is one cycle.
}

/// The heading with which each edge leaves its source.
EdgeVector<Heading> firstHeadings(const PlaneGraph& plane, const Turns& turns) {
    EdgeVector<Heading> headings(plane.edgeCount());
    NodeVector<bool> seen(plane.nodeCount(), false);
    std::vector<std::pair<Dart, Heading>> pending{{forward(EdgeId{0}), Heading::East}};
    while (!pending.empty()) {
        auto [first, heading] = pending.back();
        pending.pop_back();
        if (seen[plane.origin(first)]) continue;
        seen[plane.origin(first)] = true;
        for (const Dart dart : plane.aroundFrom(first)) {
            const int leftTurns = turns.leftTurns[edgeOf(dart)];
            if (isForward(dart)) headings[edgeOf(dart)] = heading;
            pending.emplace_back(twin(dart), turned(heading, 2 + (isForward(dart) ? leftTurns : -leftTurns)));
            heading = turned(heading, turns.angles[dart]);
        }
    }
    return headings;
}

}  // namespace

Shape findShape(Planarisation planarised, Random* random) {
    Shape shape{std::move(planarised)};
    buildBoxes(shape);
    Turns turns = AngleNetwork(shape, random).solve();
    spreadTurnsAlongPaths(shape.plane, turns.angles, random);
    shape.headings = firstHeadings(shape.plane, turns);
    for (const EdgeId edge : turns.leftTurns.ids()) {
        const int leftTurns = turns.leftTurns[edge];
        const NodeId wallOf = shape.wallOf[edge];
        if (wallOf == noNode) shape.bends += std::abs(leftTurns);
        EdgeId piece = edge;
        for (int bend = 0; bend < std::abs(leftTurns); ++bend) {
            shape.headings.push_back(turned(shape.headings[piece], leftTurns > 0 ? 1 : -1));
            shape.wallOf.push_back(wallOf);
            piece = shape.plane.subdivide(piece);
        }
    }
    return shape;
}

}  // namespace orrery::planar
