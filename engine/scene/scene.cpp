#include "engine/scene/scene.hpp"

#include <algorithm>
#include <ranges>

#include <fmt/format.h>
#include <glm/common.hpp>

#include "engine/scene/framing.hpp"
#include "engine/scene/layout_usage.hpp"
#include "engine/scene/theme.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine {
namespace {

struct ReadNodeShape {
    std::string path;

    TriangleMesh run(Progress& /*progress*/) const { return readNodeShape(path); }
    bool operator==(const ReadNodeShape&) const = default;
};

struct FindAppearance {
    std::shared_ptr<const LaidOutGraph> laidOut;
    AppearanceSettings settings;

    Appearance run(Progress& /*progress*/) const { return findAppearance(*laidOut, settings); }
    bool operator==(const FindAppearance&) const = default;
};

struct FindVisibleGeometry {
    std::shared_ptr<const LaidOutGraph> laidOut;
    VisibilitySettings settings;

    VisibleGeometry run(Progress& progress) const {
        return findVisibleGeometry(*laidOut, settings, progress);
    }
    bool operator==(const FindVisibleGeometry&) const = default;
};

struct FindClosedAppearance {
    std::shared_ptr<const LaidOutGraph> laidOut;
    std::shared_ptr<const Appearance> appearance;
    std::shared_ptr<const VisibleGeometry> visible;

    ClosedAppearance run(Progress& /*progress*/) const {
        return findClosedAppearance(*laidOut, *appearance, *visible);
    }
    bool operator==(const FindClosedAppearance&) const = default;
};

struct FindRegionContents {
    std::shared_ptr<const LaidOutGraph> laidOut;
    std::shared_ptr<const Appearance> appearance;
    std::shared_ptr<const VisibleGeometry> visible;

    RegionContents run(Progress& /*progress*/) const {
        return findRegionContents(laidOut->tree(), *appearance, *visible);
    }
    bool operator==(const FindRegionContents&) const = default;
};

std::shared_future<Viewpoint> viewpointSearchFor(const Scene& scene, const Scene* earlier) {
    const LaidOutGraph& laidOut = *scene.laidOut;
    const bool sameLayout = earlier && earlier->laidOut->pipeline.whole == laidOut.pipeline.whole;
    const bool goesOn = earlier && laidOut.isDraft && earlier->laidOut->choice() == laidOut.choice() &&
                        earlier->laidOut->dataset == laidOut.dataset;
    if (goesOn || (sameLayout && (earlier->laidOut->drawing == laidOut.drawing || laidOut.step)))
        return earlier->viewpointSearch;
    auto search = [parts = Scene{.laidOut = scene.laidOut, .visible = scene.visible}]() mutable {
        // Later scenes share the result, and must not keep these alive.
        const Scene first = std::move(parts);
        if (!first.laidOut->hasViewpoints()) return Viewpoint();
        Progress unwatched;
        return findViewpoints(exhibitOf(first), {.stance = first.visible->stance}, unwatched).front();
    };
    return std::async(std::launch::deferred, std::move(search));
}

Scene completeScene(std::shared_ptr<const LaidOutGraph> laidOut, const SceneSettings& settings,
                    const Scene* earlier, StageRunner& runner) {
    Scene scene{.settings = settings, .laidOut = std::move(laidOut)};
    if (!settings.style.nodeMesh.empty())
        scene.nodeShape = runner.run(ReadNodeShape{settings.style.nodeMesh});
    scene.appearance = runner.run(FindAppearance{scene.laidOut, AppearanceSettings(settings.style)});
    scene.visible = runner.run(FindVisibleGeometry{scene.laidOut, VisibilitySettings(settings)});
    scene.closedAppearance = runner.run(FindClosedAppearance{scene.laidOut, scene.appearance, scene.visible});
    scene.regionContents = runner.run(FindRegionContents{scene.laidOut, scene.appearance, scene.visible});
    scene.searches = lightSearches(scene.laidOut, scene.visible, settings, runner);
    scene.stages = runner.cache();
    scene.highlight = findHighlight(*scene.laidOut, *scene.visible, settings);
    if (scene.matchCount() > 0 && !scene.highlight.inFocus)
        scene.highlight.letAllRecede(scene.graph().nodeCount());
    scene.viewpointSearch = viewpointSearchFor(scene, earlier);
    return scene;
}

StageRunner runnerAfter(const Scene* earlier, Progress& progress) {
    return StageRunner(progress, earlier ? earlier->stages : StageCache());
}

}  // namespace

void Scene::prepareForFrames() const {
    viewpointSearch.wait();
    if (!laidOut->isTree()) laidOut->dataset->fan();
    if (!tree().crossLinks.empty()) laidOut->whole()->adjacency();
}

