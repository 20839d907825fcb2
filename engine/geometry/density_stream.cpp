#include "engine/geometry/density_stream.hpp"

#include <algorithm>
#include <deque>
#include <numeric>
#include <optional>
#include <ranges>

#include "engine/geometry/batch_source.hpp"
#include "engine/geometry/cell_selection.hpp"
#include "engine/geometry/density_layers.hpp"
#include "engine/geometry/single_marks.hpp"
#include "engine/painters/cutaway.hpp"
#include "engine/painters/ground_painter.hpp"
#include "engine/painters/guides.hpp"
#include "engine/painters/hull_painter.hpp"
#include "engine/painters/level_painter.hpp"

namespace orrery::engine {
namespace {

constexpr std::uint32_t denseMarks = 4000;
/// In a grid with no longer side, pipes are wide enough to be told apart.
constexpr double longestSparseGrid = 150;
constexpr double costOfACell = 0.35;

class DensityStream final : public MarkStream {
public:
    DensityStream(const Transition& transition, DrawList& drawList)
        : transition_(transition),
          scene_(transition.scene()),
          drawList_(drawList),
          costs_(drawList.batches->costs()) {
        drawList.batches->trim();
        drawList.cutAbove(cutawayOf(scene_, drawList.projection()));
        const auto recession = static_cast<float>(transition.recession());
        const auto share = static_cast<float>(transition.focusShare());
        // Layers that cross-fade over one another must each be denser than their share, or both would be dim.
        const auto denser = [](float part) { return part * (2 - part); };
        addLayer(recession > 0 ? Emphasis::Receded : Emphasis::Plain,
                 std::lerp(1.0F, recededOpacity, recession));
        addSource(BatchSource::Content::Whole, scene_);
        if (transition.earlier() && !scene_.visible->standIn.empty())
            addSource(BatchSource::Content::Leaving, scene_);
        if (transition.fadingFocus()) addFocus(*transition.fadingFocus(), denser(1 - share));
        addFocus(scene_, denser(share));
    }

    bool drawMore(double budget) override {
        if (!isPlanned_) {
            plan(std::numeric_limits<double>::infinity());
            addGround(1);
        }
        if (!makeBatches(budget)) return false;
        fillLayers();
        draw({});
        return true;
    }

    bool drawApproximation(double budget, double& /*cutoffSize*/) override {
        DensityBudget shares(budget, layers_.size(), drawList_);
        if (scene_.visible->regions) shares.allowForGround(drawList_);
        const bool hasAllCells =
            plan(0.55 * (shares.usable - shares.forGround)) && shares.groundCoarseness == 1;
        addGround(shares.groundCoarseness);
        makeBatches(std::numeric_limits<double>::infinity());
        fillLayers();
        const bool hasAllMarks = draw(shares.limitsFor(drawList_));
        drawList_.charge(shares.fixed);
        return hasAllCells && hasAllMarks;
    }

private:
    struct Source {
        BatchSource batches;
        BatchSource::Content content;
        std::size_t layer;
        std::vector<std::uint32_t> numbers;  ///< Of the batches that the frame needs.
        std::size_t made = 0;
    };

    void addLayer(Emphasis emphasis, float opacity) {
        layers_.push_back(emptyLayer(emphasis, opacity, drawList_));
    }

    void addSource(BatchSource::Content content, const Scene& lighting) {
        sources_.push_back(
            {BatchSource(content, lighting, transition_, drawList_), content, layers_.size() - 1});
    }

    void addFocus(const Scene& lighting, float opacity) {
        if (!lighting.highlight.identity || opacity == 0) return;
        addLayer(lighting.highlight.inFocus ? Emphasis::InFocus : Emphasis::Plain, opacity);
        addSource(BatchSource::Content::Lit, lighting);
        if (lighting.highlight.inFocus && lighting.highlight.hasFamily)
            addSource(BatchSource::Content::Family, lighting);
    }

    bool covers(const Source& source, const CellQueue::Entry& entry) const {
        return source.content != BatchSource::Content::Lit &&
               (source.content == BatchSource::Content::Leaving) == (entry.scene != &scene_);
    }

    /// Judged by the cell's last node, which is its most ordinary one.
    double costOfSplats(const CellQueue::Entry& entry, const GraphStyle& style) const {
        const std::span<const NodeId> nodes = entry.detail().nodesOf(entry.cell);
        const double span = entry.detail().cells()[entry.cell].span;
        const double radius = 2 * entry.pixels * entry.scene->visible->drawing->radii[nodes.back()] / span;
        const double scale = drawList_.scale();
        const double shown = std::min(std::hypot(radius, style.leastRadius() * scale), recededRadius * scale);
        return costs_.splat * static_cast<double>(nodes.size()) *
               std::max(0.4 * (shown + 1) * (shown + 1), 1.0);
    }

