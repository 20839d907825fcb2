#include "layouts3d/trees/tidy.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/trees/flat_forest.hpp"

namespace orrery {
namespace {

/// A picture's width over its height.
constexpr double tidyAspect = 1.75;
/// A deep, narrow tree is widened toward that by at most this factor.
constexpr double mostWidening = 3;

/// Pushes subtrees together until their contours are a gap apart.
class ContourPacker {
public:
    ContourPacker(const TreeShape& tree, const std::vector<float>& radii, double gap)
        : tree_(tree), radii_(radii), gap_(gap), nodes_(filled<std::vector<Node>>(tree.size())) {}

    /// Every node's place along its level; the top is at 0.
    std::vector<double> run(Progress& progress) {
        for (std::uint32_t node = tree_.size(); node-- > 0;) {
            if (node % 16384 == 16383) progress.report("Fitting subtrees", tree_.size() - node, tree_.size());
            if (!tree_.isLeaf(node)) placeChildren(node);
        }
        auto across = filled<std::vector<double>>(tree_.size());
        for (std::uint32_t node = 0; node < tree_.size(); ++node) {
            const double origin = across[node] - nodes_[node].place + nodes_[node].offset;
            for (std::uint32_t child = tree_.childStarts[node]; child < tree_.childStarts[node + 1]; ++child)
                across[child] = origin + nodes_[child].place;
        }
        return across;
    }

private:
    /// The top is nobody's child, so its number can stand for no node.
    static constexpr std::uint32_t none = 0;

    struct Node {
        double place = 0;   ///< Among its siblings.
        double offset = 0;  ///< Moves everything below it.
        double shift = 0;   ///< With `change`, what the siblings to its left have yet to move.
        double change = 0;
        std::uint32_t thread = none;  ///< Where the contour goes on from a leaf.
        std::uint32_t ancestor = none;
    };

    /// A node on a contour, and the sum of the offsets above it.
    struct Cursor {
        std::uint32_t node;
        double offset = 0;
    };

    std::uint32_t nextLeft(std::uint32_t node) const {
        return tree_.isLeaf(node) ? nodes_[node].thread : tree_.childStarts[node];
    }
    std::uint32_t nextRight(std::uint32_t node) const {
        return tree_.isLeaf(node) ? nodes_[node].thread : tree_.childStarts[node + 1] - 1;
    }
    void descend(Cursor& cursor, std::uint32_t next) const {
        cursor = {next, cursor.offset + nodes_[cursor.node].offset};
    }
    double placeOf(const Cursor& cursor) const { return nodes_[cursor.node].place + cursor.offset; }

    void placeChildren(std::uint32_t parent) {
        const std::uint32_t first = tree_.childStarts[parent];
        const std::uint32_t last = tree_.childStarts[parent + 1] - 1;
        std::uint32_t deepest = first;
        for (std::uint32_t child = first + 1; child <= last; ++child) {
            const double place = nodes_[child - 1].place + radii_[child - 1] + gap_ + radii_[child];
            nodes_[child].offset = place - nodes_[child].place;
            nodes_[child].place = place;
            clearLeftSiblings(child, first, deepest);
        }
        double shift = 0;
        double change = 0;
        for (std::uint32_t child = last + 1; child-- > first;) {
            nodes_[child].place += shift;
            nodes_[child].offset += shift;
            change += nodes_[child].change;
            shift += nodes_[child].shift + change;
        }
        nodes_[parent].place = std::midpoint(nodes_[first].place, nodes_[last].place);
    }

    /// Walks down the seam between a subtree and those to its left, and threads the shorter side's outer
    /// contour to the longer side's.
    void clearLeftSiblings(std::uint32_t child, std::uint32_t first, std::uint32_t& deepest) {
        Cursor farLeft{first};
        Cursor left{child - 1};
        Cursor right{child};
        Cursor farRight{child};
        while (nextRight(left.node) != none && nextLeft(right.node) != none) {
            descend(farLeft, nextLeft(farLeft.node));
            descend(left, nextRight(left.node));
            descend(right, nextLeft(right.node));
            descend(farRight, nextRight(farRight.node));
            nodes_[farRight.node].ancestor = child;
            // Cousins stand farther apart than siblings, so that families can be told apart.
            const double room = radii_[left.node] + 1.5 * gap_ + flatLeafRadius + radii_[right.node];
            const double overlap = placeOf(left) + room - placeOf(right);
            if (overlap <= 0) continue;
            const std::uint32_t ancestor = nodes_[left.node].ancestor;
            moveSubtree(ancestor >= first && ancestor < child ? ancestor : deepest, child, overlap);
            right.offset += overlap;
            farRight.offset += overlap;
        }
        if (nextRight(left.node) != none) {
            thread(farRight, left, nextRight(left.node));
        } else if (nextLeft(right.node) != none) {
            thread(farLeft, right, nextLeft(right.node));
            deepest = child;
        }
    }

