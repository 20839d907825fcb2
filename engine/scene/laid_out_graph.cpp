#include "engine/scene/laid_out_graph.hpp"

#include <algorithm>
#include <utility>

#include "engine/scene/samples.hpp"
#include "engine/scene/sibling_order.hpp"
#include "layouts3d/drawing/regions.hpp"
#include "layouts3d/metrics/survey.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/registry/splits.hpp"

namespace orrery::engine {
namespace {

LayoutRequest requestOf(const SceneSettings& settings) {
    LayoutRequest request = settings.layout;
    if (const Sample* sample = findSample(settings.source.path);
        sample && !request.layout && settings.part.walk.empty())
        request.layout = sample->layout;
    return request;
}

void classify(LaidOutGraph& laidOut) {
    const Drawing& drawing = *laidOut.drawing;
    const LayoutInfo* layout = laidOut.layout = findLayout(drawing.layout.name);
    const bool mayBeFlat = !layout || layout->dimensions == 2 || layout->kind == LayoutKind::Force;
    laidOut.flat = mayBeFlat && !drawing.positions.empty() && isFlat(drawing);
    laidOut.traits = traitsOf(drawing.layout);
    if (drawing.regions) laidOut.amounts = drawing.regions->weights;
    if (laidOut.traits.coneAxis) {
        laidOut.kind = DrawingKind::ConeTree;
    } else if (!drawing.steps.empty()) {
        laidOut.kind = DrawingKind::Tree;
        laidOut.geometry = &hyperbolicGeometry();
        laidOut.siblingOrder = std::make_shared<const SiblingOrder>(H3Tree{laidOut.tree(), drawing.steps});
    } else if ((laidOut.flat || laidOut.traits.mapsSubtrees) && layout && layout->kind == LayoutKind::Tree) {
        laidOut.kind = DrawingKind::Tree;
        if (laidOut.traits.depthAxis == DepthAxis::Levels) laidOut.geometry = &flatTreeGeometry();
        if (laidOut.traits.depthAxis == DepthAxis::Lengths) laidOut.geometry = &phylogramGeometry();
    } else if (laidOut.graph().edgeCount() > 0 && isMeantOrthogonal(laidOut.graph(), drawing)) {
        laidOut.kind = DrawingKind::Orthogonal;
    }
}

struct TraceSplits {
    std::shared_ptr<const Dataset> dataset;
    LayoutChoice choice;

    SplitTrace run(Progress& progress) const {
        return traceSplits(dataset->document.graph, choice, progress);
    }
    bool operator==(const TraceSplits&) const = default;
};

void measureGrid(LaidOutGraph& laidOut, std::optional<Compaction> compaction, Progress& progress) {
    const ContractedLayout* contractedLayout = laidOut.contractedLayout.get();
    const Graph& graph = contractedLayout ? contractedLayout->visible().graph : laidOut.graph();
    const auto measure = [&](const Drawing& drawing) {
        auto metrics = measureOrthogonal(graph, drawing);
        if (metrics && contractedLayout) contractedLayout->lift(*metrics);
        return metrics;
    };
    const Drawing& drawing = contractedLayout ? contractedLayout->drawing() : *laidOut.drawing;
    laidOut.metrics = measure(drawing);
    if (laidOut.pipeline.asStored) laidOut.fault = findOrthogonalFault(graph, drawing);
    if (!laidOut.metrics || !compaction) return;
    Drawing tighter = compacted(graph, drawing, *compaction, progress);
    laidOut.metricsBeforeCompaction = std::exchange(laidOut.metrics, measure(tighter));
    laidOut.drawing = std::make_shared<const Drawing>(contractedLayout ? contractedLayout->lifted(tighter)
                                                                       : std::move(tighter));
}

/// Takes the pipeline's drawing as it is.
struct AdoptDrawing {
    Subject subject;
    PipelineResult pipeline;