    /// Chooses the cells. Returns false if `mostCost` left out any that the full picture has.
    bool plan(double mostCost) {
        CellQueue queue(transition_, drawList_.projection());
        queue.start(scene_);
        for (const Source& source : sources_)
            if (source.content == BatchSource::Content::Leaving) queue.start(*transition_.earlier());
        // In a tree, a cell that small is as good as its parent's sample, or on a map as the ground. A
        // network's edges reach farther.
        const bool isLargeTree = scene_.laidOut->isTree() && scene_.visible->shownCount > 100'000;
        const double finestInTree = (scene_.visible->regions ? 6.5 : 1.5) * drawList_.scale();
        const double finest = isLargeTree && !transition_.earlier() ? finestInTree : 0;
        // What is made for one frame alone must not hold up a film.
        const bool isKept = !transition_.earlier() && !drawList_.projection().hasFisheye();
        const std::size_t mostMarks = BatchCache::mostMarks / (isKept ? 2 : 6);
        const GraphStyle style(transition_);
        double cost = 0;
        std::size_t marks = 0;
        cells_ = selectCells(std::move(queue), [&](const CellQueue::Entry& entry) {
            if (entry.cell != 0 && (entry.pixels < finest || marks > mostMarks || cost > mostCost)) {
                cutoff_ = entry.pixels;
                return false;
            }
            const std::size_t nodes = entry.detail().nodesOf(entry.cell).size();
            marks += nodes + entry.detail().edgesOf(entry.cell).size();
            const double toSum = entry.showsNodes ? costOfSplats(entry, style) : 0;
            const bool isFamily = scene_.highlight.hasFamily && scene_.highlight.inFocus &&
                                  scene_.highlight.keeps(entry.detail().nodesOf(entry.cell).back());
            const double own = costOfACell + toSum * (isFamily ? 2 : 1);
            costOfCells_ += own;
            cost += own;
            for (const Source& source : sources_)
                if (covers(source, entry)) cost += source.batches.costToMake(entry.cell);
            return true;
        });
        listBatches();
        isPlanned_ = true;
        return cost <= mostCost;
    }

    /// In a morph the ground may be the earlier scene's.
    void addGround(double coarseness) {
        std::optional<UnsampledNodes> unsampled;
        if (scene_.visible->regions) unsampled.emplace(transition_, cutoff_, drawList_);
        drawGround(transition_, drawList_, coarseness * finestRegion, unsampled ? &*unsampled : nullptr);
        chargeGround(drawList_);
        if (unsampled) leaveToGround(*unsampled);
    }

    void leaveToGround(const UnsampledNodes& unsampled) {
        for (SelectedCell& cell : cells_) {
            cell.nodeWeight = unsampled.nodeWeight(cell.nodeWeight);
            cell.edgeWeight = unsampled.edgeWeight(cell.edgeWeight);
            // The nodes of a small cell cover its edges.
            cell.edgeWeight *=
                static_cast<float>(glm::smoothstep(7.0, 12.0, cell.entry.pixels / drawList_.scale()));
            cell.keptIfReceded = unsampled.keptIfReceded(cell.entry.pixels);
        }
    }

    void listBatches() {
        for (Source& source : sources_) {
            for (const SelectedCell& cell : cells_)
                if (covers(source, cell.entry)) source.numbers.push_back(cell.entry.cell);
            if (source.content != BatchSource::Content::Lit) continue;
            source.numbers.resize(source.batches.count());
            std::iota(source.numbers.begin(), source.numbers.end(), 0);
        }
    }

    /// Goes on until the draw list's cost reaches `budget`. Returns true once all are at hand.
    bool makeBatches(double budget) {
        for (Source& source : sources_) {
            const std::size_t first = source.made;
            while (source.made < source.numbers.size() && drawList_.cost() < budget)
                drawList_.charge(source.batches.costToMake(source.numbers[source.made++]));
            source.batches.make(std::span(source.numbers).subspan(first, source.made - first));
            if (source.made < source.numbers.size()) return false;
        }
        return true;
    }

    void addRun(DensityLayer& layer, SplatRun run) {
        // Short edges lie mostly beneath their nodes, and in a tree they are nearly all.
        const double nearest = std::max(run.origin.z - run.extent, nearPlane);
        const double longest = run.batch->longestSegment * run.extent * drawList_.projection().focal() /
                               (nearest * drawList_.scale());
        if (longest < 1.2) run.segmentCount = 0;
        if (scene_.laidOut->isTree())
            run.sparseness = static_cast<float>(std::clamp(64 / longest, 1.0, 32.0));
        if (run.splatCount + run.segmentCount > 0 && run.splatWeight > 0)
            layer.runs.push_back(std::move(run));
    }

