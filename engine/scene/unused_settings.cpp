#include "engine/scene/unused_settings.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "engine/scene/values.hpp"
#include "layouts3d/clustering/find_clusters.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery::engine {
namespace {

std::string_view unless(bool isUsed, std::string_view reason) {
    return isUsed ? std::string_view() : reason;
}

std::string_view needsClusters(const Scene& scene) {
    return unless(scene.laidOut->clusters() && !scene.laidOut->clusters()->empty(), "there are no clusters");
}

std::string_view needsCones(const Scene& scene) {
    return unless(scene.laidOut->kind == DrawingKind::ConeTree, "the drawing is not a cone tree");
}

std::string_view needsGrid(const Scene& scene) {
    return unless(scene.gridBounds().has_value(), "the drawing is not an orthogonal one in space");
}

std::string_view whyNoBundles(const Scene& scene) {
    if (!canBundle(*scene.laidOut) && scene.laidOut->clusters()) return "this layout shapes its edges itself";
    if (scene.laidOut->isTree() && scene.tree().crossLinks.empty()) return "a tree's own edges stay straight";
    return needsClusters(scene);
}

std::string_view whyNoSizes(const Scene& scene) {
    return unless(scene.appearance->nodeSizes.empty() || showsOpenNode(*scene.laidOut, *scene.visible),
                  "only closed clusters show, and they are sized by their members");
}

std::string_view whyNoLegend(const Scene& scene) {
    const Legend& legend = scene.legend();
    return unless(!legend.entries.empty() || !legend.ramp.empty() || !legend.sizeRange.title.empty(),
                  "this picture has no legend");
}

std::string_view whyNoPalette(const Scene& scene) {
    const Appearance& appearance = *scene.appearance;
    const bool areGiven = appearance.colorBy.kind == Measure::Kind::Attribute &&
                          appearance.legend.entries.empty() && appearance.legend.ramp.empty();
    return unless(!areGiven || scene.laidOut->clusters(), "the colours are the file's own");
}

std::string_view whyNoRange(const Scene& scene) {
    const auto& filter = scene.settings.hiding.filter;
    return unless(filter && !valuesOf(*scene.laidOut, filter->measure).texts, "the filter's measure is text");
}

/// `part` picks the setting out of a recipe.
template <class Part>
Setting settingOf(std::string_view key, Part part, std::string_view (*whyUnused)(const Scene&) = nullptr) {
    return {key, [part](const SceneSettings& a, const SceneSettings& b) { return part(a) != part(b); },
            whyUnused};
}

template <class Value>
Setting styleSetting(std::string_view key, Value Style::*member,
                     std::string_view (*whyUnused)(const Scene&) = nullptr) {
    return settingOf(
        key, [member](const SceneSettings& settings) { return settings.style.*member; }, whyUnused);
}

std::vector<Setting> layoutSettings() {
    return {
        settingOf("layout.name", [](const SceneSettings& r) { return r.layout.layout; }),
        settingOf("layout.options", [](const SceneSettings& r) { return r.layout.options; }),
        settingOf(
            "layout.seed", [](const SceneSettings& r) { return r.layout.seed.value_or(1); },
            [](const Scene& s) {
                return unless(s.laidOut->layout && s.laidOut->layout->usesSeed,
                              "the layout makes no random choices");
            }),
        settingOf("layout.root", [](const SceneSettings& r) { return r.layout.root; }),
        settingOf("layout.focus", [](const SceneSettings& r) { return r.layout.focus; }),
        settingOf(
            "compaction", [](const SceneSettings& r) { return r.compaction; },
            [](const Scene& s) {
                return unless(s.laidOut->metricsBeforeCompaction.has_value(),
                              "the drawing is not a finished orthogonal one");
            }),
        settingOf(
            "split_step", [](const SceneSettings& r) { return r.splitStep; },
            [](const Scene& s) {
                return unless(s.laidOut->step.has_value(), "the drawing is not made by splits");
            }),
        settingOf(
            "pins", [](const SceneSettings& r) { return r.pins; },
            [](const Scene& s) {
                return unless(s.laidOut->isElastic(), "only the nodes of a force layout can be pinned");
            }),
        settingOf(
            "magnified", [](const SceneSettings& r) { return r.magnified; },
            [](const Scene& s) { return unless(s.laidOut->flat, "the drawing is not flat"); }),
        settingOf(
            "turn", [](const SceneSettings& r) { return r.turn.node; }, needsCones),
    };
}

std::vector<Setting> hidingSettings() {
    const auto filterOf = [](const SceneSettings& settings) {
        return settings.hiding.filter.value_or(ValueFilter());
    };
    // A file holds no infinities, so there the widest range is a finite one.
    constexpr double widest = 1e300;
    return {
        settingOf("clusters.source", [](const SceneSettings& r) { return r.layout.clusters.sourceName(); }),
        settingOf(
            "clusters.resolution", [](const SceneSettings& r) { return r.layout.clusters.resolution; },
            [](const Scene& s) {
                return unless(resolveSource(s.settings.layout.clusters.source, s.graph(), s.tree()) ==
                                  ClusterSource::Leiden,
                              "it is for leiden");
            }),
        settingOf(
            "clusters.parts", [](const SceneSettings& r) { return r.layout.clusters.parts; },
            [](const Scene& s) {
                return unless(infoOf(s.settings.layout.clusters.source).takesParts,
                              "it is for kway, kmeans, mst and numeric attributes");
            }),
        settingOf(
            "clusters.level", [](const SceneSettings& r) { return r.clusters.level; }, needsClusters),
        settingOf(
            "clusters.toggled", [](const SceneSettings& r) { return r.clusters.toggled; }, needsClusters),
        settingOf(
            "clusters.hidden", [](const SceneSettings& r) { return r.clusters.hidden; }, needsClusters),
        settingOf(
            "clusters.isolated", [](const SceneSettings& r) { return r.clusters.isolated; }, needsClusters),
        settingOf(
            "filter.least", [=](const SceneSettings& r) { return std::fmax(filterOf(r).least, -widest); },
            whyNoRange),
        settingOf(
            "filter.most", [=](const SceneSettings& r) { return std::fmin(filterOf(r).most, widest); },
            whyNoRange),
        settingOf(
            "filter.word", [=](const SceneSettings& r) { return filterOf(r).word; },
            [](const Scene& s) {
                return unless(!whyNoRange(s).empty(), "the filter's measure is a number");
            }),
    };
}

std::vector<Setting> styleSettings() {
    return {
        styleSetting("style.theme", &Style::theme),
        styleSetting("style.palette", &Style::palette, whyNoPalette),
        styleSetting("style.color_by", &Style::colorBy,
                     [](const Scene& s) {
                         return unless(s.style().colorBy.kind != Measure::Kind::Branch ||
                                           s.appearance->colorBy == s.style().colorBy,
                                       "the hierarchy has no branches to tell apart");
                     }),
        styleSetting("style.size_by", &Style::sizeBy, whyNoSizes),
        styleSetting("style.cross_links", &Style::crossLinks,
                     [](const Scene& s) {
                         return s.laidOut->isTree()
                                    ? unless(!s.tree().crossLinks.empty(), "every edge is in the hierarchy")
                                    : "only a tree layout sets cross-links apart";
                     }),
        styleSetting("style.ball", &Style::ball,
                     [](const Scene& s) {
                         return unless(s.laidOut->geometry->traits.hasBallModel,
                                       "the drawing is not hyperbolic");
                     }),
        styleSetting("style.node_mesh", &Style::nodeMesh),
        styleSetting("style.stereo", &Style::stereo),
        styleSetting("style.bundling", &Style::bundling, whyNoBundles),
        styleSetting("style.labels", &Style::labels),
        styleSetting("style.legend", &Style::legend, whyNoLegend),
        styleSetting("style.cones", &Style::cones, needsCones),
        styleSetting("style.hulls", &Style::hulls, needsClusters),
        styleSetting(
            "style.arrows", &Style::arrows,
            [](const Scene& s) { return unless(s.graph().directed, "the edges have no direction"); }),
        styleSetting("style.fog", &Style::fog),
        styleSetting("style.box", &Style::boundingBox, needsGrid),
        styleSetting("style.grid", &Style::grid, needsGrid),
    };
}

std::span<const Setting> allSettings() {
    static const std::vector rows = [] {
        std::vector<Setting> all;
        for (const auto rowsOf : {layoutSettings, hidingSettings, styleSettings})
            std::ranges::move(rowsOf(), std::back_inserter(all));
        return all;
    }();
    return rows;
}

}  // namespace

std::string_view Setting::whyUnusedIn(const Scenes& scenes) const {
    const auto uses = [&](const auto& scene) { return !whyUnused || whyUnused(*scene).empty(); };
    return scenes.empty() || std::ranges::any_of(scenes, uses) ? std::string_view()
                                                               : whyUnused(*scenes.front());
}

const Setting& settingWithKey(std::string_view key) {
    const auto found = std::ranges::find(allSettings(), key, &Setting::key);
    if (found == allSettings().end()) throw std::logic_error("there is no setting " + std::string(key));
    return *found;
}

std::vector<Unused> unusedSettings(const Scenes& scenes, const SceneSettings& base) {
    std::vector<Unused> unused;
    for (const Setting& setting : allSettings()) {
        Scenes changed;
        std::ranges::copy_if(scenes, std::back_inserter(changed),
                             [&](const auto& scene) { return setting.differs(scene->settings, base); });
        if (const std::string_view reason = setting.whyUnusedIn(changed); !reason.empty())
            unused.push_back({std::string(setting.key), std::string(reason)});
    }
    return unused;
}

}  // namespace orrery::engine
