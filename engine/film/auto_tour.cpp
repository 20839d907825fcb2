#include "engine/film/auto_tour.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

#include <fmt/format.h>

#include "engine/camera/flight.hpp"
#include "engine/film/film.hpp"
#include "engine/scene/branches.hpp"
#include "engine/scene/cluster_colors.hpp"
#include "engine/scene/framing.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine {
namespace {

constexpr double openingOrbit = 42;
constexpr double visitOrbit = 14;
/// A network of fewer nodes is shown by its hubs.
constexpr std::uint32_t fewestClustered = 60;

/// A node, or else a cluster.
struct Stopover {
    NodeId node = noNode;
    ClusterId cluster = noCluster;
    std::string caption;
};

std::string captioned(std::string_view name, std::string_view fact) {
    return name.empty() ? std::string(fact) : fmt::format("{}  ·  {}", name, fact);
}

std::vector<Stopover> branchStopovers(const Scene& scene, std::size_t most) {
    const Hierarchy& tree = scene.tree();
    std::vector<NodeId> heads = chooseBranches(*scene.laidOut, 7);
    std::erase_if(heads, [&](NodeId head) { return !scene.visible->shows(head); });
    std::ranges::sort(heads, {}, [&](NodeId head) { return std::pair(~tree.size[head], head); });
    // A branch that is nearly the whole tree would look like the opening again.
    while (heads.size() > 2 && tree.size[heads.front()] > 0.6 * scene.graph().nodeCount())
        heads.erase(heads.begin());
    heads.resize(std::min(heads.size(), most > 2 ? most - 1 : most));
    std::vector<Stopover> stopovers;
    stopovers.reserve(most);
    for (const NodeId head : heads)
        stopovers.push_back(
            {head, noCluster, captioned(scene.labelOf(head), counted(tree.size[head], "node"))});

    // Follows the heaviest path down to the last node that has children.
    NodeId twig = heads.empty() ? tree.order.front() : heads.back();
    const NodeId top = twig;
    for (NodeId next = tree.largestChild(twig);
         next != noNode && scene.visible->shows(next) && (tree.size[next] > 1 || twig == top);
         next = tree.largestChild(twig))
        twig = next;
    if (twig != top && stopovers.size() < most)
        stopovers.push_back(
            {twig, noCluster, captioned(scene.labelOf(twig), counted(tree.depth[twig], "level") + " down")});
    return stopovers;
}

std::vector<Stopover> clusterStopovers(const Scene& scene, std::size_t most) {
    const ClusterTree& tree = *scene.laidOut->clusters();
    std::vector<Stopover> stopovers;
    for (const ClusterId cluster : dividingClusters(tree, scene.graph().nodeCount())) {
        const NodeId member = tree.centralMember(cluster);
        if (stopovers.size() < most && member != noNode && scene.visible->shownAs(member) != noNode)
            stopovers.push_back(
                {noNode, cluster,
                 captioned(tree.name(cluster), counted(tree.members(cluster).size(), "node"))});
    }
    return stopovers;
}

std::vector<Stopover> hubStopovers(const Scene& scene, std::size_t most) {
    std::vector<NodeId> nodes = scene.visible->detail.outline(1);
    const auto& degrees = scene.laidOut->dataset->degrees;
    std::ranges::sort(nodes, {}, [&](NodeId node) { return std::pair(~degrees[node], node); });
    std::vector<Stopover> stopovers;
    for (const NodeId node : std::span(nodes).first(std::min({nodes.size(), most, nodes.size() / 4 + 1})))
        stopovers.push_back(
            {node, noCluster, captioned(scene.labelOf(node), counted(degrees[node], "edge"))});
    return stopovers;
}

/// From outside, so that the rest of the drawing lies behind what is visited and not in front of it.
Camera facingInward(const Scene& scene, const Camera& last, const glm::dvec3& place) {
    const Ball bounds = boundsOf(scene);
    Camera camera = last;
    if (!scene.laidOut->hasViewpoints() || scene.visible->stance == Stance::Sideways) return camera;
    glm::dvec3 inward = (bounds.centre - place) / bounds.radius;
    if (scene.laidOut->traits.mapsClusters) {
        // Nothing hides a region of a map from the front.
        camera.turnTo({0.5 * inward.x, 0.5 * inward.y, -1});
        return camera;
    }
    if (scene.visible->stance != Stance::Free) inward.y = 0;
    camera.turnTo(inward + 0.3 * last.forward());
    // The turn is limited to what a viewer can follow.
    camera.yaw =
        last.yaw + std::clamp(std::remainder(camera.yaw - last.yaw, 2 * std::numbers::pi), -1.3, 1.3);
    camera.pitch = scene.visible->stance == Stance::Free ? std::clamp(camera.pitch, -0.7, 0.7) : last.pitch;
    return camera;
}

bool isInANode(const Scene& scene, const glm::dvec3& eye) {
    const Drawing& drawing = *scene.visible->drawing;
    for (const std::uint32_t cell : scene.visible->detail.cellsNear(eye, 0, 64))
        for (const NodeId node : scene.visible->detail.nodesOf(cell))
            if (glm::distance(eye, drawing.positions[node]) < 1.5 * drawing.radii[node]) return true;
    return false;
}

bool touchesANode(const Scene& scene, const Camera& from, const Camera& to) {
    constexpr int probes = 120;
    if (!scene.laidOut->hasViewpoints()) return false;
    const Flight flight(from, to);
    for (int probe = 1; probe <= probes; ++probe) {
        const double share = static_cast<double>(probe) / probes;
        if (isInANode(scene, flight.along(share).eye()) ||
            isInANode(scene, orbited(to, visitOrbit * share).eye()))
            return true;
    }
    return false;
}

/// How much of the picture's middle is covered by nodes that are not the cluster's and lie in front of it.
double obstruction(const Scene& scene, ClusterId cluster, const Camera& camera) {
    const ClusterTree& tree = *scene.laidOut->clusters();
    const std::uint32_t count = scene.graph().nodeCount();
    double covered = 0;
    for (std::uint32_t at = 0; at < count; at += count / 4000 + 1) {
        const NodeId node{at};
        if (tree.contains(cluster, node)) continue;
        const glm::dvec3 ray = (scene.visible->drawing->positions[node] - camera.eye()) / camera.distance;
        const double depth = glm::dot(ray, camera.forward());
        if (depth < 1 && glm::length(ray - depth * camera.forward()) < depth * halfViewSlope)
            covered += 1 / (depth * depth + 0.05);
    }
    return covered;
}

Camera clearClusterView(const Scene& scene, ClusterId cluster, const Camera& start, double aspect) {
    std::pair best(std::numeric_limits<double>::max(), clusterView(scene, cluster, start, aspect));
    if (!scene.laidOut->hasViewpoints() || scene.visible->stance != Stance::Free) return best.second;
    for (const double aside : {0.0, -0.45, 0.45, -0.9, 0.9}) {
        for (const double down : {0.0, -0.5, 0.5}) {
            Camera camera = start;
            camera.yaw += aside;
            camera.pitch += down;
            camera = clusterView(scene, cluster, camera, aspect);
            const double cost = (1 + obstruction(scene, cluster, camera)) * (1 + std::hypot(aside, down));
            if (cost < best.first) best = {cost, camera};
        }
    }
    return best.second;
}

Camera viewOfStopover(const Scene& scene, const Stopover& stopover, const Camera& last, const Camera& opening,
                      double aspect) {
    const NodeId node =
        stopover.node != noNode ? stopover.node : scene.laidOut->clusters()->centralMember(stopover.cluster);
    const Camera turned = facingInward(scene, last, scene.visible->drawing->positions[node]);
    Camera camera = stopover.node != noNode ? nodeView(scene, node, turned, aspect)
                                            : clearClusterView(scene, stopover.cluster, turned, aspect);
    if (!scene.laidOut->hasFixedPositions()) return camera;
    // A visit must come nearer, even to something as large as the whole or in a drawing of a few nodes.
    camera.distance = std::min(camera.distance, 0.85 * opening.distance);
    for (int tries = 0; tries < 12 && (touchesANode(scene, last, camera) ||
                                       touchesANode(scene, orbited(camera, visitOrbit), opening));
         ++tries)
        camera.distance *= 1.17;
    return camera;
}

/// Far enough back for all of the drawing to stay in the picture while the camera swings.
Camera roomToOrbit(const Scene& scene, Camera camera, double degrees, const PictureFormat& format) {
    constexpr int probes = 12;
    if (!scene.laidOut->hasViewpoints()) return camera;
    std::vector<Camera> around;
    glm::dvec3 middle(0);
    for (int probe = 0; probe < probes; ++probe)
        middle +=
            around.emplace_back(wholeView(scene, orbited(camera, degrees * probe / probes), format)).target /
            (1.0 * probes);
    camera.target = middle;
    camera.distance = 0;
    for (const Camera& fitted : around) {
        const glm::dvec3 off = fitted.target - middle;
        const double aside = std::max(std::abs(glm::dot(off, fitted.right())) / format.aspect,
                                      std::abs(glm::dot(off, fitted.up())));
        camera.distance = std::max(
            camera.distance, fitted.distance - glm::dot(off, fitted.forward()) + 0.7 * aside / halfViewSlope);
    }
    return camera;
}

Scene withClustersToVisit(const Scene& scene, Progress& progress) {
    const LaidOutGraph& laidOut = *scene.laidOut;
    const bool wantsClusters =
        !laidOut.clusters() && scene.settings.layout.automatic.findsClusters &&
        laidOut.kind == DrawingKind::Plain && scene.graph().nodeCount() >= fewestClustered &&
        scene.graph().edgeCount() > 0 && scene.style().colorBy.kind == Measure::Kind::Auto;
    SceneSettings settings = scene.settings;
    settings.selection = settings.pathStart = noNode;
    if (wantsClusters) settings.layout.clusters.source = ClusterSource::Auto;
    return buildScene(settings, &scene, progress);
}

}  // namespace