    LaidOutGraph run(Progress& /*progress*/) const {
        LaidOutGraph laidOut{subject.dataset, pipeline, subject.wholeTree};
        if (pipeline.visibleOnly) {
            laidOut.contractedLayout =
                std::make_shared<const ContractedLayout>(pipeline.visibleOnly, *pipeline.clusters);
            laidOut.drawing = std::make_shared<const Drawing>(laidOut.contractedLayout->lifted());
        } else {
            laidOut.drawing = {pipeline.whole, &pipeline.whole->drawing};
        }
        classify(laidOut);
        return laidOut;
    }
    bool operator==(const AdoptDrawing&) const = default;
};

struct ShowSplit {
    std::shared_ptr<const LaidOutGraph> finished;
    std::shared_ptr<const SplitTrace> trace;
    std::uint32_t step;

    LaidOutGraph run(Progress& /*progress*/) const {
        LaidOutGraph laidOut = *finished;
        laidOut.trace = trace;
        const auto shown = std::min(step, static_cast<std::uint32_t>(trace->size() - 1));
        laidOut.step = shown;
        laidOut.drawing = std::make_shared<const Drawing>(trace->drawing(shown));
        if (shown > 0) laidOut.beforeStep = trace->drawingBefore(shown);
        return laidOut;
    }
    bool operator==(const ShowSplit&) const = default;
};

struct MeasureGrid {
    std::shared_ptr<const LaidOutGraph> unmeasured;
    std::optional<Compaction> compaction;

    LaidOutGraph run(Progress& progress) const {
        LaidOutGraph laidOut = *unmeasured;
        measureGrid(laidOut, compaction, progress);
        return laidOut;
    }
    bool operator==(const MeasureGrid&) const = default;
};

PipelineOptions optionsFor(const Subject& subject, const ClusterView& clusters, const DraftWatcher* watcher) {
    PipelineOptions options;
    if (clusters.mayClose())
        options.closed = [&clusters](const ClusterTree& tree) { return clusters.closed(tree); };
    if (!watcher) return options;
    options.wantsDraft = watcher->wants;
    options.showDraft = [subject, watcher](const PipelineResult& soFar, Drawing drawing) {
        LaidOutGraph draft{.dataset = subject.dataset,
                           .pipeline = soFar,
                           .wholeTree = subject.wholeTree,
                           .drawing = std::make_shared<const Drawing>(std::move(drawing)),
                           .isDraft = true};
        classify(draft);
        watcher->show(std::make_shared<const LaidOutGraph>(std::move(draft)));
    };
    return options;
}

}  // namespace

double LaidOutGraph::amountOf(std::span<const NodeId> nodes) const {
    double sum = 0;
    for (const NodeId node : nodes) sum += amountOf(node);
    return sum;
}

bool LaidOutGraph::isElastic() const {
    return layout ? layout->kind == LayoutKind::Force
                  : kind == DrawingKind::Plain && drawing->bends.points.empty();
}

std::shared_ptr<const LaidOutGraph> layOutSubject(const Subject& subject, const SceneSettings& settings,
                                                  StageRunner& runner, const DraftWatcher* watcher) {
    const std::shared_ptr<const Dataset>& dataset = subject.dataset;
    const PipelineResult pipeline = runPipeline({dataset, &dataset->document}, requestOf(settings),
                                                optionsFor(subject, settings.clusters, watcher), runner);
    auto laidOut = runner.run(AdoptDrawing{subject, pipeline});
    if (laidOut->kind != DrawingKind::Orthogonal) return laidOut;

    const TraceSplits tracing{dataset, pipeline.choice};
    if (settings.splitStep && !laidOut->contractedLayout)
        return runner.run(ShowSplit{laidOut, runner.run(tracing), *settings.splitStep});
    // Going back to the splits then takes no time.
    runner.reuse(tracing);
    return runner.run(MeasureGrid{laidOut, settings.compaction});
}

}  // namespace orrery::engine
