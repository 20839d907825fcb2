#include "engine/scene/unused_settings.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "engine/scene/layout_usage.hpp"
#include "engine/scene/style_options.hpp"
#include "engine/scene/unused_reasons.hpp"
#include "engine/scene/values.hpp"
#include "layouts3d/clustering/find_clusters.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery::engine {
namespace {

std::string_view whyNoRange(const Scene& scene) {
    const auto& filter = scene.settings.hiding.filter;
    return unless(filter && !valuesOf(*scene.laidOut, filter->measure).texts, "the filter's measure is text");
}

/// With `auto` decided. None if there are no clusters.
ClusterSource clusterSourceOf(const Scene& scene) {
    const ClusterRequest& request = scene.settings.layout.clusters;
    if (!scene.laidOut->clusters()) return ClusterSource::None;
    return resolveSource(request.wantsAny() ? request.source : ClusterSource::Auto, scene.graph(),
                         scene.tree());
}

std::string_view whyNoRoot(const Scene& scene) {
    return unless(showsHierarchy(scene) || hangsFromRoot(scene.laidOut->layout, scene.graph()) ||
                      clusterSourceOf(scene) == ClusterSource::Hierarchy,
                  "nothing here follows the hierarchy");
}

std::string_view whyNoFocus(const Scene& scene) {
    return unless(scene.laidOut->layout && scene.laidOut->layout->usesFocus,
                  "the drawing is not laid out around a node; `selection` chooses what the camera frames");
}

/// `part` picks the setting out of the SceneSettings.
template <class Part>
Setting settingOf(std::string_view key, Part part, std::string_view (*whyUnused)(const Scene&) = nullptr) {
    return {std::string(key),
            [part](const SceneSettings& a, const SceneSettings& b) { return part(a) != part(b); }, whyUnused};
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
        settingOf(
            "layout.root", [](const SceneSettings& r) { return r.layout.root; }, whyNoRoot),
        settingOf(
            "layout.focus", [](const SceneSettings& r) { return r.layout.focus; }, whyNoFocus),
        settingOf(
            "path_start", [](const SceneSettings& r) { return r.pathStart; },
            [](const Scene& s) {
                return unless(s.settings.litEdges.empty(), "lit_edges decides what is lit");
            }),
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
            "clusters.seed", [](const SceneSettings& r) { return r.layout.clusters.seed; },
            [](const Scene& s) {
                // --seed sets both seeds, so a saved view has them alike.
                return unless(makesRandomChoices(clusterSourceOf(s)) ||
                                  s.settings.layout.seed == s.settings.layout.clusters.seed,
                              "no clusters are found by random choices");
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
    std::vector<Setting> rows;
    for (const StyleOption& option : styleOptions())
        rows.push_back({"style." + std::string(option.key),
                        [&option](const SceneSettings& a, const SceneSettings& b) {
                            return option.differs(a.style, b.style);
                        },
                        option.whyUnused});
    return rows;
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
            unused.push_back({setting.key, std::string(reason)});
    }
    return unused;
}

std::vector<Unused> unusedInCamera(const Scene& scene, const Camera& camera, const std::string& key) {
    if (camera.vantage == Camera().vantage || scene.geometry().traits.navigatesByFocus) return {};
    return {{key + (camera.vantage.anchor == noNode ? ".anchor_to_ball" : ".anchor"),
             "the drawing is not hyperbolic"}};
}

std::vector<Unused> unusedInView(const Scenes& scenes, const Camera& camera) {
    std::vector<Unused> unused = unusedSettings(scenes);
    std::ranges::move(unusedInCamera(*scenes.front(), camera, "camera"), std::back_inserter(unused));
    return unused;
}

}  // namespace orrery::engine