    void fillLayers() {
        drawList_.charge(costOfCells_);
        for (const Source& source : sources_) {
            DensityLayer& layer = layers_[source.layer];
            if (source.content == BatchSource::Content::Lit)
                for (const std::uint32_t number : source.numbers) addRun(layer, source.batches.runOf(number));
            for (const SelectedCell& cell : cells_) {
                const float kept = layer.emphasis == Emphasis::Receded ? cell.keptIfReceded : 1;
                if (!covers(source, cell.entry) || kept == 0) continue;
                SplatRun run = source.batches.runOf(cell.entry.cell);
                run.splatWeight = kept * cell.nodeWeight;
                run.segmentWeight = kept * cell.edgeWeight;
                if (!cell.entry.showsNodes) run.splatCount = 0;
                if (run.segmentWeight == 0) run.segmentCount = 0;
                addRun(layer, std::move(run));
            }
        }
    }

    /// Only the layer that shows most has marks drawn singly, and a receded one has none.
    void drawSingles(DensityLayer& layer, double budget) {
        const float fading = layer.emphasis == Emphasis::Receded
                                 ? static_cast<float>(1 - transition_.recession())
                                 : layer.opacity;
        const float least = std::exchange(layer.singleFrom, std::numeric_limits<float>::max() / 8);
        layer.mostRadius = recededRadius * static_cast<float>(drawList_.scale());
        if (fading < 0.5F) return;
        // As the layer fades, its single marks pass into the sum, the smallest first.
        layer.singleFrom = least / std::max(2 * fading - 1, 0.01F);
        drawLargestSingly(layer, budget, transition_, drawList_);
        layer.mostRadius = std::lerp(layer.mostRadius, layer.singleFrom, (2 * fading - 1) * (2 * fading - 1));
    }

    /// Returns false if the limits are below those of the full picture.
    bool draw(const DensityLimits& limits) {
        drawHulls(transition_, drawList_);
        drawLevels(transition_, drawList_);
        drawGuides(transition_, drawList_);
        drawCutawayOutline(scene_, drawList_);
        Ground ground = std::move(drawList_.density.ground);
        Density& density = drawList_.density = densityOf(std::move(layers_), scene_, drawList_);
        density.ground = std::move(ground);
        const double share = 1.0 / static_cast<double>(density.layers.size());
        // The last layer comes first, so that a node in focus is found as such.
        for (DensityLayer& layer : std::views::reverse(density.layers)) {
            sampleSegments(layer, share * limits.segments, drawList_);
            drawSingles(layer, limits.singleCost);
            rememberSummedNodes(layer, rememberedNodes / density.layers.size(), drawList_);
        }
        std::erase_if(drawList_.projectedNodes, [&](const ProjectedNode& projected) {
            return projected.emphasis == Emphasis::Receded && scene_.highlight.inFocus &&
                   scene_.highlight.keeps(projected.node);
        });
        return shareEdgePixels(limits, drawList_);
    }

    const Transition& transition_;
    const Scene& scene_;
    DrawList& drawList_;
    SumCosts costs_;
    std::vector<DensityLayer> layers_;
    std::deque<Source> sources_;
    std::vector<SelectedCell> cells_;
    double costOfCells_ = 0;  ///< To sum their nodes, once their batches are made.
    double cutoff_ = 0;       ///< The size of the largest cell that is left out, in pixels.
    bool isPlanned_ = false;
};

/// A map always counts as dense, because its ground is a part of the Density.
bool hasManyMarks(const Scene& scene) {
    if (scene.visible->regions) return true;
    if (scene.visible->shownCount + scene.visible->shownEdges <= denseMarks) return false;
    if (scene.laidOut->kind != DrawingKind::Orthogonal) return true;
    const std::optional<DetailTree::Box> grid = scene.gridBounds();
    return grid && glm::any(glm::greaterThan(grid->high - grid->low, glm::dvec3(longestSparseGrid)));
}

}  // namespace

bool isDense(const Transition& transition) {
    return hasManyMarks(transition.scene()) || (transition.earlier() && hasManyMarks(*transition.earlier()));
}

std::unique_ptr<MarkStream> makeDensityStream(const Transition& transition, DrawList& drawList) {
    return std::make_unique<DensityStream>(transition, drawList);
}

}  // namespace orrery::engine
