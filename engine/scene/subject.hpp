#pragma once

#include <memory>
#include <optional>
#include <string>

#include "engine/scene/view.hpp"
#include "layouts3d/graph/search.hpp"
#include "layouts3d/metrics/orthogonal.hpp"
#include "layouts3d/orthogonal/split_push.hpp"

namespace orrery {

/// A graph that has been read, with what can be known before any layout.
struct Dataset {
    Dataset(std::string name, Document read);

    std::string title;
    Document document;
    NodeVector<std::uint32_t> degrees;
    SearchIndex search;
};

/// Reads a source, which may be a built-in sample.
Dataset loadDataset(const Source& source, Progress& progress);

/// What kind of picture a drawing makes.
enum class Look : std::uint8_t { Cones, Hyperbolic, Orthogonal, Plain };

/// A graph with one drawing of it, before anything is hidden or turned.
struct Subject {
    std::shared_ptr<const Dataset> dataset;
    std::shared_ptr<const Arrangement> arrangement;
    /// The arrangement's, unless it was compacted or a step of its making is shown.
    std::shared_ptr<const Drawing> drawing;
    Look look = Look::Plain;
    std::optional<OrthogonalMetrics> metrics;
    std::optional<OrthogonalMetrics> metricsBeforeCompaction;
    std::shared_ptr<const SplitTrace> trace;
    std::optional<std::uint32_t> step;  ///< Of the trace, if that is what is shown.
    std::optional<Drawing> beforeStep;  ///< See SplitTrace::drawingBefore().
    NodeId focus = noNode;              ///< The node at a hyperbolic drawing's origin.

    const Graph& graph() const { return dataset->document.graph; }
    const Hierarchy& tree() const { return arrangement->hierarchy; }
    bool isTree() const { return look == Look::Cones || look == Look::Hyperbolic; }
    /// How much each node matters: its subtree in a tree, else its edges.
    const NodeVector<std::uint32_t>& weight() const { return isTree() ? tree().size : dataset->degrees; }
    H3Tree h3() const { return {tree(), drawing->steps}; }
};

/// `sameLayout`, if given, is a subject of the same dataset and layout request, whose work is reused.
Subject makeSubject(std::shared_ptr<const Dataset> dataset, const Recipe& recipe, const Subject* sameLayout,
                    Progress& progress);

}  // namespace orrery
