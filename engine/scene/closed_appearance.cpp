#include "engine/scene/closed_appearance.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/scene/values.hpp"

namespace orrery::engine {
namespace {

Color commonestColor(const Appearance& appearance, std::span<const NodeId> members) {
    std::map<std::uint32_t, std::uint32_t> uses;
    for (const NodeId node : members) ++uses[appearance.nodeColors[node].packed()];
    const auto commonest = std::ranges::max_element(uses, {}, [](const auto& entry) { return entry.second; });
    return std::bit_cast<Color>(commonest->first);
}

/// Members without a value do not count, unless none has one.
Color medianColor(const Appearance& appearance, const Values& values, std::span<const NodeId> members) {
    std::vector<std::pair<double, NodeId>> known;
    for (const NodeId node : members)
        if (const double value = values.number(indexOf(node)); !std::isnan(value))
            known.emplace_back(value, node);
    if (known.empty()) return appearance.nodeColors[members.front()];
    const auto middle = known.begin() + std::ssize(known) / 2;
    std::ranges::nth_element(known, middle);
    return appearance.nodeColors[middle->second];
}

void colorClosed(const LaidOutGraph& laidOut, const Appearance& appearance, const Contraction& contraction,
                 ClosedAppearance& closed) {
    closed.colors = appearance.clusterColors;
    if (appearance.colorBy.kind == Measure::Kind::Cluster) return;
    const bool explainsNodes = appearance.edgeColors.empty() &&
                               !(appearance.legend.entries.empty() && appearance.legend.ramp.empty());
    const bool onScale = explainsNodes && !appearance.legend.ramp.empty();
    const Values values = onScale ? valuesOf(laidOut, appearance.colorBy) : Values();
    for (const ClusterId cluster : contraction.closed)
        if (const auto members = laidOut.clusters()->members(cluster); !members.empty())
            closed.colors[cluster] =
                onScale ? medianColor(appearance, values, members) : commonestColor(appearance, members);
    if (explainsNodes) closed.legend.notes.emplace_back(onScale ? "closed: median" : "closed: commonest");
}

}  // namespace

bool showsOpenNode(const LaidOutGraph& laidOut, const VisibleGeometry& visible) {
    return std::ranges::any_of(laidOut.tree().order, [&](NodeId node) {
        return visible.shows(node) && visible.closedAt(node) == noCluster;
    });
}

ClosedAppearance findClosedAppearance(const LaidOutGraph& laidOut, const Appearance& appearance,
                                      const VisibleGeometry& visible) {
    ClosedAppearance closed{.legend = appearance.legend};
    Legend& legend = closed.legend;
    const bool explainsColors = !legend.entries.empty() || !legend.ramp.empty();
    if (!visible.levels.places.empty() && explainsColors && appearance.colorBy.kind != Measure::Kind::Cluster)
        legend.notes.emplace_back("planes: by cluster");
    if (!visible.contraction) return closed;

    colorClosed(laidOut, appearance, *visible.contraction, closed);
    if (visible.mostMerged > 1 && appearance.mergedEdgeColor && explainsColors)
        legend.notes.emplace_back("merged edges: grey");
    if (visible.mostMerged > 1 && !appearance.edgeSizes.empty())
        legend.notes.emplace_back("merged: sized by count");
    if (appearance.nodeSizes.empty()) return closed;
    if (showsOpenNode(laidOut, visible)) {
        legend.notes.emplace_back("closed: sized by count");
    } else {
        legend.sizeRange = {};
    }
    return closed;
}

}  // namespace orrery::engine
