#include "engine/scene/unused_values.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "engine/scene/layout_usage.hpp"
#include "layouts3d/core/text.hpp"

namespace orrery::engine {
namespace {

/// Names the first of the numbers that is not below `count`.
template <class Numbers>
void addOutOfRange(std::string_view key, const Numbers& numbers, std::size_t count, std::string_view thing,
                   std::vector<Unused>& unused) {
    const auto found = std::ranges::find_if(
        numbers, [&](auto number) { return static_cast<std::uint32_t>(number) >= count; });
    if (found != numbers.end())
        unused.push_back({fmt::format("{} {}", key, static_cast<std::uint32_t>(*found)),
                          fmt::format("the numbers start at 0, for {}", counted(count, thing))});
}

void addOptions(const Scene& scene, const OptionValues& base, std::vector<Unused>& unused) {
    const LayoutInfo& layout = *scene.laidOut->layout;
    const OptionValues& options = scene.settings.layout.options;
    for (const OptionSpec& spec : layout.options) {
        const auto given = options.find(spec.name);
        if (given == options.end() || spec.checkedOrStandard(given->second) == spec.standard ||
            base.contains(given->first))
            continue;
        const std::string_view reason = whyOptionUnused(layout, spec.name, scene.graph(), scene.settings);
        if (!reason.empty()) unused.push_back({"layout.options." + given->first, std::string(reason)});
    }
}

}  // namespace

std::vector<Unused> unusedValues(const Scene& scene, const SceneSettings& base) {
    const SceneSettings& settings = scene.settings;
    const LaidOutGraph& laidOut = *scene.laidOut;
    std::vector<Unused> unused;
    if (laidOut.layout) addOptions(scene, base.layout.options, unused);
    addOutOfRange("lit_edges", settings.litEdges, scene.graph().edgeCount(), "edge", unused);
    if (laidOut.trace && settings.splitStep)
        addOutOfRange("split_step", std::array{*settings.splitStep}, laidOut.trace->size(), "step", unused);
    if (!laidOut.clusters() || laidOut.clusters()->empty()) return unused;
    const std::size_t clusters = laidOut.clusters()->size();
    addOutOfRange("clusters.toggled", settings.clusters.toggled, clusters, "cluster", unused);
    addOutOfRange("clusters.hidden", settings.clusters.hidden, clusters, "cluster", unused);
    if (settings.clusters.isolated)
        addOutOfRange("clusters.isolated", std::array{*settings.clusters.isolated}, clusters, "cluster",
                      unused);
    return unused;
}

}  // namespace orrery::engine