    void thread(const Cursor& outer, Cursor inner, std::uint32_t next) {
        descend(inner, next);
        nodes_[outer.node].thread = next;
        nodes_[outer.node].offset = inner.offset - outer.offset;
    }

    /// Moves a subtree off the one that it ran into; those between them will share the new room evenly.
    void moveSubtree(std::uint32_t obstacle, std::uint32_t subtree, double distance) {
        const double step = distance / (subtree - obstacle);
        nodes_[obstacle].change += step;
        nodes_[subtree].change -= step;
        nodes_[subtree].shift += distance;
        nodes_[subtree].place += distance;
        nodes_[subtree].offset += distance;
    }

    const TreeShape& tree_;
    const std::vector<float>& radii_;
    double gap_;
    std::vector<Node> nodes_;
};

/// Shares out the depth among the gaps between levels. Those that wide families cross get more.
std::vector<double> levelDepths(const TreeShape& tree, const std::vector<double>& across,
                                const std::vector<float>& radii, double depth, double leastGap) {
    std::vector<double> claims(tree.height());
    for (std::uint32_t level = 0; level < tree.height(); ++level) {
        double reach = leastGap;
        for (std::uint32_t node = tree.levelStarts[level]; node < tree.levelStarts[level + 1]; ++node)
            if (!tree.isLeaf(node)) reach = std::max(reach, across[node] - across[tree.childStarts[node]]);
        claims[level] = std::sqrt(reach);
    }
    const double unit = depth / std::accumulate(claims.begin(), claims.end(), 0.0);
    std::vector<double> depths{0};
    for (std::uint32_t level = 0; level < tree.height(); ++level) {
        const double spheres = largestRadius(tree, radii, level) + largestRadius(tree, radii, level + 1);
        const double share = 0.7 * unit * claims[level] + 0.3 * depth / tree.height();
        depths.push_back(depths.back() + std::max({share, leastGap, 2 * spheres}));
    }
    return depths;
}

TreeFigure drawTidy(const TreeShape& tree, const TidyOptions& options, double pitch, Progress& progress) {
    const double depthPerBreadth = options.sideways ? 0.85 * tidyAspect : 1 / tidyAspect;
    const double likelyBreadth = pitch * tree.leaves.front();
    TreeFigure figure{
        .places = filled<std::vector<glm::dvec2>>(tree.size()),
        .radii = grownRadii(tree, likelyBreadth, likelyBreadth * depthPerBreadth / tree.height())};
    const auto across = ContourPacker(tree, figure.radii, pitch - 2 * flatLeafRadius).run(progress);
    const auto extremes = std::ranges::minmax(across);
    const double breadth = extremes.max - extremes.min + pitch;
    const auto depths = levelDepths(tree, across, figure.radii, breadth * depthPerBreadth, pitch);
    const double widening = std::clamp(depths.back() / depthPerBreadth / breadth, 1.0, mostWidening);
    for (std::uint32_t level = 0; level <= tree.height(); ++level) {
        const double depth = depths[level] * options.height;
        for (std::uint32_t node = tree.levelStarts[level]; node < tree.levelStarts[level + 1]; ++node) {
            const double along = across[node] * widening;
            figure.places[node] =
                options.sideways ? glm::dvec2(depth, 0 - along) : glm::dvec2(along, 0 - depth);
        }
    }
    return figure;
}

}  // namespace

Drawing tidyTree(const Hierarchy& forest, const TidyOptions& options, Progress& progress) {
    const double pitch = leafPitch(forest);
    return drawForest(forest, noNode, pitch, progress,
                      [&](const TreeShape& tree) { return drawTidy(tree, options, pitch, progress); });
}

}  // namespace orrery
