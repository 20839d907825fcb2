#include <algorithm>

#include "engine/geometry/cell_queue.hpp"
#include "engine/geometry/density_layers.hpp"
#include "engine/geometry/density_stream.hpp"
#include "engine/geometry/euclidean_geometry.hpp"
#include "engine/geometry/phylogram_stream.hpp"
#include "engine/painters/cutaway.hpp"
#include "engine/painters/graph_painter.hpp"
#include "engine/painters/ground_painter.hpp"
#include "engine/painters/guides.hpp"
#include "engine/painters/hull_painter.hpp"
#include "engine/painters/level_painter.hpp"

namespace orrery::engine {
namespace {

/// Microseconds to look up one node or edge in a graph too large for the cache.
constexpr double visitCost = 0.18;
/// In an approximation, one dense cell must not use up the budget.
constexpr std::size_t mostEdgesACell = 8 * DetailTree::nodesACell;
constexpr std::size_t mostLitEdges = 4000;

/// Draws every mark singly, cell by cell in the order of their size on screen. During a morph it takes the
/// cells of both scenes.
class EuclideanStream final : public MarkStream {
public:
    EuclideanStream(const Transition& transition, DrawList& drawList)
        : transition_(transition),
          drawList_(drawList),
          painter_(transition, drawList),
          queue_(transition, drawList.projection()) {
        drawList.cutAbove(cutawayOf(transition_.scene(), drawList.projection()));
        drawGround(transition_, drawList, 2 * finestRegion);
        chargeGround(drawList);
        drawHulls(transition_, drawList);
        drawLevels(transition_, drawList);
        for (const NodeId node : transition_.scene().highlight.ends) painter_.nodeOrBox(node);
        queue_.start(transition_.scene());
        if (!transition_.earlier()) return;
        queue_.start(*transition_.earlier());
        nodeSeen_.resize(transition_.scene().graph().nodeCount());
        edgeSeen_.resize(transition_.scene().graph().edgeCount());
    }

    bool drawMore(double budget) override {
        while (drawList_.cost() < budget) {
            if (edgesLeft_.empty() && queue_.empty()) {
                finish();
                return true;
            }
            if (edgesLeft_.empty()) edgesLeft_ = drawNodes(1, 1);
            const std::size_t batch = std::min(edgesLeft_.size(), mostEdgesACell);
            for (const EdgeId edge : edgesLeft_.first(batch)) drawEdgeOnce(edge, 1);
            edgesLeft_ = edgesLeft_.subspan(batch);
        }
        return false;
    }

    bool drawApproximation(double budget, double& cutoffSize) override {
        bool whole = true;
        while (!queue_.empty() && drawList_.cost() < budget) {
            const double presence = fadeNearEnd(drawList_.cost(), budget);
            const double crowd = crowdOf(queue_.top(), cutoffSize);
            const std::span<const EdgeId> edges = drawNodes(presence, crowd);
            const std::size_t stride = edges.size() / mostEdgesACell + 1;
            for (std::size_t at = 0; at < edges.size(); at += stride) drawEdgeOnce(edges[at], presence);
            whole = whole && presence == 1 && crowd == 1 && stride == 1;
        }
        cutoffSize = queue_.empty() ? 0 : queue_.top().pixels;
        finish();
        return whole && queue_.empty();
    }

private:
    /// How many nodes each drawn one in the cell stands for, if cells below `cutoffSize` pixels are left out.
    static double crowdOf(const CellQueue::Entry& entry, double cutoffSize) {
        if (cutoffSize == 0) return 1;
        const DetailTree::Cell& cell = entry.detail().cells()[entry.cell];
        const double cellsDrawn = 2 * entry.pixels * entry.pixels / (cutoffSize * cutoffSize);
        return std::max(1.0, cell.regionCount / (std::max(cellsDrawn, 1.0) * cell.nodeCount));
    }

    /// Draws the next cell's nodes and returns its edges.
    std::span<const EdgeId> drawNodes(double presence, double crowd) {
        const CellQueue::Entry entry = queue_.take();
        for (const NodeId node : entry.detail().nodesOf(entry.cell)) {
            if (!isFirstVisit(nodeSeen_, indexOf(node))) continue;
            if (!std::ranges::binary_search(transition_.scene().highlight.ends, node))
                painter_.nodeOrBox(node, presence, crowd);
            painter_.cone(node, presence);
            drawList_.charge(visitCost);
        }
        return entry.detail().edgesOf(entry.cell);
    }

    static bool isFirstVisit(std::vector<bool>& seen, std::uint32_t index) {
        if (seen.empty()) return true;
        const bool first = !seen[index];
        seen[index] = true;
        return first;
    }

    void drawEdgeOnce(EdgeId edge, double presence) {
        const Highlight& highlight = transition_.scene().highlight;
        const bool comesLast = highlight.lights(edge) && highlight.path.size() <= mostLitEdges;
        if (!comesLast && isFirstVisit(edgeSeen_, indexOf(edge))) drawEdge(edge, presence);
    }

    void drawEdge(EdgeId edge, double presence) {
        PlacedEdge placed = placeEdge(transition_, edge, route_);
        placed.presence *= presence;
        painter_.edge(placed);
        drawList_.charge(2 * visitCost);
    }

    /// What is lit is drawn whatever the level of detail, unless it is a path too long for that.
    void finish() {
        const Highlight& highlight = transition_.scene().highlight;
        for (const EdgeId edge : highlight.links) drawEdge(edge, 1);
        if (highlight.path.size() <= mostLitEdges)
            for (const EdgeId edge : highlight.path) drawEdge(edge, 1);
        drawGuides(transition_, drawList_);
        drawCutawayOutline(transition_.scene(), drawList_);
    }

    const Transition& transition_;
    DrawList& drawList_;
    GraphPainter painter_;
    CellQueue queue_;
    std::span<const EdgeId> edgesLeft_;
    std::vector<bool> nodeSeen_;
    std::vector<bool> edgeSeen_;
    std::vector<glm::dvec3> route_;
};

}  // namespace

std::unique_ptr<MarkStream> EuclideanGeometry::traverse(const Transition& transition,
                                                        const Camera& /*camera*/, DrawList& drawList) const {
    if (const PhylogramIndex* index = phylogramIn(transition, drawList.projection()))
        return makePhylogramStream(transition, *index, drawList);
    if (drawList.batches && isDense(transition)) return makeDensityStream(transition, drawList);
    return std::make_unique<EuclideanStream>(transition, drawList);
}

}  // namespace orrery::engine
