#pragma once

#include <memory>

#include "engine/render/mark_stream.hpp"
#include "tests/support/graphs.hpp"

namespace orrery::test {

using namespace engine;

inline std::shared_ptr<const Scene> sceneOf(Document document, const Recipe& recipe = {}) {
    Progress progress;
    return std::make_shared<const Scene>(
        buildScene(recipe, std::make_shared<const Dataset>("test", std::move(document)), progress));
}

inline std::shared_ptr<const Scene> sceneOf(Graph graph, const Recipe& recipe = {}) {
    return sceneOf(Document{.graph = std::move(graph)}, recipe);
}

inline std::shared_ptr<const Scene> changed(const Scene& scene, const Recipe& recipe) {
    Progress progress;
    return std::make_shared<const Scene>(buildScene(recipe, &scene, progress));
}

inline constexpr glm::uvec2 pictureSize(800, 600);

/// With no budget, in full detail.
inline Sketch sketchOf(const std::shared_ptr<const Scene>& scene, const Camera& camera,
                       std::optional<double> budget = {}) {
    const Figure figure(scene);
    Sketch sketch(Lens(camera, pictureSize), 1);
    const auto stream = streamOf({figure, camera, pictureSize}, sketch);
    double grain = 0;
    budget ? stream->drawLikeness(*budget, grain) : stream->drawMore(1e12);
    return sketch;
}

}  // namespace orrery::test
