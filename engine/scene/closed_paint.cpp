#include "engine/scene/closed_paint.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/scene/values.hpp"

namespace orrery::engine {
namespace {

Color commonestColor(const Paint& paint, std::span<const NodeId> members) {
    std::map<std::uint32_t, std::uint32_t> uses;
    for (const NodeId node : members) ++uses[paint.nodeColors[node].packed()];
    const auto commonest = std::ranges::max_element(uses, {}, [](const auto& entry) { return entry.second; });
    return std::bit_cast<Color>(commonest->first);
}

/// Members without a value do not count, unless none has one.
Color medianColor(const Paint& paint, const Values& values, std::span<const NodeId> members) {
    std::vector<std::pair<double, NodeId>> known;
    for (const NodeId node : members)
        if (const double value = values.number(indexOf(node)); !std::isnan(value))
            known.emplace_back(value, node);
    if (known.empty()) return paint.nodeColors[members.front()];
    const auto middle = known.begin() + std::ssize(known) / 2;
    std::ranges::nth_element(known, middle);
    return paint.nodeColors[middle->second];
}

void colorClosed(const Subject& subject, const Paint& paint, const Contraction& contraction,
                 ClosedPaint& closed) {
    closed.colors = paint.clusterColors;
    if (paint.colorBy.kind == Measure::Kind::Cluster) return;
    const bool explainsNodes =
        paint.edgeColors.empty() && !(paint.legend.entries.empty() && paint.legend.ramp.empty());
    const bool onScale = explainsNodes && !paint.legend.ramp.empty();
    const Values values = onScale ? valuesOf(subject, paint.colorBy) : Values();
    for (const ClusterId cluster : contraction.closed)
        if (const auto members = subject.clusters()->members(cluster); !members.empty())
            closed.colors[cluster] =
                onScale ? medianColor(paint, values, members) : commonestColor(paint, members);
    if (explainsNodes) closed.legend.notes.emplace_back(onScale ? "closed: median" : "closed: commonest");
}

}  // namespace

bool showsOpenNode(const Subject& subject, const Pose& pose) {
    return std::ranges::any_of(subject.tree().order, [&](NodeId node) {
        return pose.shows(node) && pose.closedAt(node) == noCluster;
    });
}

ClosedPaint paintClosed(const Subject& subject, const Paint& paint, const Pose& pose) {
    ClosedPaint closed{.legend = paint.legend};
    Legend& legend = closed.legend;
    const bool explainsColors = !legend.entries.empty() || !legend.ramp.empty();
    if (!pose.levels.places.empty() && explainsColors && paint.colorBy.kind != Measure::Kind::Cluster)
        legend.notes.emplace_back("planes: by cluster");
    if (!pose.contraction) return closed;

    colorClosed(subject, paint, *pose.contraction, closed);
    if (pose.mostMerged > 1 && paint.mergedEdgeColor && explainsColors)
        legend.notes.emplace_back("merged edges: grey");
    if (pose.mostMerged > 1 && !paint.edgeSizes.empty()) legend.notes.emplace_back("merged: sized by count");
    if (paint.nodeSizes.empty()) return closed;
    if (showsOpenNode(subject, pose)) {
        legend.notes.emplace_back("closed: sized by count");
    } else {
        legend.sizeRange = {};
    }
    return closed;
}

}  // namespace orrery::engine