Legend Scene::legend() const {
    Legend legend = closedAppearance->legend;
    const Theme& theme = themeOf(style().theme);
    const auto explain = [&](Color color, std::size_t count, std::string_view direction) {
        if (count > 0 && graph().directed)
            legend.links.push_back({color, withCommas(count).append(direction)});
    };
    explain(theme.outgoing, highlight.outgoing, " outgoing");
    explain(theme.incoming, highlight.incoming, " incoming");
    if (showsOnlyMatches()) legend = {};
    for (const LitSearch& search : searches)
        legend.searches.push_back(
            {search.color, fmt::format("{:.32}  ·  {}", search.query, withCommas(search.counts->total))});
    return legend;
}

const LitSearch* Scene::searchMatching(NodeId node) const {
    for (const LitSearch& search : std::views::reverse(searches))
        if (search.matches(node)) return &search;
    return nullptr;
}

std::uint32_t Scene::matchCount() const {
    std::uint32_t count = 0;
    for (const LitSearch& search : searches) count += search.counts->total;
    return count;
}

std::uint32_t Scene::matchesBelow(NodeId node) const {
    std::uint32_t count = 0;
    for (const LitSearch& search : searches) count += search.countBelow(node);
    return count;
}

std::string_view Scene::labelOf(NodeId node) const {
    const ClusterId cluster = visible->closedAt(node);
    return cluster != noCluster && visible->shows(node) ? laidOut->clusters()->name(cluster)
                                                        : graph().label(node);
}

Color Scene::colorOf(NodeId node, const ColorTable* table) const {
    if (table && colorKeyOf(node) != noColorKey) return table->at(colorKeyOf(node));
    const ClusterId cluster = visible->closedAt(node);
    return cluster == noCluster ? appearance->nodeColors[node] : closedAppearance->colors[cluster];
}

double Scene::radiusOf(NodeId node, double layoutRadius) const {
    return visible->closedAt(node) == noCluster ? appearance->radius(node, layoutRadius) : layoutRadius;
}

std::optional<DetailTree::Box> Scene::gridBounds() const {
    if (laidOut->flat) return std::nullopt;
    const auto& metrics = laidOut->metrics;
    if (metrics && metrics->volume > 0)
        return DetailTree::Box{glm::dvec3(metrics->low) - 0.5,
                               glm::dvec3(metrics->low + metrics->sides) - 0.5};
    const auto cells = visible->detail.cells();
    if (!laidOut->step || cells.empty()) return std::nullopt;
    return DetailTree::Box{glm::round(cells.front().reach.low) - 0.5,
                           glm::round(cells.front().reach.high) + 0.5};
}

bool showsMatchCount(const Scene& scene, NodeId node) {
    constexpr double nearlyAll = 0.8;
    const std::uint32_t below = scene.matchesBelow(node);
    if (below == 0 || scene.settings.hiding.folded.contains(node)) return below > 0;
    const auto holdsNearlyAll = [&](NodeId child) { return scene.matchesBelow(child) > nearlyAll * below; };
    // Only so many children are looked at, as this is asked in every frame.
    return below > 1 &&
           std::ranges::none_of(scene.tree().children(node) | std::views::take(64), holdsNearlyAll);
}

SceneSettings spelledOut(const Scene& scene) {
    SceneSettings settings = scene.settings;
    if (!scene.laidOut->pipeline.asStored) {
        const LayoutChoice& choice = scene.laidOut->choice();
        settings.layout.layout = choice.name;
        settings.layout.seed = choice.seed;
        settings.layout.options = choice.options;
    }
    dropUnusedParts(settings.layout, *scene.laidOut);
    return settings;
}

Scene buildSceneOf(std::shared_ptr<const LaidOutGraph> laidOut, const SceneSettings& settings,
                   const Scene* earlier, Progress& progress) {
    StageRunner runner = runnerAfter(earlier, progress);
    return completeScene(std::move(laidOut), settings, earlier, runner);
}

Scene buildScene(const SceneSettings& settings, const Scene* earlier, Progress& progress) {
    const bool sameSource = earlier && earlier->settings.source == settings.source;
    return buildScene(settings,
                      sameSource ? earlier->laidOut->dataset : loadDataset(settings.source, progress),
                      progress, earlier);
}

Scene buildScene(const SceneSettings& settings, const std::shared_ptr<const Dataset>& dataset,
                 Progress& progress, const Scene* earlier, const DraftWatcher* watcher) {
    StageRunner runner = runnerAfter(earlier, progress);
    const Subject subject = chooseSubject(dataset, settings.part, runner);
    return completeScene(layOutSubject(subject, settings, runner, watcher), settings, earlier, runner);
}

Scene buildScene(const SceneSettings& settings, const std::shared_ptr<const Dataset>& dataset,
                 Progress& progress, StageCache known) {
    StageRunner runner(progress, std::move(known));
    const Subject subject = chooseSubject(dataset, settings.part, runner);
    return completeScene(layOutSubject(subject, settings, runner, nullptr), settings, nullptr, runner);
}

}  // namespace orrery::engine
