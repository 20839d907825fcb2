#include "engine/scene/subject.hpp"

#include <algorithm>
#include <utility>

#include "engine/scene/samples.hpp"
#include "layouts3d/metrics/survey.hpp"
#include "layouts3d/registry/registry.hpp"
#include "layouts3d/registry/splits.hpp"

namespace orrery {
namespace {

LayoutRequest withoutClusters(LayoutRequest request) {
    request.clusters = {};
    return request;
}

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
        const NodeId asked = subject.arrangement->focus;
        subject.focus = asked == noNode && roots.size() == 1 ? roots.front() : asked;
    } else if (subject.flat && layout && layout->kind == LayoutKind::Tree) {
        subject.look = Look::FlatTree;
    } else if (subject.graph().edgeCount() > 0 && isMeantOrthogonal(subject.graph(), drawing)) {
        subject.look = Look::Orthogonal;
    }
}

/// While it lives, hands what a layout shows on to a watcher, as subjects.
class DraftRelay final : public Spectator {
public:
    DraftRelay(const Subject& subject, const Arrangement& start, Progress& progress,
               const DraftWatcher* watcher)
        : subject_(subject), start_(start), progress_(progress), watcher_(watcher) {
        if (watcher) progress.setSpectator(this);
    }
    ~DraftRelay() override { progress_.setSpectator(nullptr); }
    DraftRelay(const DraftRelay&) = delete;
    DraftRelay& operator=(const DraftRelay&) = delete;

    bool wants(double share) override { return watcher_->wants(share); }
    void show(Drawing drawing, double /*share*/) override {
        if (!arrangement_) arrangement_ = std::make_shared<const Arrangement>(start_);
        drawing.layout = start_.drawing.layout;
        Subject draft{.dataset = subject_.dataset,
                      .arrangement = arrangement_,
                      .clusters = subject_.clusters,
                      .drawing = std::make_shared<const Drawing>(std::move(drawing)),
                      .isDraft = true};
        chooseLook(draft);
        watcher_->show(std::make_shared<const Subject>(std::move(draft)));
    }

private:
    const Subject& subject_;
    const Arrangement& start_;
    Progress& progress_;
    const DraftWatcher* watcher_;
    std::shared_ptr<const Arrangement> arrangement_;
};

/// Does the steps of arrange() one by one, and leaves out those whose result is at hand or is not needed.
class SubjectMaker {
public:
    SubjectMaker(std::shared_ptr<const Dataset> dataset, const Recipe& recipe,
                 const std::optional<EarlierSubject>& earlier, Progress& progress,
                 const DraftWatcher* watcher)
        : subject_{.dataset = std::move(dataset)},
          document_(subject_.dataset->document),
          recipe_(recipe),
          request_(requestOf(recipe)),
          progress_(progress),
          watcher_(watcher) {
        if (!earlier || earlier->subject->dataset != subject_.dataset || earlier->subject->isDraft) return;
        const Subject& old = *earlier->subject;
        const LayoutRequest& asked = earlier->recipe.layout;
        const bool sameClusters = asked.clusters == recipe.layout.clusters;
        if (asksTheSame(asked, old) && (sameClusters || !usesClusters(old.choice()))) {
            subject_.arrangement = old.arrangement;
            subject_.trace = old.trace;
            if (sameClusters && earlier->recipe.clusters.closesLike(recipe.clusters))
                subject_.redrawing = old.redrawing;
        }
        const bool independent =
            asked.clusters.wantsAny() && asked.root == recipe.layout.root && !clustersNeedDrawing();
        if (sameClusters && (subject_.arrangement || independent)) subject_.clusters = old.clusters;
    }

    Subject make() && {
        if (!subject_.arrangement) start();
        const bool redraws = !subject_.arrangement->asStored && redrawsWhenClosed(subject_.choice());
        const bool mayRedraw = redraws && recipe_.clusters.mayClose();
        if (clustersNeedDrawing() && !subject_.clusters && !mayRedraw && !hasCoordinates()) layOutWhole();
        const bool layAgain = !subject_.clusters && clustersNeedDrawing() && usesClusters(subject_.choice());
        if (!subject_.clusters)
            subject_.clusters =
                chooseClusters(document_, request_, subject_.tree(),
                               hasCoordinates() ? &subject_.arrangement->drawing : nullptr, progress_);
        if (mayRedraw && subject_.clusters && !subject_.redrawing) redraw();
        if (!subject_.redrawing && (!hasCoordinates() || (layAgain && !subject_.arrangement->asStored)))
            layOutWhole();

        subject_.drawing = subject_.redrawing ? std::make_shared<const Drawing>(subject_.redrawing->lifted())
                                              : std::shared_ptr<const Drawing>(
                                                    subject_.arrangement, &subject_.arrangement->drawing);
        chooseLook(subject_);
        if (subject_.look == Look::Orthogonal)
            recipe_.splitStep && !subject_.redrawing ? showSplitStep(*recipe_.splitStep) : measureGrid();
        return std::move(subject_);
    }

private:
    /// Apart from clusters. It may only spell out what was left to `auto` and the defaults.
    bool asksTheSame(const LayoutRequest& asked, const Subject& old) const {
        if (withoutClusters(asked) == withoutClusters(recipe_.layout)) return true;
        return !old.arrangement->asStored && !keepsStoredDrawing(document_, request_) &&
               asked.root == request_.root && asked.focus == request_.focus &&
               chooseLayout(document_, request_) == old.choice();
    }

