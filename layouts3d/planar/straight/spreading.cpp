#include "layouts3d/planar/straight/spreading.hpp"

#include <algorithm>
#include <array>
#include <numbers>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace orrery::planar {
namespace {

double squared(glm::dvec2 vector) {
    return glm::dot(vector, vector);
}

/// One over the squared distance from a triangle's apex to its side, both given from one end of that side.
double closeness(glm::dvec2 side, glm::dvec2 apex, double twiceArea) {
    const double along = glm::dot(side, apex);
    if (along <= 0) return 1 / squared(apex);
    return along >= squared(side) ? 1 / squared(apex - side) : squared(side) / (twiceArea * twiceArea);
}

class Spreader {
public:
    /// The nodes move on a grid that is `fineness` times as fine.
    Spreader(GridMesh& mesh, int fineness)
        : mesh_(mesh),
          plane_(mesh.plane),
          places_(mesh.places),
          movable_(plane_.nodeCount()),
          fineness_(fineness),
          spacingSquared_(std::pow(fineness * mesh.spacing(), 2)),
          strides_(movable_, 1) {
        addFrame();
        for (Point& place : places_) place *= fineness;
    }

    /// False if some node finds no way back onto the coarse grid.
    bool run(int rounds, Progress& progress) {
        constexpr int snappingRounds = 12;
        for (int round = 0; round < rounds; ++round) {
            progress.report("Spreading the nodes", round, rounds);
            flipEdges();
            for (const NodeId node : IdRange<NodeId>(movable_)) move(node, round % 2 == 1);
        }
        for (int round = 0; round < snappingRounds; ++round) {
            progress.report("Snapping to the grid", round);
            flipEdges();
            bool allSnapped = true;
            for (const NodeId node : IdRange<NodeId>(movable_)) allSnapped = snap(node) && allSnapped;
            if (!allSnapped) continue;
            places_.resize(movable_);
            for (Point& place : places_) place /= fineness_;
            return true;
        }
        return false;
    }

private:
    /// A neighbour of the node in hand, and the triangle between it and the next.
    struct Spoke {
        glm::dvec2 end;
        bool isDrawn;
        bool rimIsDrawn;
        bool isFrame;
    };

    /// Two fixed points of an edge that passes a crossing. The node in hand lies before both, or between
    /// them.
    struct Passage {
        glm::dvec2 first;
        glm::dvec2 second;
        bool between;
    };

    bool isFrame(NodeId node) const { return indexOf(node) >= movable_; }

    /// Four nodes just outside the grid make the corners of the outer triangle inner nodes, free to move.
    void addFrame() {
        const NodeId right = plane_.origin(mesh_.outer);
        const NodeId left = plane_.head(mesh_.outer);
        const NodeId top = plane_.head(plane_.alongFace(mesh_.outer));
        const Point far = mesh_.sides + 1;
        std::vector<NodeId> frame;
        for (const Point corner : {Point(-1, -1), Point(far.x, -1), far, Point(-1, far.y)}) {
            frame.push_back(plane_.addNode());
            places_.push_back(corner);
        }
        for (std::size_t at = 0; at < frame.size(); ++at)
            addSegment(frame[at], frame[(at + 1) % frame.size()]);
        for (const int corner : {3, 0}) addSegment(left, frame[corner]);
        for (const int corner : {0, 1, 2}) addSegment(right, frame[corner]);
        for (const int corner : {2, 3}) addSegment(top, frame[corner]);
    }

    void addSegment(NodeId a, NodeId b) {
        const EdgeId edge = plane_.addEdge();
        const Dart cornerAtB = cornerTowards(b, a);
        plane_.attach(forward(edge), a, cornerTowards(a, b));
        plane_.attach(backward(edge), b, cornerAtB);
    }

    Dart cornerTowards(NodeId node, NodeId other) const {
        const auto bearingOf = [&](NodeId to) {
            return std::atan2(places_[to].y - places_[node].y, places_[to].x - places_[node].x);
        };
        constexpr double fullTurn = 2 * std::numbers::pi;
        Dart corner = noDart;
        double least = fullTurn;
        for (const Dart dart : plane_.around(node)) {
            const double turn =
                std::fmod(bearingOf(other) - bearingOf(plane_.head(dart)) + fullTurn, fullTurn);
            if (turn >= least) continue;
            least = turn;
            corner = dart;
        }
        return corner;
    }

    void flipEdges() {
        for (const EdgeId edge : plane_.edges())
            if (!mesh_.isDrawn(forward(edge))) flipIfBetter(edge);
    }

    void flipIfBetter(EdgeId edge) {
        const Dart dart = forward(edge);
        if (isFrame(plane_.origin(dart)) && isFrame(plane_.head(dart))) return;
        const Dart leftCorner = twin(plane_.next(dart));
        const Dart rightCorner = twin(plane_.next(twin(dart)));
        const Point from = places_[plane_.origin(dart)];
        const Point to = places_[plane_.head(dart)];
        const Point left = places_[plane_.origin(leftCorner)];
        const Point right = places_[plane_.origin(rightCorner)];
        if (turnOf(left, from, right) <= 0 || turnOf(right, to, left) <= 0) return;
        // The angles that face the edge add up to more than half a turn if their cotangents add up below
        // zero.
        const auto cotangent = [](Point apex, Point a, Point b) {
            return glm::dot(glm::dvec2(a - apex), glm::dvec2(b - apex)) /
                   static_cast<double>(turnOf(apex, a, b));
        };
        if (cotangent(left, from, to) + cotangent(right, to, from) >= 0) return;
        plane_.detach(edge);
        plane_.attach(dart, plane_.origin(rightCorner), rightCorner);
        plane_.attach(twin(dart), plane_.origin(leftCorner), leftCorner);
    }

