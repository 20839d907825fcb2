#pragma once

#include <map>
#include <ranges>

#include <gtest/gtest.h>

#include "engine/capture/still.hpp"
#include "engine/scene/framing.hpp"
#include "engine/scene/theme.hpp"
#include "tests/engine/scenes.hpp"

namespace orrery::test {

inline constexpr glm::uvec2 size(400, 300);
inline const Style bare{.colorBy = {Measure::Kind::None}, .labels = false, .legend = false, .arrows = false};

inline int difference(Color a, Color b) {
    return std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)});
}

inline int changedPixels(const Picture& a, const Picture& b) {
    int count = 0;
    for (std::size_t at = 0; at < a.pixels.size(); ++at)
        count += difference(a.pixels[at], b.pixels[at]) > 6 ? 1 : 0;
    return count;
}

inline bool isDrawn(Color pixel) {
    return difference(pixel, themeOf(ThemeName::Dark).background) > 6;
}

/// The measure of likeness: 1 for the same picture in blocks of ten pixels, and 0 for a bare background.
inline double likenessOf(const Picture& picture, const Picture& model) {
    const Color ground = model.at(0, 0);
    std::map<std::uint32_t, std::array<glm::ivec3, 2>> blocks;
    for (std::uint32_t at = 0; at < model.pixels.size(); ++at) {
        auto& [own, wanted] = blocks[at / size.x / 10 * size.x + at % size.x / 10];
        const auto inkOf = [&](Color color) {
            return glm::ivec3(color.r - ground.r, color.g - ground.g, color.b - ground.b);
        };
        own += inkOf(picture.pixels[at]);
        wanted += inkOf(model.pixels[at]);
    }
    glm::ivec3 error(0);
    glm::ivec3 ink(0);
    for (const auto& [own, wanted] : std::views::values(blocks)) {
        error += glm::abs(own - wanted);
        ink += glm::abs(wanted);
    }
    return 1 - 1.0 * (error.r + error.g + error.b) / (ink.r + ink.g + ink.b);
}

/// With these, any validation message fails the test.
inline DeviceOptions validated() {
    return {.onValidation = [](std::string_view message) { ADD_FAILURE() << message; }};
}

/// Nodes of radius 1 at these places; the first is red and the others are green.
inline Document placed(Graph graph, const NodeVector<glm::dvec3>& positions) {
    TextColumn colors{.codes = std::vector<std::uint32_t>(positions.size(), 1)};
    colors.codes[0] = 0;
    for (const char* color : {"#ff0000", "#00ff00"}) colors.values.add(color);
    graph.nodeAttributes.push_back({"color", colors});
    Drawing drawing;
    drawing.positions = positions;
    drawing.radii.assign(positions.size(), 1);
    return {std::move(graph), std::move(drawing)};
}

class Render : public testing::Test {
protected:
    Picture still(const std::shared_ptr<const Scene>& scene, std::optional<Camera> camera = {}) {
        return takeStill(viewer, {Transition(scene), camera.value_or(openingView(*scene, 4.0 / 3)), size});
    }

    Picture inFlight(const std::shared_ptr<const Scene>& scene, const Camera& camera, double budget) {
        const Transition transition(scene);
        const FrameSpec spec{transition, camera, size};
        viewer.text().startFrame();
        viewer.pane().drawQuickly(spec, budget);
        viewer.pane().annotate(spec, 0);
        viewer.compose(size);
        viewer.endFrame(0.01);
        return viewer.renderer().readFrame();
    }

    /// How many pixels a change of style alters.
    int effectOf(const std::shared_ptr<const Scene>& scene, bool Style::*part,
                 std::optional<Camera> camera = {}) {
        SceneSettings settings = scene->settings;
        settings.style.*part = !(settings.style.*part);
        return changedPixels(still(scene, camera), still(changed(*scene, settings), camera));
    }

    Viewer viewer{validated(), FrameTarget::of(0.004)};
};

}  // namespace orrery::test
