#include "tools/orrery/scene_flags.hpp"

#include <algorithm>
#include <charconv>
#include <cstdio>

#include <fmt/core.h>

#include "engine/capture/export.hpp"
#include "engine/capture/still.hpp"
#include "engine/scene/viewpoints.hpp"
#include "layouts3d/core/environment.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::cli {
namespace {

constexpr std::uint32_t leastSide = 16;
constexpr std::uint32_t mostSide = 16384;

constexpr std::array<std::pair<std::string_view, bool Style::*>, 6> hideable{{{"labels", &Style::labels},
                                                                              {"legend", &Style::legend},
                                                                              {"cones", &Style::cones},
                                                                              {"arrows", &Style::arrows},
                                                                              {"fog", &Style::fog},
                                                                              {"box", &Style::boundingBox}}};

template <class Enum>
Enum valueNamed(std::span<const std::string_view> names, std::string_view name) {
    return static_cast<Enum>(std::ranges::find(names, name) - names.begin());
}

}  // namespace

void SceneFlags::addTo(std::vector<Argument>& arguments, bool fileRequired) {
    input.addTo(arguments, fileRequired);
    layout.addTo(arguments);
    const auto add = [&](const char* names, auto* target, const char* valueName, std::string help,
                         std::span<const std::string_view> choices = {}) {
        if (!choices.empty()) help += ": " + listed(choices, "or");
        arguments.push_back(
            {names, target, valueName, std::move(help), {choices.begin(), choices.end()}, "Picture"});
    };
    std::array<std::string_view, hideable.size()> parts;
    std::ranges::transform(hideable, parts.begin(), [](const auto& part) { return part.first; });
    add("--size", &size, "WxH", "In pixels");
    add("--scale", &scale, "FACTOR",
        "Of text and lines; by default it follows the picture's size or the desktop");
    add("--theme", &theme, "NAME", "The background", themeNames);
    add("--palette", &palette, "NAME", "Safe for colour blindness", paletteNames);
    add("--color-by", &colorBy, "WHAT",
        "branch, depth, degree, descendants, bends, length, none or an attribute");
    add("--size-by", &sizeBy, "WHAT", "depth, degree, descendants or a numeric attribute");
    add("--cross-links", &crossLinks, "WHICH", "Edges outside the hierarchy", crossLinkNames);
    add("--ball", &ball, "MODEL", "Of a hyperbolic drawing", ballModelNames);
    add("--node-mesh", &nodeMesh, "MODEL", "Draw nodes as this OBJ, PLY, STL, glTF or other model");
    add("--hide", &hidden, "PART", "May be repeated", parts);
    add("--grid", &grid, "", "Show the grid behind an orthogonal drawing");
    add("--device", &device, "NAME", "The Vulkan device, by number or part of its name");
    if (!fileRequired) return;
    add("--yaw", &yaw, "DEGREES", "Look from this side instead of the clearest");
    add("--pitch", &pitch, "DEGREES", "Look down this steeply");
}

Recipe SceneFlags::recipe() const {
    if (scale && (std::isnan(*scale) || *scale < 0.5 || *scale > 16))
        throw UsageError("--scale takes a number from 0.5 to 16");
    if (!std::isfinite(yaw.value_or(0) + pitch.value_or(0)))
        throw UsageError("--yaw and --pitch take a number of degrees");
    pictureSize();
    Style style{.theme = valueNamed<ThemeName>(themeNames, theme),
                .palette = valueNamed<PaletteName>(paletteNames, palette),
                .colorBy = Measure::named(colorBy),
                .sizeBy = Measure::named(sizeBy),
                .crossLinks = valueNamed<CrossLinks>(crossLinkNames, crossLinks),
                .ball = valueNamed<BallModel>(ballModelNames, ball),
                .nodeMesh = nodeMesh,
                .grid = grid};
    for (const auto& [name, shown] : hideable) style.*shown = std::ranges::find(hidden, name) == hidden.end();
    return {.source = {input.file, input.options()}, .layout = layout.request(), .style = style};
}

std::optional<glm::uvec2> SceneFlags::pictureSize() const {
    if (!size) return std::nullopt;
    glm::uvec2 sides(0);
    const char* const end = size->data() + size->size();
    const char* at = std::from_chars(size->data(), end, sides.x).ptr;
    if (at != end && (*at == 'x' || *at == 'X')) at = std::from_chars(at + 1, end, sides.y).ptr;
    if (at != end || std::min(sides.x, sides.y) < leastSide || std::max(sides.x, sides.y) > mostSide)
        throw UsageError(
            fmt::format("--size takes WIDTHxHEIGHT, each from {} to {}, such as 1920x1080, not '{}'",
                        leastSide, mostSide, *size));
    return sides;
}

DeviceOptions SceneFlags::deviceOptions() const {
    DeviceOptions options{.device = device};
    if (!environmentValue("ORRERY_VALIDATE").empty())
        options.onValidation = [](std::string_view message) {
            fmt::print(stderr, "orrery: Vulkan validation: {}\n", message);
        };
    return options;
}

std::shared_ptr<const Scene> SceneFlags::buildScene() const {
    Progress unwatched;
    const auto dataset = std::make_shared<const Dataset>(loadDataset(recipe().source, unwatched));
    for (const std::string& notice : dataset->document.notices) fmt::print(stderr, "orrery: {}\n", notice);
    return buildScene(dataset);
}

std::shared_ptr<const Scene> SceneFlags::buildScene(std::shared_ptr<const Dataset> dataset) const {
    Recipe wanted = recipe();
    if (layout.focus) wanted.selection = requireNode(dataset->document.graph, *layout.focus);
    Progress unwatched;
    const auto scene =
        std::make_shared<const Scene>(orrery::buildScene(wanted, std::move(dataset), unwatched));
    announceLayout(wanted.layout, *scene->subject->arrangement);
    return scene;
}

Shot SceneFlags::shotOf(const Figure& figure, glm::uvec2 standardSize) const {
    const Scene& scene = figure.scene();
    const glm::uvec2 sides = pictureSize().value_or(standardSize);
    const double aspect = static_cast<double>(sides.x) / sides.y;
    const auto turned = [&](Camera camera) {
        camera.orbit(
            {yaw ? glm::radians(*yaw) - camera.yaw : 0, pitch ? glm::radians(*pitch) - camera.pitch : 0});
        return camera;
    };
    Camera camera = turned(openingView(scene, aspect));
    const NodeId focus = scene.recipe.selection;
    if (scene.subject->look != Look::Hyperbolic)
        camera = focus == noNode ? wholeView(scene, camera, aspect)
                                 : turned(nodeView(scene, focus, camera, aspect));
    return {figure, camera, sides, scale.value_or(scaleForPicture(sides))};
}

void SceneFlags::write(const std::filesystem::path& path, const Figure& figure) const {
    const std::string notice = exportShot(path, shotOf(figure), deviceOptions());
    if (!notice.empty()) fmt::print(stderr, "orrery: {}\n", notice);
}

Argument frameBudgetArgument(std::optional<double>& milliseconds) {
    return {.names = "--budget",
            .target = &milliseconds,
            .valueName = "MS",
            .help = "The time for a frame in motion (default: 33 on a software device, else the display's)"};
}

std::optional<double> frameSeconds(std::optional<double> milliseconds) {
    if (!milliseconds) return std::nullopt;
    if (*milliseconds >= 2 && *milliseconds <= 10'000) return *milliseconds / 1000;
    throw UsageError("--budget takes from 2 to 10000 milliseconds");
}

}  // namespace orrery::cli
