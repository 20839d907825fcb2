#include "engine/app/proximity.hpp"

namespace orrery::engine::gui {
namespace {

/// The whole drawing, when framed, is at about 0.35. The gap keeps a cluster from flickering.
constexpr double opensAt = 0.4;
constexpr double closesAt = 0.27;

}  // namespace

bool ProximityOpener::suits(const LaidOutGraph& laidOut) {
    return laidOut.clusters() && laidOut.hasFixedPositions() &&
           (laidOut.pipeline.asStored || !redrawsWhenClosed(laidOut.choice()));
}

double ProximityOpener::nearness(const Session& session, ClusterId cluster) {
    const Scene& scene = session.scene();
    const auto [entry, isNew] = extents_.try_emplace(cluster);
    if (isNew) entry->second = extentOf(*scene.visible->placed, scene.laidOut->clusters()->members(cluster));
    const Ball& extent = entry->second;
    const Camera& camera = session.camera();
    const glm::dvec3 offset = extent.centre - camera.eye();
    const double aside = glm::length(glm::cross(offset, camera.forward()));
    const double ahead = glm::dot(offset, camera.forward());
    const bool inPicture = aside < extent.radius + halfViewSlope * std::max(session.aspect(), 1.0) * ahead;
    return inPicture ? extent.radius / std::max(glm::length(offset), extent.radius) : 0;
}

void ProximityOpener::update(Session& session) {
    const Scene& scene = session.scene();
    if (!isOn || !suits(*scene.laidOut) || !session.isSettled() || session.transition().earlier()) return;
    if (measured_.lock() != scene.laidOut) {
        extents_.clear();
        opened_.clear();
    }
    measured_ = scene.laidOut;
    const ClusterTree& tree = *scene.laidOut->clusters();
    ClusterView& view = session.settings().clusters;
    std::erase_if(opened_, [&](ClusterId cluster) {
        if (!view.isClosed(tree, cluster) && nearness(session, cluster) < closesAt)
            view.toggle(tree, cluster);
        return view.isClosed(tree, cluster);
    });
    if (!scene.visible->contraction || session.framesWhole() ||
        std::exchange(seenFrom_, session.camera()) == session.camera())
        return;
    for (const ClusterId cluster : scene.visible->contraction->closed) {
        if (!view.isClosed(tree, cluster) || nearness(session, cluster) < opensAt) continue;
        view.toggle(tree, cluster);
        opened_.insert(cluster);
    }
}

}  // namespace orrery::engine::gui