    bool clustersNeedDrawing() const { return infoOf(request_.clusters.source).needsDrawing; }
    bool hasCoordinates() const {
        return subject_.arrangement->drawing.positions.size() == subject_.graph().nodeCount();
    }

    void start() {
        const bool stored = keepsStoredDrawing(document_, request_);
        fresh_ =
            std::make_shared<Arrangement>(stored ? arrange(document_, withoutClusters(request_), progress_)
                                                 : startArrangement(document_, request_, progress_));
        if (!stored) fresh_->drawing.layout = chooseLayout(document_, request_);
        subject_.arrangement = fresh_;
    }

    void layOutWhole() {
        // An arrangement that an earlier subject shares must not change.
        if (!fresh_) subject_.arrangement = fresh_ = std::make_shared<Arrangement>(*subject_.arrangement);
        const DraftRelay relay(subject_, *fresh_, progress_, watcher_);
        drawArrangement(*fresh_, subject_.graph(), fresh_->drawing.layout,
                        subject_.clusters ? &subject_.clusters->asClusters() : nullptr, progress_);
    }

    void redraw() {
        subject_.redrawing =
            redrawClosed(subject_.graph(), *subject_.clusters, recipe_.clusters.closed(*subject_.clusters),
                         subject_.choice(), progress_);
    }

    void showSplitStep(std::uint32_t step) {
        if (!subject_.trace)
            subject_.trace = std::make_shared<const SplitTrace>(
                traceSplits(subject_.graph(), subject_.choice(), progress_));
        step = std::min(step, static_cast<std::uint32_t>(subject_.trace->size() - 1));
        subject_.step = step;
        subject_.drawing = std::make_shared<const Drawing>(subject_.trace->drawing(step));
        if (step > 0) subject_.beforeStep = subject_.trace->drawingBefore(step);
    }

    void measureGrid() {
        const Redrawing* redrawing = subject_.redrawing.get();
        const Graph& graph = redrawing ? redrawing->visible.graph : subject_.graph();
        const auto measure = [&](const Drawing& drawing) {
            auto metrics = measureOrthogonal(graph, drawing);
            if (metrics && redrawing) redrawing->lift(*metrics);
            return metrics;
        };
        const Drawing& drawing = redrawing ? redrawing->drawing : *subject_.drawing;
        subject_.metrics = measure(drawing);
        if (subject_.arrangement->asStored) subject_.fault = findOrthogonalFault(graph, drawing);
        if (!subject_.metrics || !recipe_.compaction) return;
        Drawing tighter = compacted(graph, drawing, *recipe_.compaction, progress_);
        subject_.metricsBeforeCompaction = std::exchange(subject_.metrics, measure(tighter));
        subject_.drawing =
            std::make_shared<const Drawing>(redrawing ? redrawing->lifted(tighter) : std::move(tighter));
    }

    Subject subject_;
    const Document& document_;
    const Recipe& recipe_;
    LayoutRequest request_;
    Progress& progress_;
    const DraftWatcher* watcher_;
    std::shared_ptr<Arrangement> fresh_;
};

}  // namespace

bool Subject::isElastic() const {
    return layout ? layout->kind == LayoutKind::Force : look == Look::Plain && drawing->bends.points.empty();
}

std::shared_ptr<const Subject> makeSubject(std::shared_ptr<const Dataset> dataset, const Recipe& recipe,
                                           const std::optional<EarlierSubject>& earlier, Progress& progress,
                                           const DraftWatcher* watcher) {
    if (earlier && earlier->subject->dataset == dataset) {
        const Recipe& old = earlier->recipe;
        const Subject& subject = *earlier->subject;
        const bool closingMatters = !subject.arrangement->asStored && redrawsWhenClosed(subject.choice());
        if (old.layout == recipe.layout && old.compaction == recipe.compaction &&
            old.splitStep == recipe.splitStep &&
            (!closingMatters || old.clusters.closesLike(recipe.clusters)))
            return earlier->subject;
    }
    return std::make_shared<const Subject>(
        SubjectMaker(std::move(dataset), recipe, earlier, progress, watcher).make());
}

}  // namespace orrery
