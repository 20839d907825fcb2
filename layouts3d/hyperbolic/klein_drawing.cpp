#include <algorithm>
#include <atomic>
#include <limits>
#include <vector>

#include <glm/geometric.hpp>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/prefetch.hpp"
#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/hyperbolic/h3.hpp"

namespace orrery {
namespace {

/// A frame with its matrix divided by its w. Klein coordinates ignore that factor, which would overflow.
struct FarFrame {
    Isometry scaled{1};
    double inverseW = 1;

    FarFrame then(const Isometry& step) const {
        const Isometry product = scaled * step;
        return {product * (1 / product[3].w), inverseW / product[3].w};
    }
};

/// Composes frames outward from the focus. A node's place depends only on the way to it, and so not on the
/// order of the work.
class KleinProjector {
public:
    KleinProjector(const Hierarchy& tree, Drawing& drawing, Progress& progress)
        : tree_(tree), drawing_(drawing), progress_(progress) {}

    /// With noNode the hemisphere that holds the roots is at the centre.
    void run(NodeId focus) {
        constexpr std::size_t enoughTasks = 2048;
        std::vector<Siblings> tasks = climbFrom(focus);
        for (std::vector<Siblings> level; !tasks.empty() && tasks.size() < enoughTasks; level.clear()) {
            std::swap(level, tasks);
            placeAll(level, tasks);
        }
        const auto work = [&](std::uint32_t from, std::uint32_t to) {
            placeSubtrees(std::span(tasks).subspan(from, to - from));
        };
        parallelChunks(0, static_cast<std::uint32_t>(tasks.size()), work, 16);
    }

private:
    /// The ranks from `first` up to `end`, and the frame of their parent.
    struct Siblings {
        std::uint32_t first;
        std::uint32_t end;
        FarFrame frame;
    };

    /// Places the node and its ancestors, and returns their other children.
    std::vector<Siblings> climbFrom(NodeId node) {
        std::vector<Siblings> others;
        const auto add = [&](const Siblings& some) {
            if (some.first < some.end) others.push_back(some);
        };
        Siblings family = childrenOf(node, {});
        add(family);
        for (; node != noNode; node = tree_.parent[node]) {
            place(node, family.frame);
            family =
                childrenOf(tree_.parent[node], family.frame.then(inverted(intoParent(drawing_.steps[node]))));
            add({family.first, tree_.rank[node], family.frame});
            add({tree_.rank[node] + 1, family.end, family.frame});
            countPlaced(1);
        }
        return others;
    }

    Siblings childrenOf(NodeId node, const FarFrame& frame) const {
        if (node == noNode) return {0, tree_.childStarts.front(), frame};
        return {tree_.childStarts[tree_.rank[node]], tree_.childStarts[tree_.rank[node] + 1], frame};
    }

    /// Depth first, which keeps few frames, but several families at a time, whose memory is fetched together.
    void placeSubtrees(std::span<const Siblings> tops) {
        constexpr std::ptrdiff_t familiesABatch = 64;
        std::vector<Siblings> stack(tops.begin(), tops.end());
        for (std::vector<Siblings> batch; !stack.empty(); placeAll(batch, stack)) {
            const auto first = stack.end() - std::min(std::ssize(stack), familiesABatch);
            batch.assign(first, stack.end());
            stack.erase(first, stack.end());
        }
    }

    /// Adds the children of these nodes to `below`.
    void placeAll(std::span<const Siblings> families, std::vector<Siblings>& below) {
        constexpr std::uint32_t lookAhead = 8;
        for (const auto& [first, end, frame] : families)
            for (std::uint32_t rank = first; rank < std::min(end, first + lookAhead); ++rank)
                prefetchNode(rank);
        std::size_t count = 0;
        for (const auto& [first, end, frame] : families) {
            for (std::uint32_t rank = first; rank < end; ++rank) {
                if (rank + lookAhead < end) prefetchNode(rank + lookAhead);
                const NodeId node = tree_.order[rank];
                const FarFrame own = frame.then(intoParent(drawing_.steps[node]));
                place(node, own);
                if (tree_.childStarts[rank] == tree_.childStarts[rank + 1]) continue;
                below.push_back({tree_.childStarts[rank], tree_.childStarts[rank + 1], own});
                prefetch(&tree_.order[below.back().first]);
                prefetch(&tree_.childStarts[below.back().first]);
            }
            count += end - first;
        }
        countPlaced(count);
    }

    void prefetchNode(std::uint32_t rank) const {
        const NodeId node = tree_.order[rank];
        prefetch(&drawing_.steps[node]);
        prefetch(&drawing_.positions[node]);
        prefetch(&drawing_.radii[node]);
    }

    void place(NodeId node, const FarFrame& frame) {
        constexpr double nodeRadius = 0.035;
        constexpr double rim = 1 - 1e-15;
        const glm::dvec3 point(frame.scaled[3]);
        drawing_.positions[node] = point * (rim / std::max(glm::length(point), rim));
        // The Klein model shortens radial lengths by 1 / w², which is the room that a sphere has.
        drawing_.radii[node] = std::max(static_cast<float>(nodeRadius * frame.inverseW * frame.inverseW),
                                        std::numeric_limits<float>::min());
    }

    void countPlaced(std::size_t count) {
        constexpr std::size_t placesAReport = 1 << 16;
        const std::size_t placed = placed_ += count;
        if (placed % placesAReport < count)
            progress_.report("Projecting into the ball", placed, tree_.order.size());
    }

    const Hierarchy& tree_;
    Drawing& drawing_;
    Progress& progress_;
    std::atomic<std::size_t> placed_ = 0;
};

}  // namespace

Drawing kleinDrawing(const Hierarchy& tree, NodeVector<HyperbolicStep> steps, NodeId focus,
                     Progress& progress) {
    Drawing drawing{.positions = filled<NodeVector<glm::dvec3>>(tree.order.size()),
                    .radii = filled<NodeVector<float>>(tree.order.size()),
                    .space = Space::Klein,
                    .steps = std::move(steps)};
    if (focus == noNode && tree.roots().size() == 1) focus = tree.roots().front();
    KleinProjector(tree, drawing, progress).run(focus);
    return drawing;
}

}  // namespace orrery
