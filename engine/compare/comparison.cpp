#include "engine/compare/comparison.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "layouts3d/core/text.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery::engine {
namespace {

std::string detailsOf(const Scene& scene) {
    const Subject& subject = *scene.subject;
    const LayoutChoice& choice = subject.choice();
    std::vector<std::string> parts;
    if (subject.pipeline.asStored) {
        parts.push_back(choice.name.empty() ? "as in the file" : choice.name + ", as in the file");
    } else if (subject.layout) {
        for (const OptionSpec& spec : subject.layout->options)
            if (const auto given = choice.options.find(spec.name);
                given != choice.options.end() && given->second != spec.standard)
                parts.push_back(fmt::format("{} {}", spec.name, toText(given->second)));
        if (choice.seed != LayoutChoice().seed) parts.push_back(fmt::format("seed {}", choice.seed));
    }
    if (subject.metricsBeforeCompaction) parts.emplace_back("compacted");
    if (scene.pose->contraction)
        parts.push_back(counted(scene.pose->contraction->closed.size(), "cluster") + " closed");
    if (!scene.recipe.pins.empty()) parts.push_back(counted(scene.recipe.pins.size(), "pin"));
    if (scene.recipe.magnified) parts.emplace_back("magnified");
    return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace

Run runOf(const Scene& scene) {
    const Subject& subject = *scene.subject;
    const Recipe whole = spelledOut(scene);
    Run run{.dataset = subject.dataset,
            .recipe = Recipe{.source = Source{whole.source.path, whole.source.options},
                             .layout = whole.layout,
                             .compaction = whole.compaction,
                             .clusters = ClusterView{whole.clusters.level, whole.clusters.toggled},
                             .pins = whole.pins,
                             .magnified = whole.magnified},
            .title = subject.pipeline.asStored ? subject.dataset->title : subject.choice().name,
            .details = detailsOf(scene),
            .seconds = subject.pipeline.layoutSeconds()};
    if (!scene.pose->contraction && !usesClusters(subject.choice())) {
        run.recipe.layout.clusters = {};
        run.recipe.clusters = {};
    }
    return run;
}

}  // namespace orrery::engine
