#include "layouts3d/pipeline/pipeline.hpp"

#include "layouts3d/pipeline/stages.hpp"

namespace orrery {
namespace {

/// While it lives, passes a layout's drafts to the options' callbacks, if there are any.
class DraftRelay final : public Spectator {
public:
    DraftRelay(const PipelineResult& soFar, const PipelineOptions& options, Progress& progress)
        : soFar_(soFar), options_(options), progress_(progress), previous_(progress.spectator()) {
        if (options.showDraft) progress.setSpectator(this);
    }
    ~DraftRelay() override { progress_.setSpectator(previous_); }
    DraftRelay(const DraftRelay&) = delete;
    DraftRelay& operator=(const DraftRelay&) = delete;

    bool wants(double share) override { return options_.wantsDraft(share); }

    void show(Drawing drawing, double /*share*/) override {
        drawing.layout = soFar_.choice;
        options_.showDraft(soFar_, std::move(drawing));
    }

private:
    const PipelineResult& soFar_;
    const PipelineOptions& options_;
    Progress& progress_;
    Spectator* previous_;
};

class PipelineRun {
public:
    PipelineRun(const stages::SharedDocument& document, const LayoutRequest& request,
                const PipelineOptions& options, StageRunner& runner)
        : document_(document), request_(request), options_(options), runner_(runner) {}

    PipelineResult run() && {
        stages::Plan plan{document_, request_};
        plan.request.clusters = {};
        result_ = *runner_.run(plan);
        result_.hierarchy = runner_.run(stages::FindHierarchy{document_, result_.root});
        result_.clusters = findClusters();
        if (result_.clusters && mayRedraw())
            result_.visibleOnly = *runner_.run(
                stages::LayOutVisible{document_, result_.clusters, options_.closed(*result_.clusters),
                                      result_.choice, result_.root, result_.focus});

        if (result_.visibleOnly) {
            // Opening all clusters again then takes no time.
            runner_.reuse(wholeLayout());
        } else {
            result_.whole = drawWhole();
            if (result_.whole->focus != noNode) result_.focus = result_.whole->focus;
        }
        return std::move(result_);
    }

private:
    bool mayRedraw() const {
        return options_.closed && !result_.asStored && redrawsWhenClosed(result_.choice);
    }
    bool clustersNeedDrawing() const { return infoOf(request_.clusters.source).needsDrawing; }

    stages::SharedClusters findClusters() {
        stages::FindClusters stage{document_, result_.hierarchy,
                                   clustersFor(result_.choice, document_->graph, request_)};
        if (!stage.request.wantsAny()) return nullptr;
        if (clustersNeedDrawing()) stage.automatic = request_.automatic;
        if (clustersNeedDrawing() && !mayRedraw()) stage.drawing = drawWhole();
        // A layout that redraws may refuse the whole graph, so its drawing is used only if it is at hand.
        if (clustersNeedDrawing() && mayRedraw() && !runner_.reuse(stage))
            stage.drawing = runner_.reuse(wholeLayout());
        return *runner_.run(stage);
    }

    /// With the clusters that have been found so far. Those that come from a drawing make it be drawn again
    /// only if the layout needs clusters.
    stages::LayOutWhole wholeLayout() const {
        const bool follows =
            clustersNeedDrawing() ? usesClusters(result_.choice) : followsClusters(result_.choice);
        return {document_, result_.hierarchy, result_.choice, result_.focus,
                follows ? result_.clusters : nullptr};
    }

    std::shared_ptr<const WholeDrawing> drawWhole() {
        if (result_.asStored) return runner_.run(stages::KeepStored{document_, result_.hierarchy});
        const DraftRelay relay(result_, options_, runner_.progress());
        return runner_.run(wholeLayout());
    }

    const stages::SharedDocument& document_;
    const LayoutRequest& request_;
    const PipelineOptions& options_;
    StageRunner& runner_;
    PipelineResult result_;
};

}  // namespace

double PipelineResult::layoutSeconds() const {
    if (visibleOnly) return visibleOnly->arrangement.layoutSeconds;
    return whole ? whole->seconds : 0;
}

PipelineResult runPipeline(const std::shared_ptr<const Document>& document, const LayoutRequest& request,
                           const PipelineOptions& options, StageRunner& runner) {
    return PipelineRun(document, request, options, runner).run();
}

PipelineResult runPipeline(const Document& document, const LayoutRequest& request,
                           const PipelineOptions& options, Progress& progress) {
    const stages::SharedDocument borrowed(stages::SharedDocument(), &document);
    StageRunner runner(progress);
    return runPipeline(borrowed, request, options, runner);
}

}  // namespace orrery
