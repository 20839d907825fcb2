#include "engine/painters/level_painter.hpp"

#include <numbers>

#include "engine/scene/theme.hpp"

namespace orrery::engine {
namespace {

constexpr std::size_t mostNamedPlaces = 40;

/// Closed: the last point is the first.
std::vector<glm::dvec3> levelCircle(const glm::dvec3& centre, double radius, int sides) {
    std::vector<glm::dvec3> points;
    for (int side = 0; side <= sides; ++side) {
        const double angle = 2 * std::numbers::pi * side / sides;
        points.push_back(centre + radius * glm::dvec3(std::cos(angle), 0, std::sin(angle)));
    }
    return points;
}

/// A ring around the cluster's ball, by which it is named and picked like a hull.
void ringPlace(const Levels::Place& place, Color color, double presence, DrawList& drawList) {
    const auto disc = drawList.discOf(place.ball);
    if (!disc || disc->radius < 3 * drawList.scale()) return;
    HullOutline ring{
        .cluster = place.cluster, .inverseZ = disc->inverseZ, .color = color, .strength = presence};
    for (const glm::dvec3& outward : levelCircle({}, disc->radius + 2 * drawList.scale(), 24))
        ring.points.push_back(disc->pixel + glm::vec2(outward.x, outward.z));
    drawList.outlines.push_back(std::move(ring));
}

}  // namespace

void drawLevels(const Transition& transition, DrawList& drawList) {
    const Scene& scene = transition.scene();
    const Levels& levels = scene.visible->levels;
    const bool arrives = transition.earlier() && transition.earlier()->laidOut != scene.laidOut;
    const double presence = arrives ? glm::smoothstep(0.6, 1.0, transition.progress()) : 1;
    if (levels.discs.empty() || presence == 0) return;
    const Theme& theme = themeOf(scene.style().theme);
    const auto colorOf = [&](ClusterId cluster, double opacity) {
        return scene.appearance->clusterColors[cluster].faded(opacity * presence);
    };
    for (const Ball& disc : levels.discs) {
        const auto rim = levelCircle(disc.centre, disc.radius, 96);
        drawList.translucentPolygon(rim, theme.neutral.faded(0.035 * presence));
        drawList.path(rim, {.fromColor = theme.neutral.faded(0.3 * presence),
                            .toColor = theme.neutral.faded(0.3 * presence)});
    }
    for (const Levels::Place& place : levels.places) {
        const glm::dvec3 below(place.ball.centre.x, 0, place.ball.centre.z);
        if (const double size = drawList.apparentSize(below, place.regionRadius);
            size > 6 && scene.style().hulls) {
            const auto rim = levelCircle(below, place.regionRadius, size > 40 ? 48 : 20);
            drawList.translucentPolygon(rim, colorOf(place.cluster, 0.06));
            drawList.path(rim,
                          {.fromColor = colorOf(place.cluster, 0.4), .toColor = colorOf(place.cluster, 0.4)});
        }
        drawList.ball(noNode, {place.ball.centre, presence * place.ball.radius}, 1.5,
                      colorOf(place.cluster, 1));
        if (drawList.outlines.size() < mostNamedPlaces)
            ringPlace(place, colorOf(place.cluster, 1), presence, drawList);
    }
    for (const Levels::Segment& edge : levels.edges)
        drawList.stroke(edge.from, edge.to,
                        {.radius = presence * edge.radius,
                         .fromColor = colorOf(edge.fromCluster, 0.4),
                         .toColor = colorOf(edge.toCluster, 0.4)});
    for (const Levels::Segment& link : levels.links)
        drawList.stroke(link.from, link.to,
                        {.fromColor = colorOf(link.fromCluster, link.toCluster == noCluster ? 0.26 : 0.4),
                         .toColor = colorOf(link.fromCluster, 0.1)});
}

}  // namespace orrery::engine
