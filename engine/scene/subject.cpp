#include "engine/scene/subject.hpp"

#include <algorithm>
#include <utility>

#include "engine/scene/samples.hpp"
#include "layouts3d/metrics/survey.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/registry/splits.hpp"

namespace orrery::engine {
namespace {

LayoutRequest requestOf(const Recipe& recipe) {
    LayoutRequest request = recipe.layout;
    if (const Sample* sample = findSample(recipe.source.path); sample && !request.layout)
        request.layout = sample->layout;
    return request;
}

void chooseLook(Subject& subject) {
    const Drawing& drawing = *subject.drawing;
    const LayoutInfo* layout = subject.layout = findLayout(drawing.layout.name);
    const bool mayBeFlat = !layout || layout->dimensions == 2 || layout->kind == LayoutKind::Force;
    subject.flat = mayBeFlat && !drawing.positions.empty() && isFlat(drawing);
    subject.traits = traitsOf(drawing.layout);
    if (subject.traits.coneAxis) {
        subject.look = Look::Cones;
    } else if (!drawing.steps.empty()) {
        subject.look = Look::Hyperbolic;
        const auto roots = subject.tree().roots();
        const NodeId asked = subject.pipeline.focus;
        subject.focus = asked == noNode && roots.size() == 1 ? roots.front() : asked;
    } else if (subject.flat && layout && layout->kind == LayoutKind::Tree) {
        subject.look = Look::FlatTree;
    } else if (subject.graph().edgeCount() > 0 && isMeantOrthogonal(subject.graph(), drawing)) {
        subject.look = Look::Orthogonal;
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

void measureGrid(Subject& subject, std::optional<Compaction> compaction, Progress& progress) {
    const Redrawing* redrawing = subject.redrawing.get();
    const Graph& graph = redrawing ? redrawing->visible().graph : subject.graph();
    const auto measure = [&](const Drawing& drawing) {
        auto metrics = measureOrthogonal(graph, drawing);
        if (metrics && redrawing) redrawing->lift(*metrics);
        return metrics;
    };
    const Drawing& drawing = redrawing ? redrawing->drawing() : *subject.drawing;
    subject.metrics = measure(drawing);
    if (subject.pipeline.asStored) subject.fault = findOrthogonalFault(graph, drawing);
    if (!subject.metrics || !compaction) return;
    Drawing tighter = compacted(graph, drawing, *compaction, progress);
    subject.metricsBeforeCompaction = std::exchange(subject.metrics, measure(tighter));
    subject.drawing =
        std::make_shared<const Drawing>(redrawing ? redrawing->lifted(tighter) : std::move(tighter));
}

/// Takes the pipeline's drawing as it is.
struct AdoptDrawing {
    std::shared_ptr<const Dataset> dataset;
    PipelineResult pipeline;

    Subject run(Progress& /*progress*/) const {
        Subject subject{dataset, pipeline};
        if (pipeline.visibleOnly) {
            subject.redrawing = std::make_shared<const Redrawing>(pipeline.visibleOnly, *pipeline.clusters);
            subject.drawing = std::make_shared<const Drawing>(subject.redrawing->lifted());
        } else {
            subject.drawing = {pipeline.whole, &pipeline.whole->drawing};
        }
        chooseLook(subject);
        return subject;
    }
    bool operator==(const AdoptDrawing&) const = default;
};

struct ShowSplit {
    std::shared_ptr<const Subject> finished;
    std::shared_ptr<const SplitTrace> trace;
    std::uint32_t step;

    Subject run(Progress& /*progress*/) const {
        Subject subject = *finished;
        subject.trace = trace;
        const auto shown = std::min(step, static_cast<std::uint32_t>(trace->size() - 1));
        subject.step = shown;
        subject.drawing = std::make_shared<const Drawing>(trace->drawing(shown));
        if (shown > 0) subject.beforeStep = trace->drawingBefore(shown);
        return subject;
    }
    bool operator==(const ShowSplit&) const = default;
};

struct MeasureGrid {
    std::shared_ptr<const Subject> unmeasured;
    std::optional<Compaction> compaction;

    Subject run(Progress& progress) const {
        Subject subject = *unmeasured;
        measureGrid(subject, compaction, progress);
        return subject;
    }
    bool operator==(const MeasureGrid&) const = default;
};

PipelineOptions optionsFor(const std::shared_ptr<const Dataset>& dataset, const ClusterView& clusters,
                           const DraftWatcher* watcher) {
    PipelineOptions options;
    if (clusters.mayClose())
        options.closed = [&clusters](const ClusterTree& tree) { return clusters.closed(tree); };
    if (!watcher) return options;
    options.wantsDraft = watcher->wants;
    options.showDraft = [dataset, watcher](const PipelineResult& soFar, Drawing drawing) {
        Subject draft{.dataset = dataset,
                      .pipeline = soFar,
                      .drawing = std::make_shared<const Drawing>(std::move(drawing)),
                      .isDraft = true};
        chooseLook(draft);
        watcher->show(std::make_shared<const Subject>(std::move(draft)));
    };
    return options;
}

}  // namespace

bool Subject::isElastic() const {
    return layout ? layout->kind == LayoutKind::Force : look == Look::Plain && drawing->bends.points.empty();
}

std::shared_ptr<const Subject> makeSubject(const std::shared_ptr<const Dataset>& dataset,
                                           const Recipe& recipe, StageRunner& runner,
                                           const DraftWatcher* watcher) {
    const PipelineResult pipeline = runPipeline({dataset, &dataset->document}, requestOf(recipe),
                                                optionsFor(dataset, recipe.clusters, watcher), runner);
    auto subject = runner.run(AdoptDrawing{dataset, pipeline});
    if (subject->look != Look::Orthogonal) return subject;

    const TraceSplits tracing{dataset, pipeline.choice};
    if (recipe.splitStep && !subject->redrawing)
        return runner.run(ShowSplit{subject, runner.run(tracing), *recipe.splitStep});
    // Going back to the splits then takes no time.
    runner.reuse(tracing);
    return runner.run(MeasureGrid{subject, recipe.compaction});
}

}  // namespace orrery::engine
