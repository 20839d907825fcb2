#include "layouts3d/trees/cone.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <glm/geometric.hpp>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/trees/circle_packing.hpp"
#include "layouts3d/trees/cone_ring.hpp"

namespace orrery {
namespace {

constexpr double leafRadius = 0.5;
constexpr double leafFootprint = 1.2;
/// A subtree's height for each unit of its footprint's radius: least for the whole tree and most for small
/// subtrees, so that the top cone does not take the whole picture.
constexpr double treeAspect = 0.95;
constexpr double twigAspect = 2.2;
/// The flattest cone: its height for each unit of distance to its farthest child.
constexpr double leastSlope = 0.16;
/// The shortest edge, in radii of its two nodes.
constexpr double leastDrop = 2.6;
/// A cone of one ring leans if its footprint's radius would exceed this many leaves' for each of its nodes.
/// Upright cones alone grow by half at every level of a lopsided tree.
constexpr double widestUpright = 2;
/// Successive cones turn by the golden angle, so that side branches spiral instead of lining up.
constexpr glm::dvec2 levelTurn{0.7373688780783197, 0.6754902942615238};

glm::dvec2 rotated(glm::dvec2 vector, glm::dvec2 turn) {
    return {vector.x * turn.x - vector.y * turn.y, vector.x * turn.y + vector.y * turn.x};
}

/// Nodes grow with their subtrees, so that the top of a large tree can be seen from afar.
double nodeRadius(double footprint, const ConeOptions& options) {
    const double leaves = footprint / (leafFootprint * options.spacing);
    return leafRadius * (0.86 + 0.14 * std::sqrt(leaves * std::sqrt(leaves)));
}

/// Everything is indexed by rank, where a family is contiguous in memory.
class ConeLayout {
public:
    ConeLayout(const Hierarchy& tree, const ConeOptions& options, Progress& progress)
        : tree_(tree),
          options_(options),
          progress_(progress),
          footprints_(filled<std::vector<Circle>>(tree.order.size())),
          extents_(filled<std::vector<Extent>>(tree.order.size())) {
        for (std::uint32_t start = 0; start < tree.order.size(); start = tree.childStarts[start])
            levelStarts_.push_back(start);
        levelStarts_.push_back(static_cast<std::uint32_t>(tree.order.size()));
    }

    void packBottomUp() {
        CirclePacker shared;
        for (std::size_t level = levelStarts_.size() - 1; level-- > 0;) {
            const std::uint32_t first = levelStarts_[level];
            const std::uint32_t last = levelStarts_[level + 1];
            if (last - first > parallelGrain || level % 4096 == 0)
                progress_.report("Sizing cones", footprints_.size() - last, footprints_.size());
            parallelChunks(first, last, [&](std::uint32_t from, std::uint32_t to) {
                CirclePacker own;
                for (std::uint32_t rank = from; rank < to; ++rank)
                    pack(rank, to - from == last - first ? shared : own);
            });
        }
        treeRadius_ = shared.arrange(std::span(footprints_).first(tree_.roots().size()));
    }

    void hangBottomUp() {
        for (std::size_t level = levelStarts_.size() - 1; level-- > 0;) {
            parallelChunks(levelStarts_[level], levelStarts_[level + 1],
                           [&](std::uint32_t from, std::uint32_t to) {
                               for (std::uint32_t rank = from; rank < to; ++rank) hang(rank);
                           });
        }
    }

    Drawing placeTopDown(glm::dvec2 turn) {
        Drawing drawing{.positions = filled<NodeVector<glm::dvec3>>(footprints_.size()),
                        .radii = filled<NodeVector<float>>(footprints_.size())};
        placeFamily(0, tree_.childStarts[0], {}, turn, 0);
        for (std::size_t level = 0; level + 1 < levelStarts_.size(); ++level) {
            parallelChunks(levelStarts_[level], levelStarts_[level + 1],
                           [&](std::uint32_t from, std::uint32_t to) {
                               for (std::uint32_t rank = from; rank < to; ++rank) place(rank, drawing);
                           });
        }
        return drawing;
    }

private:
    struct Extent {
        double
            along;   ///< Bottom-up the subtree's height; top-down the node's distance from the roots' plane.
        float drop;  ///< From the node to its children's plane.
        float radius;
        glm::vec2 turn;
    };

