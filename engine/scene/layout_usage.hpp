#pragma once

#include "engine/scene/scene.hpp"

// What decides whether a layout's root and the clusters' seed make a difference.
namespace orrery::engine {

/// `layout` may be null.
inline bool hangsFromRoot(const LayoutInfo* layout, const Graph& graph) {
    return layout &&
           (layout->kind == LayoutKind::Tree || (layout->kind == LayoutKind::Layered && !graph.directed));
}

/// Whether the scene's drawing, colours or sizes follow its hierarchy.
inline bool showsHierarchy(const Scene& scene) {
    const auto follows = [](const Measure& measure) {
        using enum Measure::Kind;
        return measure.kind == Branch || measure.kind == Depth || measure.kind == Descendants;
    };
    return scene.laidOut->isTree() || follows(scene.appearance->colorBy) || follows(scene.style().sizeBy);
}

inline bool makesRandomChoices(ClusterSource source) {
    return infoOf(source).takesResolution || source == ClusterSource::Kway || source == ClusterSource::Kmeans;
}

}  // namespace orrery::engine
