#pragma once

#include <memory>

#include "engine/scene/scene.hpp"
#include "tests/support/graphs.hpp"

namespace orrery::test {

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

}  // namespace orrery::test
