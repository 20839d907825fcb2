#include "engine/painters/edge_shaper.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include <glm/geometric.hpp>

#include "layouts3d/drawing/regions.hpp"

namespace orrery::engine {
namespace {

void appendBezier(std::vector<glm::dvec3>& curve, glm::dvec3 from, glm::dvec3 control, glm::dvec3 to,
                  int pieces) {
    for (int piece = 0; piece <= pieces; ++piece) {
        const double share = static_cast<double>(piece) / pieces;
        curve.push_back(glm::mix(glm::mix(from, control, share), glm::mix(control, to, share), share));
    }
}

int piecesFor(double apparentSize, int most) {
    return static_cast<int>(std::clamp(0.8 * std::sqrt(apparentSize), 1.0, 1.0 * most));
}

}  // namespace

EdgeShaper::EdgeShaper(const Scene& scene, ApparentSize apparentSize, glm::dvec3 axisScales)
    : scene_(scene),
      laidOut_(*scene.laidOut),
      apparentSize_(std::move(apparentSize)),
      axisScales_(axisScales) {
    if (!laidOut_.isTree()) fan_ = laidOut_.dataset->fan();
}

void EdgeShaper::curlLoop(const PlacedEdge& edge) {
    const double angle = 2 * std::numbers::pi * edge.lot();
    const glm::dvec3 side = laidOut_.flat ? glm::dvec3(std::cos(angle), std::sin(angle), 0)
                                          : glm::dvec3(std::cos(angle), 0, std::sin(angle));
    const glm::dvec3 up = laidOut_.flat ? glm::dvec3(-side.y, side.x, 0) : glm::dvec3(0, 1, 0);
    for (int step = 0; step <= 20; ++step) {
        const double turn = step * std::numbers::pi / 10;
        curve_.push_back(edge.route.front() + 1.1 * edge.sourceRadius *
                                                  (side * (1 - std::cos(turn)) + up * std::sin(turn)) /
                                                  axisScales_);
    }
}

void EdgeShaper::bow(const PlacedEdge& edge, glm::dvec3 offset) {
    const glm::dvec3 middle = (edge.route.front() + edge.route.back()) / 2.0;
    const double size = apparentSize_(middle, glm::distance(edge.route.front(), edge.route.back()));
    appendBezier(curve_, edge.route.front(), middle + offset, edge.route.back(),
                 size > 0 ? piecesFor(size, 20) : 20);
}

void EdgeShaper::followSphere(const PlacedEdge& edge) {
    constexpr double anglePerPiece = 0.09;
    const double fromRadius = glm::length(edge.route.front());
    const double toRadius = glm::length(edge.route.back());
    // In a morph the ends may not have come to the sphere yet.
    if (std::min(fromRadius, toRadius) < 0.99 * scene_.visible->regions->surface.radius) return;
    const glm::dvec3 from = edge.route.front() / fromRadius;
    const glm::dvec3 to = edge.route.back() / toRadius;
    const double angle = std::acos(std::clamp(glm::dot(from, to), -1.0, 1.0));
    if (angle < anglePerPiece || std::sin(angle) < 1e-6) return;
    const int pieces = 1 + static_cast<int>(angle / anglePerPiece);
    for (int piece = 0; piece <= pieces; ++piece) {
        const double share = static_cast<double>(piece) / pieces;
        curve_.push_back(std::lerp(fromRadius, toRadius, share) / std::sin(angle) *
                         (std::sin((1 - share) * angle) * from + std::sin(share * angle) * to));
    }
}

void EdgeShaper::roundCorners(std::span<const glm::dvec3> route, double thickness) {
    // The corners of a layered drawing are only where its edges had to pass; they read best as curves.
    const bool flows = laidOut_.layout && laidOut_.layout->kind == LayoutKind::Layered;
    const double reach = flows ? 30 * thickness : 3.6 * thickness;
    curve_.push_back(route.front());
    for (std::size_t at = 1; at + 1 < route.size(); ++at) {
        const glm::dvec3 back = route[at - 1] - route[at];
        const glm::dvec3 ahead = route[at + 1] - route[at];
        const double elbow = std::min(
            {scene_.visible->isBundled ? 1e100 : reach, glm::length(back) / 2, glm::length(ahead) / 2});
        const double size = apparentSize_(route[at], elbow);
        if (size < 2) {
            curve_.push_back(route[at]);
        } else {
            appendBezier(curve_, route[at] + elbow * glm::normalize(back), route[at],
                         route[at] + elbow * glm::normalize(ahead), piecesFor(2.5 * size, 12));
        }
    }
    curve_.push_back(route.back());
}

std::span<const glm::dvec3> EdgeShaper::shape(const PlacedEdge& edge, EdgeRole role, double thickness) {
    const auto [source, target] = scene_.graph().edges[edge.id];
    const glm::dvec3 along = edge.route.back() - edge.route.front();
    const glm::dvec3 aside = glm::dvec3(-along.y * axisScales_.y, along.x * axisScales_.x, 0) / axisScales_;
    const double scatter = 0.15 + 0.2 * edge.lot();
    const bool merged = scene_.visible->endsAtCluster({source, target});
    curve_.clear();
    if (edge.route.size() > 2) {
        // The elbows of a tree's branches stay square.
        const bool isBranch = role == EdgeRole::Downward || role == EdgeRole::Upward;
        if (laidOut_.hasFixedPositions() && !isBranch) roundCorners(edge.route, thickness);
    } else if (source == target) {
        curlLoop(edge);
    } else if (scene_.visible->regions && scene_.visible->regions->surface.isCurved()) {
        followSphere(edge);
    } else if (merged) {
        // The two directions between two clusters must not lie in one another.
        if (scene_.graph().directed && !laidOut_.isTree() && !laidOut_.contractedLayout)
            bow(edge, 0.1 * aside);
    } else if (role == EdgeRole::CrossLink && laidOut_.kind == DrawingKind::ConeTree) {
        // Bowed, each by its own amount, so that it is told from the tree and from links parallel to it.
        bow(edge, (scene_.visible->coneAxis + glm::dvec3(0, 0, 0.3)) * glm::length(along) * scatter);
    } else if (role == EdgeRole::CrossLink && laidOut_.kind == DrawingKind::Tree && laidOut_.flat) {
        bow(edge, 0.6 * scatter * aside);
    } else if (!fan_.empty() && fan_[indexOf(edge.id)] != 0 && laidOut_.kind == DrawingKind::Plain) {
        const double width = std::min(0.4, 7 * edge.lesserRadius() / (glm::length(along) + 1e-100));
        bow(edge, (source < target ? width : -width) * fan_[indexOf(edge.id)] * aside);
    }
    return curve_.empty() ? edge.route : curve_;
}

}  // namespace orrery::engine
