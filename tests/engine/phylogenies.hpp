#pragma once

#include <string>
#include <vector>

#include <fmt/format.h>

#include "layouts3d/core/random.hpp"
#include "tests/engine/annotated.hpp"

namespace orrery::test {

/// The Newick text of a random tree whose tips are called tip_0, tip_1 and so on. Every fork has support 97.
inline std::string randomNewick(std::uint32_t tips) {
    Random random(5);
    std::vector<std::string> clades;
    while (clades.size() < tips) clades.push_back(fmt::format("tip_{}", clades.size()));
    while (clades.size() > 1) {
        const std::string last = std::move(clades.back());
        clades.pop_back();
        std::string& other = clades[random.below(static_cast<std::uint32_t>(clades.size()))];
        const double length = 0.1 + random.unit();
        other = fmt::format("({}:{:.2f},{}:{:.2f})97", other, length, last, 0.1 + random.unit());
    }
    return clades.front() + ";";
}

inline std::shared_ptr<const Scene> phylogramOf(std::string newick, SceneSettings settings = {}) {
    settings.layout.layout = "phylogram";
    return sceneOfText(std::move(newick), "tree.nwk", settings);
}

/// Where a camera shows a node in a picture of some size.
inline glm::dvec2 pixelOfNode(const Scene& scene, NodeId node, const Camera& camera,
                              glm::uvec2 picture = pictureSize) {
    const Projection projection(camera, picture);
    return projection.toPixel(projection.toView(scene.visible->drawing->positions[node]));
}

}  // namespace orrery::test
