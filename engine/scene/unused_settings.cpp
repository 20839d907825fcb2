#include "engine/scene/unused_settings.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "engine/scene/layout_usage.hpp"
#include "engine/scene/style_options.hpp"
#include "engine/scene/unused_reasons.hpp"
#include "engine/scene/unused_values.hpp"
#include "engine/scene/values.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery::engine {
namespace {

std::string_view whyNoRange(const Scene& scene) {
    const auto& filter = scene.settings.hiding.filter;
    return unless(filter && !valuesOf(*scene.laidOut, filter->measure).texts, "the filter's measure is text");
}

/// A file holds no infinities, so there the widest range is a finite one.
constexpr double widestBound = 1e300;

std::string_view whyNoFilter(const Scene& scene) {
    const auto& filter = scene.settings.hiding.filter;
    const bool isOpen =
        filter && filter->least <= -widestBound && filter->most >= widestBound && filter->word.empty();
    return unless(!isOpen || scene.visible->shownCount < scene.graph().nodeCount(),
                  "the filter has no range and no word");
}

std::string_view whyNoLayoutSeed(const Scene& scene) {
    return unless(usesLayoutSeed(*scene.laidOut) ||
                      (hasOneSeed(scene.settings.layout) && makesRandomChoices(clusterSourceOf(scene))),
                  "the layout makes no random choices");
}

std::string_view whyNoClusterSeed(const Scene& scene) {
    return unless(makesRandomChoices(clusterSourceOf(scene)) ||
                      (hasOneSeed(scene.settings.layout) && usesLayoutSeed(*scene.laidOut)),
                  "no clusters are found by random choices");
}

std::string_view whyNoParts(const Scene& scene) {
    const ClusterRequest& request = scene.settings.layout.clusters;
    return infoOf(request.source).takesParts ? whyAttributeHasNoParts(request, scene.graph())
                                             : "it is for kway, kmeans, mst and numeric attributes";
}

std::string_view whyNoLevel(const Scene& scene) {
    if (const std::string_view reason = needsClusters(scene); !reason.empty()) return reason;
    const ClusterTree& tree = *scene.laidOut->clusters();
    for (const ClusterId cluster : tree.ids())
        if (tree.depth(cluster) >= scene.settings.clusters.level) return {};
    return "no cluster lies that deep";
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
        settingOf("part", [](const SceneSettings& r) { return r.part; }),
        settingOf("path_follows_arrows", [](const SceneSettings& r) { return r.pathFollowsArrows; }),
        settingOf("searches", [](const SceneSettings& r) { return r.searches; }),
        settingOf("layout.name", [](const SceneSettings& r) { return r.layout.layout; }),
        settingOf("layout.options", [](const SceneSettings& r) { return r.layout.options; }),
        settingOf(
            "layout.seed", [](const SceneSettings& r) { return r.layout.seed.value_or(1); }, whyNoLayoutSeed),
        settingOf(
            "layout.auto_clusters", [](const SceneSettings& r) { return r.layout.automatic.findsClusters; },
            [](const Scene& s) {
                return unless(heedsAutoClusters(s.settings.layout, *s.laidOut),
                              "no clusters would be found unasked");
            }),
        settingOf("selection", [](const SceneSettings& r) { return r.selection; }),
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
    return {
        settingOf("clusters.source", [](const SceneSettings& r) { return r.layout.clusters.sourceName(); }),
        settingOf(
            "clusters.resolution", [](const SceneSettings& r) { return r.layout.clusters.resolution; },
            [](const Scene& s) {
                return unless(infoOf(clusterSourceOf(s)).takesResolution, "it is for leiden");
            }),
        settingOf(
            "clusters.parts", [](const SceneSettings& r) { return r.layout.clusters.parts; }, whyNoParts),
        settingOf(
            "clusters.seed", [](const SceneSettings& r) { return r.layout.clusters.seed; }, whyNoClusterSeed),
        settingOf(
            "clusters.level", [](const SceneSettings& r) { return r.clusters.level; }, whyNoLevel),
        settingOf(
            "clusters.toggled", [](const SceneSettings& r) { return r.clusters.toggled; }, needsClusters),
        settingOf(
            "clusters.hidden", [](const SceneSettings& r) { return r.clusters.hidden; }, needsClusters),
        settingOf(
            "clusters.isolated", [](const SceneSettings& r) { return r.clusters.isolated; }, needsClusters),
        settingOf(
            "filter.measure", [=](const SceneSettings& r) { return filterOf(r).measure; }, whyNoFilter),
        settingOf(
            "filter.least",
            [=](const SceneSettings& r) { return std::fmax(filterOf(r).least, -widestBound); }, whyNoRange),
        settingOf(
            "filter.most", [=](const SceneSettings& r) { return std::fmin(filterOf(r).most, widestBound); },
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

std::vector<std::string> differingSettings(const SceneSettings& a, const SceneSettings& b) {
    std::vector<std::string> keys;
    for (const Setting& setting : allSettings())
        if (setting.differs(a, b)) keys.push_back(setting.key);
    return keys;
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
    for (const auto& scene : scenes)
        for (Unused& value : unusedValues(*scene, base))
            if (std::ranges::count(unused, value.name, &Unused::name) == 0)
                unused.push_back(std::move(value));
    return unused;
}

std::vector<Unused> unusedInCamera(const Scene& scene, const Camera& camera, const std::string& key) {
    const bool inBall = scene.geometry().traits.navigatesByFocus;
    if (inBall && camera.vantage.anchor == noNode && scene.settings.layout.focus)
        return {{key.substr(0, key.rfind("camera")) + "layout.focus",
                 "the camera decides what is in the middle; give it an anchor"}};
    if (camera.vantage == Camera().vantage || inBall) return {};
    return {{key + (camera.vantage.anchor == noNode ? ".anchor_to_ball" : ".anchor"),
             "the drawing is not hyperbolic"}};
}

std::vector<Unused> unusedInView(const Scenes& scenes, const Camera& camera) {
    std::vector<Unused> unused = unusedSettings(scenes);
    std::ranges::move(unusedInCamera(*scenes.front(), camera, "camera"), std::back_inserter(unused));
    return unused;
}

}  // namespace orrery::engine
