#include <algorithm>
#include <queue>

#include <glm/geometric.hpp>

#include "engine/render/guides.hpp"
#include "engine/render/hull_painter.hpp"
#include "engine/render/illustrator.hpp"
#include "engine/render/level_painter.hpp"
#include "engine/render/mark_stream.hpp"

namespace orrery::engine {
namespace {

/// Microseconds to look up one node or edge in a graph too large for the cache.
constexpr double visitCost = 0.18;
/// In a likeness, one dense cell must not use up the budget.
constexpr std::size_t mostEdgesACell = 8 * DetailTree::nodesACell;
constexpr std::size_t mostLitEdges = 4000;

/// Takes the cells of the detail tree in the order of their size on screen. During a morph it takes the cells
/// of both scenes.
class EuclideanStream final : public MarkStream {
public:
    EuclideanStream(const Shot& shot, Sketch& sketch)
        : figure_(shot.figure), sketch_(sketch), illustrator_(shot.figure.scene(), sketch) {
        if (const NodeId selection = figure_.scene().recipe.selection; selection != noNode)
            sketch.keepInSight(figure_.node(selection).ball);
        drawHulls(figure_, sketch);
        drawLevels(figure_, sketch);
        enqueue(figure_.scene(), 0);
        if (!figure_.earlier()) return;
        enqueue(*figure_.earlier(), 0);
        nodeSeen_.resize(figure_.scene().graph().nodeCount());
        edgeSeen_.resize(figure_.scene().graph().edgeCount());
    }

    bool drawMore(double budget) override {
        while (sketch_.cost() < budget) {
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

    bool drawLikeness(double budget, double& grain) override {
        bool whole = true;
        while (!queue_.empty() && sketch_.cost() < budget) {
            const double presence = fadeNearEnd(sketch_.cost(), budget);
            const double crowd = crowdOf(queue_.top(), grain);
            const std::span<const EdgeId> edges = drawNodes(presence, crowd);
            const std::size_t stride = edges.size() / mostEdgesACell + 1;
            for (std::size_t at = 0; at < edges.size(); at += stride) drawEdgeOnce(edges[at], presence);
            whole = whole && presence == 1 && crowd == 1 && stride == 1;
        }
        grain = queue_.empty() ? 0 : queue_.top().pixels;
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
        return &scene == figure_.earlier() ? figure_.carry() : Similarity();
    }

    Ball inView(const Scene& scene, const DetailTree::Box& box) const {
        const Similarity carry = carryOf(scene);
        const Lens& lens = sketch_.lens();
        return {lens.toView(carry((box.low + box.high) / 2.0)),
                lens.toViewLength(carry.scale * glm::distance(box.low, box.high) / 2)};
    }

    void enqueue(const Scene& scene, std::uint32_t number) {
        const auto cells = scene.pose->detail.cells();
        if (cells.empty()) return;
        const Ball nodes = inView(scene, cells[number].nodes);
        const double half = sketch_.lens().toViewLength(carryOf(scene).scale * cells[number].span / 2);
        double pixels =
            half * sketch_.lens().focal() / std::max(glm::length(nodes.centre) - nodes.radius / 2, half / 2);
        if (!sketch_.lens().sees(nodes.centre, nodes.radius)) {
            // Its edges may cross the picture still, and in a morph its nodes may too. Curves bulge a little.
            const Ball reach = inView(scene, cells[number].reach);
            if (!figure_.earlier() && !sketch_.lens().sees(reach.centre, 1.2 * reach.radius)) return;
            pixels /= 4;
        }
        queue_.push({pixels, number, &scene});
    }

    /// How many nodes each drawn one in the cell stands for, if cells below `grain` pixels are left out.
    static double crowdOf(const Entry& entry, double grain) {
        if (grain == 0) return 1;
        const DetailTree::Cell& cell = entry.scene->pose->detail.cells()[entry.cell];
        const double cellsDrawn = 2 * entry.pixels * entry.pixels / (grain * grain);
        return std::max(1.0, cell.regionCount / (std::max(cellsDrawn, 1.0) * cell.nodeCount));
    }

    /// Draws the next cell's nodes and returns its edges.
    std::span<const EdgeId> drawNodes(double presence, double crowd) {
        const Entry entry = queue_.top();
        queue_.pop();
        const DetailTree& detail = entry.scene->pose->detail;
        for (const std::uint32_t half :
             {detail.cells()[entry.cell].lowerHalf, detail.cells()[entry.cell].upperHalf})
            if (half != 0) enqueue(*entry.scene, half);

        for (const NodeId node : detail.nodesOf(entry.cell)) {
            if (!isFirstVisit(nodeSeen_, indexOf(node))) continue;
            PlacedNode placed = figure_.node(node);
            placed.presence *= presence;
            if (const auto box = figure_.box(node)) {
                illustrator_.box(node, *box);
            } else {
                illustrator_.node(node, placed, crowd);
            }
            if (const auto cone = figure_.cone(node)) illustrator_.cone(node, placed, *cone);
            sketch_.charge(visitCost);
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
        const Highlight& highlight = figure_.scene().highlight;
        const bool lit = highlight.lights(edge);
        const bool comesLast = lit && highlight.path.size() <= mostLitEdges;
        if (!comesLast && isFirstVisit(edgeSeen_, indexOf(edge))) drawEdge(edge, presence, lit);
    }

    void drawEdge(EdgeId edge, double presence, bool lit) {
        const Scene& scene = figure_.scene();
        const auto [source, target] = scene.graph().edges[edge];
        // A cross-link into a folded subtree ends at the fold, and any edge into a closed cluster at its
        // ball.
        const bool redirect = scene.pose->contraction || (scene.tree().parentEdge[source] != edge &&
                                                          scene.tree().parentEdge[target] != edge);
        const auto endAt = [&](NodeId node) {
            const NodeId shown = redirect ? scene.pose->shownAs(node) : node;
            return figure_.node(shown == noNode ? node : shown);
        };
        const PlacedNode from = endAt(source);
        const PlacedNode to = endAt(target);
        figure_.route(edge, route_);
        const double count = figure_.countOf(edge);
        illustrator_.edge({edge, route_, from.ball.radius, to.ball.radius,
                           presence * std::min(from.presence, to.presence) * std::min(count, 1.0), count},
                          lit);
        sketch_.charge(2 * visitCost);
    }

    void finish() {
        const Highlight& highlight = figure_.scene().highlight;
        for (const EdgeId edge : highlight.links) drawEdge(edge, 1, true);
        // A path is drawn whatever the level of detail, unless it is too long for that.
        if (highlight.path.size() <= mostLitEdges)
            for (const EdgeId edge : highlight.path) drawEdge(edge, 1, true);
        drawGuides(figure_, sketch_);
    }

    const Figure& figure_;
    Sketch& sketch_;
    Illustrator illustrator_;
    std::priority_queue<Entry> queue_;
    std::span<const EdgeId> edgesLeft_;
    std::vector<bool> nodeSeen_;
    std::vector<bool> edgeSeen_;
    std::vector<glm::dvec3> route_;
};

}  // namespace

std::unique_ptr<MarkStream> euclideanStream(const Shot& shot, Sketch& sketch) {
    return std::make_unique<EuclideanStream>(shot, sketch);
}

}  // namespace orrery::engine
