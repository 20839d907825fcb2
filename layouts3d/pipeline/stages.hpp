#pragma once

#include <memory>

#include "layouts3d/pipeline/pipeline.hpp"

// The stages of runPipeline(), in its order.
namespace orrery::stages {

using SharedDocument = std::shared_ptr<const Document>;
using SharedHierarchy = std::shared_ptr<const Hierarchy>;
using SharedClusters = std::shared_ptr<const ClusterTree>;

/// Decides `auto` and looks up the named nodes. The result has none of its parts yet.
struct Plan {
    SharedDocument document;
    LayoutRequest request;  ///< Without its clusters.

    PipelineResult run(Progress& progress) const;
    bool operator==(const Plan&) const = default;
};

struct FindHierarchy {
    SharedDocument document;
    NodeId root;

    Hierarchy run(Progress& progress) const;
    bool operator==(const FindHierarchy&) const = default;
};

struct FindClusters {
    SharedDocument document;
    SharedHierarchy hierarchy;
    ClusterRequest request;
    std::shared_ptr<const WholeDrawing> drawing;  ///< See chooseClusters().
    AutoOptions automatic;

    SharedClusters run(Progress& progress) const;
    bool operator==(const FindClusters&) const = default;
};

/// Takes the file's coordinates.
struct KeepStored {
    SharedDocument document;
    SharedHierarchy hierarchy;

    WholeDrawing run(Progress& progress) const;
    bool operator==(const KeepStored&) const = default;
};

struct LayOutWhole {
    SharedDocument document;
    SharedHierarchy hierarchy;
    LayoutChoice choice;
    NodeId focus;
    SharedClusters clusters;  ///< Null unless the layout follows them.

    WholeDrawing run(Progress& progress) const;
    bool operator==(const LayOutWhole&) const = default;
};

struct LayOutVisible {
    SharedDocument document;
    SharedClusters clusters;
    ClusterVector<bool> closed;
    LayoutChoice choice;
    NodeId root;
    NodeId focus;

    /// Null if no cluster with members is closed.
    std::shared_ptr<const VisibleArrangement> run(Progress& progress) const;
    bool operator==(const LayOutVisible&) const = default;
};

}  // namespace orrery::stages
