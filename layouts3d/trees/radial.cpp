#include "layouts3d/trees/radial.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/trees/flat_forest.hpp"
#include "layouts3d/trees/spreading.hpp"

namespace orrery {
namespace {

constexpr double fullTurn = 2 * std::numbers::pi;
/// How far toward its parent's tangent an edge may lean.
constexpr double mostLean = 0.9;

/// Each ring's radius as a share of the outermost. Crowded levels get wide bands, and the few deep branches
/// of a lopsided tree narrow ones, so that the bulk of the tree reaches toward the rim.
std::vector<double> ringShares(const TreeShape& tree) {
    std::vector<double> shares{0};
    for (std::uint32_t level = 1; level <= tree.height(); ++level) {
        const double outside = static_cast<double>(tree.size() - tree.levelStarts[level]) / tree.size();
        shares.push_back(shares.back() + std::sqrt(outside) + 0.05);
    }
    const double rim = shares.back();
    for (double& share : shares) share /= rim;
    return shares;
}

class RadialLayout {
public:
    RadialLayout(const TreeShape& tree, double pitch)
        : tree_(tree),
          pitch_(pitch),
          rings_(ringShares(tree)),
          angles_(filled<std::vector<double>>(tree.size())) {}

    TreeFigure run(Progress& progress) {
        bisectWedges();
        drawInTrunk();
        const double rim = rimRadius();
        for (double& ring : rings_) ring *= rim;
        TreeFigure figure{.places = filled<std::vector<glm::dvec2>>(tree_.size()),
                          .radii = grownRadii(tree_, 3 * rim, rim / tree_.height())};
        double inner = 0;
        for (std::uint32_t level = 1; level <= tree_.height(); ++level) {
            const std::uint32_t first = tree_.levelStarts[level];
            if (level % 4096 == 0 || tree_.levelStarts[level + 1] - first > 256)
                progress.report("Filling rings", first, tree_.size());
            const double spheres =
                largestRadius(tree_, figure.radii, level - 1) + largestRadius(tree_, figure.radii, level);
            double band = std::max({rings_[level] - rings_[level - 1], 2 * spheres, pitch_});
            while (!fitRing(level, inner, inner + band, figure.radii)) band *= 1.25;
            inner += band;
            for (std::uint32_t at = 0; at < beads_.size(); ++at) {
                const double angle = angles_[first + at] = beads_[at].place;
                figure.places[first + at] = inner * glm::dvec2(std::sin(angle), std::cos(angle));
            }
        }
        return figure;
    }

private:
    /// Large enough for every ring to hold its nodes, and for the average leaf to fit its own wedge.
    double rimRadius() const {
        double around = 0;
        double leafShares = 0;
        for (std::uint32_t level = 1; level <= tree_.height(); ++level) {
            const std::uint32_t first = tree_.levelStarts[level];
            const std::uint32_t last = tree_.levelStarts[level + 1];
            around = std::max(around, 1.2 * (last - first) / rings_[level]);
            for (std::uint32_t node = first; node < last; ++node)
                if (tree_.isLeaf(node)) leafShares += rings_[level];
        }
        const double leaves = tree_.leaves.front();
        return pitch_ * std::max(around, leaves * leaves / leafShares) / fullTurn;
    }

    /// Points every node along the middle of its wedge, clockwise from the top.
    void bisectWedges() {
        const double perLeaf = fullTurn / tree_.leaves.front();
        angles_.front() = fullTurn / 2;
        for (std::uint32_t node = 0; node < tree_.size(); ++node) {
            double start = angles_[node] - perLeaf * tree_.leaves[node] / 2;
            for (std::uint32_t child = tree_.childStarts[node]; child < tree_.childStarts[node + 1];
                 ++child) {
                angles_[child] = start + perLeaf * tree_.leaves[child] / 2;
                start += perLeaf * tree_.leaves[child];
            }
        }
    }

    /// A family can open wide only if its parent's ring is much smaller than its own. So where the tree
    /// begins with a trunk, or one dominant branch, the inner rings shrink.
    void drawInTrunk() {
        // The rings of a tree with few leaves for its height are close enough already.
        const double least = std::clamp(4 * fullTurn * tree_.height() / tree_.leaves.front(), 0.25, 1.0);
        double shrinkage = 1;
        for (std::uint32_t level = tree_.height(); level-- > 1;) {
            double widest = 0;
            for (std::uint32_t node = tree_.levelStarts[level]; node < tree_.levelStarts[level + 1]; ++node)
                if (!tree_.isLeaf(node))
                    widest = std::max(
                        widest, angles_[tree_.childStarts[node + 1] - 1] - angles_[tree_.childStarts[node]]);
            const double wanted = rings_[level + 1] * std::cos(std::min(widest / 2 / mostLean, 1.25));
            shrinkage = std::clamp(wanted / rings_[level], least, shrinkage);
            rings_[level] *= shrinkage;
        }
    }

    /// Finds a level's angles, or fails if the ring is too tight. A family wider than its parent's tangent
    /// allows is squeezed; its descendants still aim for their wedges, and so fan out again.
    bool fitRing(std::uint32_t level, double inner, double outer, const std::vector<float>& radii) {
        const double reach = level == 1 ? fullTurn : mostLean * std::acos(inner / outer);
        const double air = 0.35 * (pitch_ - 2 * flatLeafRadius);
        beads_.clear();
        for (std::uint32_t node = tree_.levelStarts[level - 1]; node < tree_.levelStarts[level]; ++node) {
            if (tree_.isLeaf(node)) continue;
            const std::uint32_t first = tree_.childStarts[node];
            const std::uint32_t last = tree_.childStarts[node + 1];
            const double axis = angles_[node];
            const double from = std::clamp(angles_[first], axis - reach, axis + reach / 2);
            const double to = std::clamp(angles_[last - 1], axis - reach / 2, axis + reach);
            const double span = angles_[last - 1] - angles_[first];
            const double squeeze = to - from < span ? (to - from) / span : 1;
            const double start = (from + to - squeeze * span) / 2;
            for (std::uint32_t child = first; child < last; ++child) {
                // The tenth makes up for a chord being shorter than its arc.
                const double half = (1.1 * radii[child] + air) / outer;
                beads_.push_back({.place = start + squeeze * (angles_[child] - angles_[first]),
                                  .halfWidth = half,
                                  .least = std::max(axis - reach, half),
                                  .most = std::min(axis + reach, fullTurn - half)});
            }
        }
        return spreader_.spread(beads_);
    }

    const TreeShape& tree_;
    double pitch_;
    std::vector<double> rings_;   ///< As planned. A ring that has to grow moves those outside it.
    std::vector<double> angles_;  ///< The wedge's, until the node is placed.
    std::vector<Bead> beads_;
    BeadSpreader spreader_;
};

}  // namespace

Drawing radialTree(const Hierarchy& forest, NodeId centre, Progress& progress) {
    const double pitch = leafPitch(forest);
    return drawForest(forest, centre, pitch, progress,
                      [&](const TreeShape& tree) { return RadialLayout(tree, pitch).run(progress); });
}

}  // namespace orrery
