#pragma once

#include <memory>

#include "engine/render/frame_spec.hpp"
#include "tests/support/graphs.hpp"

namespace orrery::test {

using namespace engine;

inline std::shared_ptr<const Scene> sceneOf(Document document, const SceneSettings& settings = {}) {
    Progress progress;
    return std::make_shared<const Scene>(
        buildScene(settings, std::make_shared<const Dataset>("test", std::move(document)), progress));
}

inline std::shared_ptr<const Scene> sceneOf(Graph graph, const SceneSettings& settings = {}) {
    return sceneOf(Document{.graph = std::move(graph)}, settings);
}

inline std::shared_ptr<const Scene> changed(const Scene& scene, const SceneSettings& settings) {
    Progress progress;
    return std::make_shared<const Scene>(buildScene(settings, &scene, progress));
}

inline constexpr glm::uvec2 pictureSize(800, 600);

/// With no budget, in full detail.
inline DrawList drawListOf(const std::shared_ptr<const Scene>& scene, const Camera& camera,
                           std::optional<double> budget = {}) {
    const Transition transition(scene);
    DrawList drawList(Projection(camera, pictureSize), 1);
    const auto stream = streamOf({transition, camera, pictureSize}, drawList);
    double cutoffSize = 0;
    budget ? stream->drawApproximation(*budget, cutoffSize) : stream->drawMore(1e12);
    return drawList;
}

}  // namespace orrery::test