    void pack(std::uint32_t rank, CirclePacker& packer) {
        const std::span family(footprints_.data() + tree_.childStarts[rank],
                               footprints_.data() + tree_.childStarts[rank + 1]);
        const double leaf = leafFootprint * options_.spacing;
        if (family.empty()) {
            footprints_[rank].radius = leaf;
        } else if (options_.oneRing) {
            footprints_[rank].radius =
                arrangeOnOneRing(family, widestUpright * leaf * tree_.size[tree_.order[rank]]);
        } else {
            footprints_[rank].radius = packer.arrange(family);
        }
    }

    void hang(std::uint32_t rank) {
        const std::uint32_t first = tree_.childStarts[rank];
        const std::uint32_t last = tree_.childStarts[rank + 1];
        if (first == last) {
            extents_[rank] = {.radius = leafRadius};
            return;
        }
        const double footprint = footprints_[rank].radius;
        const double aspect =
            std::min(treeAspect * std::sqrt(std::sqrt(treeRadius_ / footprint)), twigAspect);
        double tallest = 0;
        double largest = 0;
        double farthest = 0;
        for (std::uint32_t child = first; child < last; ++child) {
            tallest = std::max(tallest, extents_[child].along);
            largest = std::max<double>(largest, extents_[child].radius);
            farthest = std::max(farthest, glm::dot(footprints_[child].centre, footprints_[child].centre));
        }
        const double radius = nodeRadius(footprint, options_);
        const double wanted = std::max(aspect * footprint * options_.height - tallest,
                                       leastSlope * std::sqrt(farthest) * options_.height);
        const double drop = std::max(wanted, leastDrop * (radius + largest));
        extents_[rank] = {tallest + drop, static_cast<float>(drop), static_cast<float>(radius)};
    }

    void place(std::uint32_t rank, Drawing& drawing) {
        const glm::dvec2 across = footprints_[rank].centre;
        const Extent& extent = extents_[rank];
        const NodeId node = tree_.order[rank];
        drawing.positions[node] = options_.orientation == ConeOrientation::Down
                                      ? glm::dvec3(across.x, 0 - extent.along, across.y)
                                      : glm::dvec3(extent.along, across.x, across.y);
        drawing.radii[node] = extent.radius;
        const std::uint32_t first = tree_.childStarts[rank];
        const std::uint32_t last = tree_.childStarts[rank + 1];
        if (first < last)
            placeFamily(first, last, across, glm::normalize(glm::dvec2(extent.turn)),
                        extent.along + extent.drop);
    }

    void placeFamily(std::uint32_t first, std::uint32_t last, glm::dvec2 axis, glm::dvec2 turn,
                     double along) {
        for (std::uint32_t rank = first; rank < last; ++rank) {
            const glm::dvec2 offset = rotated(footprints_[rank].centre, turn);
            footprints_[rank].centre = axis + offset;
            extents_[rank].along = along;
            extents_[rank].turn = rotated(offset == glm::dvec2(0) ? turn : offset, levelTurn);
        }
    }

    const Hierarchy& tree_;
    const ConeOptions& options_;
    Progress& progress_;
    double treeRadius_ = 0;
    std::vector<std::uint32_t> levelStarts_;
    /// Bottom-up each centre is relative to the parent's axis; top-down it becomes absolute.
    std::vector<Circle> footprints_;
    std::vector<Extent> extents_;
};

}  // namespace

Drawing coneTree(const Hierarchy& tree, const ConeOptions& options, std::uint64_t seed, Progress& progress) {
    if (tree.order.empty()) return {};
    // A handful of nodes would fill the picture with giant spheres, so a small tree gets more air.
    ConeOptions roomy = options;
    roomy.spacing *= std::clamp(std::cbrt(100.0 / static_cast<double>(tree.order.size())), 1.0, 2.2);
    ConeLayout layout(tree, roomy, progress);
    layout.packBottomUp();
    layout.hangBottomUp();
    const double angle = 2 * std::numbers::pi * Random(seed).unit();
    return layout.placeTopDown({std::cos(angle), std::sin(angle)});
}

std::optional<glm::dvec3> coneAxis(const LayoutChoice& layout) {
    if (layout.name != "cone") return std::nullopt;
    const auto orientation = layout.options.find("orientation");
    const bool sideways =
        orientation != layout.options.end() && orientation->second == OptionValue("sideways");
    return sideways ? glm::dvec3(1, 0, 0) : glm::dvec3(0, -1, 0);
}

}  // namespace orrery
