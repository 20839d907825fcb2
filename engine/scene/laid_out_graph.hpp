#pragma once

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>

#include "engine/scene/contracted_layout.hpp"
#include "engine/scene/geometry.hpp"
#include "engine/scene/subject.hpp"
#include "layouts3d/metrics/orthogonal.hpp"
#include "layouts3d/orthogonal/split_and_push.hpp"
#include "layouts3d/pipeline/pipeline.hpp"
#include "layouts3d/registry/registry.hpp"

namespace orrery::engine {

class SiblingOrder;

/// What kind of picture a drawing makes.
enum class DrawingKind : std::uint8_t { ConeTree, Tree, Orthogonal, Plain };

/// A graph with one drawing of it, before anything is hidden, pulled or turned.
struct LaidOutGraph {
    std::shared_ptr<const Dataset> dataset;
    PipelineResult pipeline;                     ///< A draft's result has no drawing.
    std::shared_ptr<const Hierarchy> wholeTree;  ///< See Subject.
    std::shared_ptr<const ContractedLayout>
        contractedLayout;  ///< Null unless only the visible graph was laid out.
    /// The pipeline's, unless it was redrawn or compacted or a step of its making is shown.
    std::shared_ptr<const Drawing> drawing;
    const LayoutInfo* layout = nullptr;  ///< Null for coordinates from another program.
    LayoutTraits traits;
    const Geometry* geometry = &euclideanGeometry();
    std::shared_ptr<const SiblingOrder> siblingOrder;  ///< Null unless the geometry is hyperbolic.
    DrawingKind kind = DrawingKind::Plain;
    std::span<const float> amounts;  ///< See amountOf().
    bool flat = false;
    bool isDraft = false;  ///< The layout is still running.

    std::optional<OrthogonalMetrics> metrics;
    std::optional<OrthogonalMetrics> metricsBeforeCompaction;
    std::optional<OrthogonalFault> fault;  ///< Why a stored drawing that is meant to be orthogonal is not.
    std::shared_ptr<const SplitTrace> trace;
    std::optional<std::uint32_t> step;  ///< The step of the Split&Push run that is shown, if one is.
    std::optional<Drawing> beforeStep;  ///< See SplitTrace::drawingBefore().

    const Graph& graph() const { return dataset->document.graph; }
    const Hierarchy& tree() const { return *pipeline.hierarchy; }
    const std::shared_ptr<const Dataset>& whole() const { return wholeOf(dataset); }
    /// Queries are always asked of the whole graph, so that they mean the same in every part.
    QueryScope wholeScope() const {
        return {whole()->document, wholeTree ? *wholeTree : tree(), whole()->index};
    }
    const LayoutChoice& choice() const { return pipeline.choice; }
    /// Null if there are none.
    const std::shared_ptr<const ClusterTree>& clusters() const { return pipeline.clusters; }
    bool isTree() const { return kind == DrawingKind::ConeTree || kind == DrawingKind::Tree; }
    bool hasFixedPositions() const { return geometry->traits.hasFixedPositions; }
    /// Whether some directions show more of the drawing than others, so that the camera orbits it.
    bool hasViewpoints() const { return hasFixedPositions() && !flat; }
    /// Whether a node can be pulled elsewhere.
    bool isElastic() const;
    /// How much each node matters: its subtree in a tree, else its edges.
    const NodeVector<std::uint32_t>& weight() const { return isTree() ? tree().size : dataset->degrees; }
    /// How much of a tree's drawing a subtree takes: its weight in a map by an attribute, else its nodes.
    double amountOf(NodeId node) const {
        return amounts.empty() ? tree().size[node] : double{amounts[indexOf(node)]};
    }
    double amountOf(std::span<const NodeId> nodes) const;
    /// That of a leaf that is no branch by itself.
    double leastAmount() const { return amounts.empty() ? 1 : 0; }
};

/// The first of the nodes in breadth-first order. There must be one.
inline NodeId topmostOf(const Hierarchy& tree, std::span<const NodeId> nodes) {
    return std::ranges::min(nodes, {}, [&](NodeId node) { return tree.rank[node]; });
}

/// Watches a layout run, like a Spectator, but is given each draft as a whole LaidOutGraph.
struct DraftWatcher {
    std::function<bool(double share)> wants;
    std::function<void(std::shared_ptr<const LaidOutGraph>)> show;
};

/// Runs the pipeline, and then shows the split or applies the compaction that the settings ask for. `watcher`
/// may be null.
std::shared_ptr<const LaidOutGraph> layOutSubject(const Subject& subject, const SceneSettings& settings,
                                                  StageRunner& runner, const DraftWatcher* watcher);

}  // namespace orrery::engine
