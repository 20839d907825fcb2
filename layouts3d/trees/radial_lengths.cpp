#include "layouts3d/trees/radial_lengths.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/trees/flat_forest.hpp"
#include "layouts3d/trees/length_spacing.hpp"

namespace orrery {
namespace {

constexpr double wholeCircle = 2 * std::numbers::pi;
/// The widest angle that a straight piece of an arc spans.
constexpr double arcStep = wholeCircle / 120;

glm::dvec2 fromPolar(double radius, double angle) {
    return radius * glm::dvec2(std::sin(angle), std::cos(angle));
}

/// The radius for the greatest distance, at which the average leaf of the largest tree fits its wedge.
double rimFor(const Hierarchy& forest, const BranchLengths& lengths, double pitch) {
    const NodeId largest =
        std::ranges::max(forest.roots(), {}, [&](NodeId root) { return forest.size[root]; });
    double leaves = 0;
    double shares = 0;
    for (const NodeId node : forest.subtree(largest)) {
        if (forest.size[node] > 1) continue;
        leaves += 1;
        shares += lengths.shareOf(node);
    }
    return pitch * std::max(2 * leaves / wholeCircle / std::max(shares / leaves, 0.25), 4.0);
}

/// Clockwise from the top. A parent is midway between its first and last child.
std::vector<double> anglesOf(const TreeShape& tree) {
    const double perLeaf = wholeCircle / tree.leaves.front();
    auto angles = filled<std::vector<double>>(tree.size(), perLeaf / 2);
    for (std::uint32_t node = 0; node < tree.size(); ++node) {
        double first = angles[node];
        for (std::uint32_t child = tree.childStarts[node]; child < tree.childStarts[node + 1]; ++child) {
            angles[child] = first;
            first += perLeaf * tree.leaves[child];
        }
    }
    for (std::uint32_t node = tree.size(); node-- > 0;)
        if (!tree.isLeaf(node))
            angles[node] =
                std::midpoint(angles[tree.childStarts[node]], angles[tree.childStarts[node + 1] - 1]);
    return angles;
}

class CircularPhylogram {
public:
    CircularPhylogram(const Hierarchy& forest, const BranchLengths& lengths, double rim)
        : forest_(forest),
          lengths_(lengths),
          rim_(rim),
          polar_(filled<NodeVector<Polar>>(forest.order.size())) {}

    TreeFigure draw(const TreeShape& tree) {
        const std::vector<double> angles = anglesOf(tree);
        TreeFigure figure{.places = filled<std::vector<glm::dvec2>>(tree.size()),
                          .radii = filled<std::vector<float>>(tree.size(), flatLeafRadius)};
        const double least = leastBranchShare(forest_) / 2;
        for (std::uint32_t at = 0; at < tree.size(); ++at) {
            const NodeId inner = forest_.order[tree.ranks[at]];
            for (std::uint32_t child = tree.childStarts[at]; child < tree.childStarts[at + 1]; ++child) {
                const NodeId outer = forest_.order[tree.ranks[child]];
                // On the way from the centre to the root, a branch leads from a child to its parent.
                const double length = lengths_.toParent[forest_.parent[outer] == inner ? outer : inner];
                const double radius =
                    polar_[inner].radius + rim_ * std::max(length / lengths_.greatest, least);
                polar_[outer] = {radius, angles[child]};
                figure.places[child] = fromPolar(radius, angles[child]);
            }
        }
        return figure;
    }

    void addArcs(const Graph& graph, Drawing& drawing) const {
        std::vector<glm::dvec3> arc;
        for (const EdgeId edge : graph.edges.ids()) {
            const auto [source, target] = graph.edges[edge];
            const bool leadsOut = polar_[source].radius < polar_[target].radius;
            arc.clear();
            if (forest_.parentEdge[source] == edge || forest_.parentEdge[target] == edge) {
                const NodeId inner = leadsOut ? source : target;
                traceArc(polar_[inner], drawing.positions[inner], polar_[leadsOut ? target : source].angle,
                         arc);
            }
            if (!leadsOut) std::ranges::reverse(arc);
            drawing.bends.append(arc);
        }
        if (drawing.bends.points.empty()) drawing.bends = {};
    }

private:
    /// About the middle of the node's own tree.
    struct Polar {
        double radius = 0;
        double angle = 0;
    };

    static void traceArc(const Polar& from, glm::dvec3 place, double toAngle, std::vector<glm::dvec3>& arc) {
        if (from.radius == 0) return;
        const glm::dvec2 middle = glm::dvec2(place) - fromPolar(from.radius, from.angle);
        const auto pieces = static_cast<int>(std::ceil(std::abs(toAngle - from.angle) / arcStep));
        for (int piece = 1; piece <= pieces; ++piece)
            arc.emplace_back(
                middle + fromPolar(from.radius, std::lerp(from.angle, toAngle, 1.0 * piece / pieces)), 0);
    }

    const Hierarchy& forest_;
    const BranchLengths& lengths_;
    double rim_;
    NodeVector<Polar> polar_;
};

}  // namespace

Drawing radialTreeByLengths(const Graph& graph, const Hierarchy& forest, const BranchLengths& lengths,
                            NodeId centre, Progress& progress) {
    if (forest.order.empty()) return {};
    const double pitch = leafPitch(forest);
    CircularPhylogram layout(forest, lengths, rimFor(forest, lengths, pitch));
    Drawing drawing =
        drawForest(forest, centre, pitch, progress, [&](const TreeShape& tree) { return layout.draw(tree); });
    layout.addArcs(graph, drawing);
    shrinkToFit(drawing, progress);
    drawing.report.notices = lengths.notices;
    return drawing;
}

}  // namespace orrery
