#include "engine/compare/comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery::engine {
namespace {

std::string detailsOf(const Scene& scene) {
    const LaidOutGraph& laidOut = *scene.laidOut;
    const LayoutChoice& choice = laidOut.choice();
    std::vector<std::string> parts;
    if (laidOut.pipeline.asStored) {
        parts.push_back(choice.name.empty() ? "as in the file" : choice.name + ", as in the file");
    } else if (laidOut.layout) {
        for (const OptionSpec& spec : laidOut.layout->options)
            if (const auto given = choice.options.find(spec.name);
                given != choice.options.end() && given->second != spec.standard)
                parts.push_back(fmt::format("{} {}", spec.name, toText(given->second)));
        if (choice.seed != LayoutChoice().seed) parts.push_back(fmt::format("seed {}", choice.seed));
    }
    if (laidOut.dataset->whole) parts.push_back("part of " + counted(scene.graph().nodeCount(), "node"));
    if (laidOut.metricsBeforeCompaction) parts.emplace_back("compacted");
    if (scene.visible->contraction)
        parts.push_back(counted(scene.visible->contraction->closed.size(), "cluster") + " closed");
    if (!scene.settings.pins.empty()) parts.push_back(counted(scene.settings.pins.size(), "pin"));
    if (scene.settings.magnified) parts.emplace_back("magnified");
    return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace

Run runOf(const Scene& scene) {
    const LaidOutGraph& laidOut = *scene.laidOut;
    const SceneSettings whole = spelledOut(scene);
    Run run{.dataset = laidOut.whole(),
            .settings = SceneSettings{.source = Source{whole.source.path, whole.source.options},
                                      .part = whole.part,
                                      .layout = whole.layout,
                                      .compaction = whole.compaction,
                                      .clusters = ClusterView{whole.clusters.level, whole.clusters.toggled},
                                      .pins = whole.pins,
                                      .magnified = whole.magnified},
            .title = laidOut.pipeline.asStored ? laidOut.dataset->title : laidOut.choice().name,
            .details = detailsOf(scene),
            .seconds = laidOut.pipeline.layoutSeconds()};
    if (!scene.visible->contraction && !usesClusters(laidOut.choice())) {
        run.settings.layout.clusters = {};
        run.settings.clusters = {};
    }
    return run;
}

}  // namespace orrery::engine