    void survey(NodeId node) {
        spokes_.clear();
        passages_.clear();
        for (const Dart dart : plane_.around(node)) {
            const glm::dvec2 end = places_[plane_.head(dart)];
            spokes_.push_back({end, mesh_.isDrawn(dart), mesh_.isDrawn(plane_.alongFace(dart)),
                               isFrame(plane_.head(dart))});
            if (!mesh_.isDrawn(dart)) continue;
            if (const NodeId next = mesh_.beyond[dart]; next != noNode)
                passages_.push_back({end, places_[next], false});
            if (const NodeId next = mesh_.beyond[twin(dart)]; next != noNode && isForward(dart))
                passages_.push_back({end, places_[next], true});
        }
    }

    /// Probes a stride away in four directions. If parabolas through the probes point to a better place, the
    /// node overshoots that, which spreads a change through the mesh far sooner. Otherwise it takes the best
    /// probe.
    void move(NodeId node, bool diagonally) {
        constexpr double overshoot = 1.8;
        survey(node);
        const Point start = places_[node];
        const double before = strainAt(start);
        int& stride = strides_[node];
        const Point first(stride, diagonally ? stride : 0);
        double least = before;
        glm::dvec2 toBottom(0);
        for (const Point step : {first, Point(-first.y, first.x)}) {
            const double ahead = strainAt(start + step);
            const double behind = strainAt(start - step);
            if (std::min(ahead, behind) < least) {
                least = std::min(ahead, behind);
                places_[node] = ahead < behind ? start + step : start - step;
            }
            const double curvature = ahead + behind - 2 * before;
            if (curvature > 0 && std::isfinite(curvature))
                toBottom += glm::dvec2(step) * (behind - ahead) / (2 * curvature);
        }
        stride = places_[node] == start ? std::max(1, stride / 2) : 2 * stride;
        const glm::dvec2 leap = glm::round(glm::dvec2(start) + overshoot * toBottom);
        if (strainAt(leap) < before) places_[node] = leap;
    }

    /// Moves a node to the best point of the coarse grid nearby, if any will do.
    bool snap(NodeId node) {
        survey(node);
        const Point nearest = (places_[node] + fineness_ / 2) / fineness_;
        double least = std::numeric_limits<double>::infinity();
        for (const int x : {0, -1, 1, -2, 2})
            for (const int y : {0, -1, 1, -2, 2}) {
                const Point place = (nearest + Point(x, y)) * fineness_;
                const double strain = strainAt(place);
                if (strain >= least) continue;
                least = strain;
                places_[node] = place;
            }
        return std::isfinite(least);
    }

    /// Infinite where a triangle would turn over.
    double strainAt(glm::dvec2 place) const {
        constexpr double nodePush = 0.35;
        constexpr double edgePush = 0.12;
        constexpr double borderPush = 0.1;
        constexpr double stiffness = 12;
        double pull = 0;
        double push = 0;
        const Spoke* before = &spokes_.back();
        for (const Spoke& spoke : spokes_) {
            const glm::dvec2 a = before->end - place;
            const glm::dvec2 b = spoke.end - place;
            const double turn = a.x * b.y - a.y * b.x;
            if (turn <= 0) return std::numeric_limits<double>::infinity();
            if (before->isDrawn) push += edgePush * closeness(a, b, turn);
            if (spoke.isDrawn) push += edgePush * closeness(b, a, turn);
            if (before->rimIsDrawn) push += edgePush * closeness(b - a, -a, turn);
            if (!spoke.isFrame) push += nodePush / squared(b);
            if (spoke.isDrawn) pull += squared(b);
            before = &spoke;
        }
        const glm::dvec2 toNear = place + glm::dvec2(fineness_);
        const glm::dvec2 toFar = glm::dvec2((mesh_.sides + 1) * fineness_) - place;
        push += borderPush * (squared(1.0 / toNear) + squared(1.0 / toFar));
        return pull / spacingSquared_ + push * spacingSquared_ + stiffness * kinksAt(place);
    }

    double kinksAt(glm::dvec2 place) const {
        double kinks = 0;
        for (const auto& [first, second, between] : passages_) {
            const glm::dvec2 in = first - place;
            const glm::dvec2 out = between ? place - second : second - first;
            kinks += 1 - glm::dot(in, out) / std::sqrt(squared(in) * squared(out));
        }
        return kinks;
    }

    GridMesh& mesh_;
    PlaneGraph& plane_;
    NodeVector<Point>& places_;
    std::uint32_t movable_;
    int fineness_;
    double spacingSquared_;
    NodeVector<int> strides_;
    std::vector<Spoke> spokes_;
    std::vector<Passage> passages_;
};

}  // namespace

void spreadOut(GridMesh& mesh, int rounds, Progress& progress) {
    // The shift method leaves triangles so thin that no corner can move by a whole unit.
    constexpr int fineness = 256;
    GridMesh fine = mesh;
    if (Spreader(fine, fineness).run(rounds, progress)) {
        mesh = std::move(fine);
    } else {
        Spreader(mesh, 1).run(rounds, progress);
    }
}

}  // namespace orrery::planar