Tour automaticTour(const Scene& given, const PictureFormat& format, std::optional<double> seconds,
                   Progress& progress) {
    const Scene scene = withClustersToVisit(given, progress);
    const auto visits = static_cast<std::size_t>(std::clamp(seconds.value_or(17) / 3.3 - 1, 1.0, 8.0));
    std::vector<Stopover> stopovers;
    if (scene.laidOut->clusters() && scene.laidOut->clusters()->size() > 1) {
        stopovers = clusterStopovers(scene, visits);
    } else if (scene.visible->shownCount > 2) {
        stopovers = scene.laidOut->isTree() ? branchStopovers(scene, visits) : hubStopovers(scene, visits);
    }

    const bool hasFront = scene.visible->stance == Stance::Sideways || scene.laidOut->traits.mapsClusters;
    const double swing = hasFront ? visitOrbit : openingOrbit;
    const Camera opening = roomToOrbit(scene, openingView(scene, format), swing, format);
    Tour tour{.keyframes = {{.settings = scene.settings, .camera = opening, .hold = 3, .orbit = swing}}};
    Camera last = orbited(opening, swing);
    for (const Stopover& stopover : stopovers) {
        const Camera camera = viewOfStopover(scene, stopover, last, opening, format.aspect);
        Keyframe& visit =
            tour.keyframes.emplace_back(Keyframe{.settings = scene.settings,
                                                 .camera = camera,
                                                 .travel = 0.9 + 0.6 * Flight(last, camera).seconds(),
                                                 .hold = 1.5,
                                                 .orbit = visitOrbit,
                                                 .caption = stopover.caption});
        visit.settings.selection = stopover.node;
        last = orbited(camera, visitOrbit);
    }
    tour.keyframes.push_back({.settings = scene.settings, .camera = opening, .travel = 2.2, .hold = 0.5});
    if (seconds) tour.stretchTo(*seconds);
    return tour;
}

Tour orbitTour(const Scene& scene, const Camera& start, const PictureFormat& format) {
    const Camera camera = scene.settings.selection == noNode ? roomToOrbit(scene, start, 360, format) : start;
    return {.loops = true,
            .keyframes = {{.settings = scene.settings, .camera = camera, .hold = 12, .orbit = 360}}};
}

Tour makingTour(const Scene& scene, const Camera& start, const PictureFormat& format, Playback play) {
    const Camera camera = roomToOrbit(scene, start, openingOrbit, format);
    const double seconds = play == Playback::Splits ? 12 : 6;
    return {
        .keyframes = {
            {.settings = scene.settings, .camera = camera, .hold = seconds, .play = play},
            {.settings = scene.settings, .camera = camera, .travel = 0, .hold = 3, .orbit = openingOrbit}}};
}

}  // namespace orrery::engine
