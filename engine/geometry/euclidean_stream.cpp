#include <algorithm>
#include <queue>

#include <glm/geometric.hpp>

#include "engine/geometry/euclidean_geometry.hpp"
#include "engine/painters/graph_painter.hpp"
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

/// Takes the cells of the detail tree in the order of their size on screen. During a morph it takes the cells
/// of both scenes.
class EuclideanStream final : public MarkStream {
public:
    EuclideanStream(const Transition& transition, DrawList& drawList)
        : transition_(transition), drawList_(drawList), painter_(transition.scene(), drawList) {
        if (const NodeId selection = transition_.scene().settings.selection; selection != noNode)
            drawList.keepInSight(transition_.node(selection).ball);
        drawHulls(transition_, drawList);
        drawLevels(transition_, drawList);
        enqueue(transition_.scene(), 0);
        if (!transition_.earlier()) return;
        enqueue(*transition_.earlier(), 0);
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
    struct Entry {
        double pixels;
        std::uint32_t cell;
        const Scene* scene;

        bool operator<(const Entry& other) const {
            return pixels != other.pixels ? pixels < other.pixels : cell > other.cell;
        }
    };

    Similarity carryOf(const Scene& scene) const {
        return &scene == transition_.earlier() ? transition_.carry() : Similarity();
    }

    Ball inView(const Scene& scene, const DetailTree::Box& box) const {
        const Similarity carry = carryOf(scene);
        const Projection& projection = drawList_.projection();
        return {projection.toView(carry((box.low + box.high) / 2.0)),
                projection.toViewLength(carry.scale * glm::distance(box.low, box.high) / 2)};
    }

    void enqueue(const Scene& scene, std::uint32_t number) {
        const auto cells = scene.visible->detail.cells();
        if (cells.empty()) return;
        const Ball nodes = inView(scene, cells[number].nodes);
        const double half =
            drawList_.projection().toViewLength(carryOf(scene).scale * cells[number].span / 2);
        double pixels = half * drawList_.projection().focal() /
                        std::max(glm::length(nodes.centre) - nodes.radius / 2, half / 2);
        if (!drawList_.projection().sees(nodes.centre, nodes.radius)) {
            // Its edges may cross the picture still, and in a morph its nodes may too. Curves bulge a little.
            const Ball reach = inView(scene, cells[number].reach);
            if (!transition_.earlier() && !drawList_.projection().sees(reach.centre, 1.2 * reach.radius))
                return;
            pixels /= 4;
        }
        queue_.push({pixels, number, &scene});
    }

    /// How many nodes each drawn one in the cell stands for, if cells below `cutoffSize` pixels are left out.
    static double crowdOf(const Entry& entry, double cutoffSize) {
        if (cutoffSize == 0) return 1;
        const DetailTree::Cell& cell = entry.scene->visible->detail.cells()[entry.cell];
        const double cellsDrawn = 2 * entry.pixels * entry.pixels / (cutoffSize * cutoffSize);
        return std::max(1.0, cell.regionCount / (std::max(cellsDrawn, 1.0) * cell.nodeCount));
    }

    /// Draws the next cell's nodes and returns its edges.
    std::span<const EdgeId> drawNodes(double presence, double crowd) {
        const Entry entry = queue_.top();
        queue_.pop();
        const DetailTree& detail = entry.scene->visible->detail;
        for (const std::uint32_t half :
             {detail.cells()[entry.cell].lowerHalf, detail.cells()[entry.cell].upperHalf})
            if (half != 0) enqueue(*entry.scene, half);

        for (const NodeId node : detail.nodesOf(entry.cell)) {
            if (!isFirstVisit(nodeSeen_, indexOf(node))) continue;
            PlacedNode placed = transition_.node(node);
            placed.presence *= presence;
            if (const auto box = transition_.box(node)) {
                painter_.box(node, *box);
            } else {
                painter_.node(node, placed, crowd);
            }
            if (const auto cone = transition_.cone(node)) painter_.cone(node, placed, *cone);
            drawList_.charge(visitCost);
        }
        return detail.edgesOf(entry.cell);
    }

    static bool isFirstVisit(std::vector<bool>& seen, std::uint32_t index) {
        if (seen.empty()) return true;
        const bool first = !seen[index];
        seen[index] = true;
        return first;
    }

    void drawEdgeOnce(EdgeId edge, double presence) {
        const Highlight& highlight = transition_.scene().highlight;
        const bool lit = highlight.lights(edge);
        const bool comesLast = lit && highlight.path.size() <= mostLitEdges;
        if (!comesLast && isFirstVisit(edgeSeen_, indexOf(edge))) drawEdge(edge, presence, lit);
    }

    void drawEdge(EdgeId edge, double presence, bool lit) {
        const Scene& scene = transition_.scene();
        const auto [source, target] = scene.graph().edges[edge];
        // A cross-link into a folded subtree ends at the fold, and any edge into a closed cluster at its
        // ball.
        const bool redirect = scene.visible->contraction || (scene.tree().parentEdge[source] != edge &&
                                                             scene.tree().parentEdge[target] != edge);
        const auto endAt = [&](NodeId node) {
            const NodeId shown = redirect ? scene.visible->shownAs(node) : node;
            return transition_.node(shown == noNode ? node : shown);
        };
        const PlacedNode from = endAt(source);
        const PlacedNode to = endAt(target);
        transition_.route(edge, route_);
        const double count = transition_.countOf(edge);
        painter_.edge({edge, route_, from.ball.radius, to.ball.radius,
                       presence * std::min(from.presence, to.presence) * std::min(count, 1.0), count},
                      lit);
        drawList_.charge(2 * visitCost);
    }

    void finish() {
        const Highlight& highlight = transition_.scene().highlight;
        for (const EdgeId edge : highlight.links) drawEdge(edge, 1, true);
        // A path is drawn whatever the level of detail, unless it is too long for that.
        if (highlight.path.size() <= mostLitEdges)
            for (const EdgeId edge : highlight.path) drawEdge(edge, 1, true);
        drawGuides(transition_, drawList_);
    }

    const Transition& transition_;
    DrawList& drawList_;
    GraphPainter painter_;
    std::priority_queue<Entry> queue_;
    std::span<const EdgeId> edgesLeft_;
    std::vector<bool> nodeSeen_;
    std::vector<bool> edgeSeen_;
    std::vector<glm::dvec3> route_;
};

}  // namespace

std::unique_ptr<MarkStream> EuclideanGeometry::traverse(const Transition& transition,
                                                        const Camera& /*camera*/, DrawList& drawList) const {
    return std::make_unique<EuclideanStream>(transition, drawList);
}

}  // namespace orrery::engine
