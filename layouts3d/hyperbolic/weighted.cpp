#include "layouts3d/hyperbolic/weighted.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <ranges>
#include <utility>

#include <glm/geometric.hpp>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/prefetch.hpp"
#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/hyperbolic/half_space.hpp"
#include "layouts3d/trees/region_map.hpp"

namespace orrery {
namespace {

/// A subtree whose top has to stand higher than usual by more than this factor shrinks instead.
constexpr double mostLift = 1.4;
/// A top's greatest height over the room around its foot, which keeps it clear of other regions' nodes.
constexpr double steepest = 3.6;

/// A spiral around a vertical axis, one node for each level. Radii are in units of the node's height.
struct Spiral {
    double radius;
    double turn;
    double descent;  ///< The logarithm of the ratio of heights.

    HalfSpacePoint at(glm::dvec2 axis, double height, std::uint32_t depth) const {
        return {axis + radius * height * glm::dvec2(std::cos(turn * depth), std::sin(turn * depth)), height};
    }
};
/// For a few nodes that share a region. It lets them keep apart while they hardly descend.
constexpr Spiral spineSpiral{0.21, 0.9, 0.03};
constexpr Spiral trunkSpiral{0.4, 0.6, 0.06};
/// The side branches of a trunk's node fill a disc on this spiral. These discs do not meet.
constexpr Spiral branchSpiral{1, trunkSpiral.turn, trunkSpiral.descent};
constexpr double branchRadius = 0.27;
/// A path is a trunk if it keeps half its weight for this many levels, or its region for half as many.
constexpr std::uint32_t trunkLevels = 32;
/// So is a shorter one with few nodes beside it, on which each node has this share of its parent's weight.
constexpr std::uint32_t shortestTrunk = 9;
constexpr double slenderShare = 0.7;

/// A subtree as its parent sees it. Shifting and scaling move it as a whole.
struct Outline {
    float height = 0;  ///< Of its top.
    float radius = 0;  ///< All of it stands within this distance of its axis.
};

/// Places each region's nodes once the regions inside it are done. Nodes are given by their ranks.
class HalfSpacePlacer {
public:
    HalfSpacePlacer(const Hierarchy& tree, const SubtreeWeights& weights, RegionMap map)
        : tree_(tree),
          weights_(weights.total),
          places_(std::move(map.places)),
          roles_(std::move(map.roles)),
          outlines_(filled<std::vector<Outline>>(places_.size())),
          onTrunk_(places_.size()),
          steps_(filled<NodeVector<HyperbolicStep>>(places_.size())) {}

    NodeVector<HyperbolicStep> run(Progress& progress) && {
        const auto count = static_cast<std::uint32_t>(places_.size());
        std::vector<std::uint32_t> levels{0};
        while (levels.back() < count) levels.push_back(tree_.childStarts[levels.back()]);
        for (std::size_t level = levels.size() - 1; level-- > 0;) {
            progress.report("Raising the nodes", count - levels[level + 1], count);
            parallelChunks(levels[level], levels[level + 1], [&](std::uint32_t from, std::uint32_t to) {
                std::vector<std::uint32_t> spine;
                for (std::uint32_t rank = from; rank < to; ++rank) {
                    prefetchFamily(std::min(rank + 12, to - 1));
                    visit(rank, spine);
                }
            });
        }
        placeRoots();
        return std::move(steps_);
    }

private:
    using Ranks = std::ranges::iota_view<std::uint32_t, std::uint32_t>;
    static constexpr std::uint32_t none = indexOf(noNode);

    Ranks childrenOf(std::uint32_t rank) const {
        return std::views::iota(tree_.childStarts[rank], tree_.childStarts[rank + 1]);
    }
    std::uint32_t depthOf(std::uint32_t rank) const { return tree_.depth[tree_.order[rank]]; }
    std::uint32_t sizeOf(std::uint32_t rank) const { return tree_.size[tree_.order[rank]]; }
    std::uint32_t heaviestChild(std::uint32_t rank) const {
        return std::ranges::max(childrenOf(rank), {}, [&](std::uint32_t child) { return weights_[child]; });
    }

    void prefetchFamily(std::uint32_t rank) const {
        if (childrenOf(rank).empty()) return;
        prefetch(&tree_.size[tree_.order[rank]]);
        for (const std::uint32_t child : childrenOf(rank) | std::views::take(8)) {
            prefetch(&tree_.size[tree_.order[child]]);
            prefetch(&steps_[tree_.order[child]]);
        }
    }

    /// From a little higher than its radius, a region fills most of the view. A few leaves take more height,
    /// which brings them closer to one another and to their parent.
    static double usualHeight(double weight, std::uint32_t size) {
        return std::sqrt(areaWithStreets(weight) / std::numbers::pi) * (1.05 + 0.8 / std::sqrt(size));
    }
    /// The least height for the parent of this subtree.
    double heightAbove(std::uint32_t rank) const {
        return outlines_[rank].height * (1.11 + 0.3 / std::sqrt(sizeOf(rank)));
    }

    /// Where a subtree's top is on the map.
    HalfSpacePoint topOf(std::uint32_t rank) const {
        const HalfSpacePoint onAxis{places_[rank].centre(), outlines_[rank].height};
        return onTrunk_[rank] ? trunkSpiral.at(onAxis.foot, onAxis.height, depthOf(rank)) : onAxis;
    }
    void join(const HalfSpacePoint& from, std::uint32_t child, const HalfSpacePoint& to) {
        steps_[tree_.order[child]] = uprightStep(from, to);
    }

    void visit(std::uint32_t rank, std::vector<std::uint32_t>& spine) {
        if (childrenOf(rank).empty()) {
            const float room = places_[rank].cellRoom;
            outlines_[rank] = {static_cast<float>(std::min(usualHeight(weights_[rank], 1), steepest * room)),
                               room};
            return;
        }
        if (roles_[rank].sharesRegion) return;
        spine.assign(1, rank);
        for (std::uint32_t next = heaviestChild(rank); roles_[next].sharesRegion; next = heaviestChild(next))
            spine.push_back(next);
        const bool isTrunk = 2 * spine.size() > trunkLevels || keepsHalfItsWeight(rank) || isSlender(rank);
        isTrunk ? placeTrunk(spine) : placeSpine(spine);
    }

    bool keepsHalfItsWeight(std::uint32_t top) const {
        if (sizeOf(top) <= trunkLevels) return false;
        std::uint32_t rank = top;
        for (std::uint32_t level = 0; level < trunkLevels; ++level) {
            if (childrenOf(rank).empty()) return false;
            rank = heaviestChild(rank);
            if (2 * weights_[rank] < weights_[top]) return false;
        }
        return true;
    }

    bool isSlender(std::uint32_t top) const {
        const double levels = std::max<double>(std::sqrt(sizeOf(top)), shortestTrunk);
        if (sizeOf(top) <= levels || levels > 2 * trunkLevels) return false;
        for (std::uint32_t level = 0, rank = top; level < levels; ++level) {
            if (childrenOf(rank).empty()) return false;
            const std::uint32_t parent = std::exchange(rank, heaviestChild(rank));
            if (weights_[rank] < slenderShare * weights_[parent]) return false;
        }
        return true;
    }

    /// Raises the nodes above all else in their region. Returns the top's outline, before any shrinking.
    Outline stack(std::span<const std::uint32_t> spine) {
        const glm::dvec2 axis = places_[spine.back()].centre();
        const auto partsOf = [&](std::size_t at) {
            const std::uint32_t next = at + 1 < spine.size() ? spine[at + 1] : none;
            return childrenOf(spine[at]) |
                   std::views::filter([next](std::uint32_t child) { return child != next; });
        };
        const double descent = spineSpiral.descent + 0.1 / std::sqrt(sizeOf(spine.back()));
        double height = usualHeight(weights_[spine.front()], sizeOf(spine.front())) *
                        std::exp(-std::min(descent * static_cast<double>(spine.size() - 1), 0.15));
        double radius = 0;
        for (std::size_t at = 0; at < spine.size(); ++at) {
            for (const std::uint32_t part : partsOf(at)) {
                height = std::max(height, heightAbove(part));
                radius =
                    std::max(radius, glm::distance(places_[part].centre(), axis) + outlines_[part].radius);
            }
        }
        HalfSpacePoint below;
        for (std::size_t at = spine.size(); at-- > 0; height *= std::exp(descent)) {
            const HalfSpacePoint place =
                at == 0 ? HalfSpacePoint{axis, height} : spineSpiral.at(axis, height, depthOf(spine[at]));
            for (const std::uint32_t part : partsOf(at)) join(place, part, topOf(part));
            if (at + 1 < spine.size()) join(place, spine[at + 1], below);
            below = place;
        }
        return {static_cast<float>(below.height),
                static_cast<float>(std::max(radius, below.height / steepest))};
    }

    void placeSpine(std::span<const std::uint32_t> spine) {
        const std::uint32_t top = spine.front();
        const Outline whole = stack(spine);
        const double most =
            std::min(mostLift * usualHeight(weights_[top], sizeOf(top)), steepest * places_[top].regionRoom);
        const auto scale = static_cast<float>(std::min(most / whole.height, 1.0));
        outlines_[top] = {scale * whole.height, scale * whole.radius};
    }

    /// Each node is placed in units of its own height, so a trunk of any length keeps its precision.
    void placeTrunk(std::span<const std::uint32_t> spine) {
        const std::uint32_t top = spine.front();
        const std::uint32_t last = spine.back();
        const std::uint32_t further = heaviestChild(last);
        const bool goesOn = onTrunk_[further] != 0;
        // What follows the trunk fills the middle of its last turn.
        const std::uint32_t end = goesOn || spine.size() == 1 ? further : last;
        for (std::size_t at = 0; at < spine.size() && spine[at] != end; ++at) {
            const std::uint32_t next = at + 1 < spine.size() ? spine[at + 1] : further;
            const HalfSpacePoint place = trunkSpiral.at({}, 1, depthOf(spine[at]));
            placeBranches(spine[at], next, place);
            if (next != end || goesOn) {
                join(place, next, trunkSpiral.at({}, std::exp(-trunkSpiral.descent), depthOf(next)));
            } else {
                const auto [height, radius] = end == last ? stack(spine.last(1)) : outlines_[end];
                join(place, next, {{}, std::min(0.8, 0.7 * height / radius)});
            }
        }
        onTrunk_[top] = 1;
        const float room = places_[top].regionRoom;
        outlines_[top] = {static_cast<float>(room / (branchSpiral.radius + branchRadius)), room};
    }

    /// Moves a trunk node's other children together into their disc.
    void placeBranches(std::uint32_t rank, std::uint32_t next, const HalfSpacePoint& place) {
        auto branches =
            childrenOf(rank) | std::views::filter([next](std::uint32_t child) { return child != next; });
        glm::dvec2 low(std::numeric_limits<double>::max());
        glm::dvec2 high = -low;
        for (const std::uint32_t branch : branches) {
            low = glm::min(low, places_[branch].centre() - double{outlines_[branch].radius});
            high = glm::max(high, places_[branch].centre() + double{outlines_[branch].radius});
        }
        const glm::dvec2 middle = (low + high) / 2.0;
        double scale = std::numeric_limits<double>::max();
        for (const std::uint32_t branch : branches) {
            const auto [height, radius] = outlines_[branch];
            scale = std::min({scale, 2 * branchRadius / height,
                              branchRadius / (glm::distance(places_[branch].centre(), middle) + radius)});
        }
        const glm::dvec2 centre = branchSpiral.at({}, 1, depthOf(rank)).foot;
        for (const std::uint32_t branch : branches) {
            const HalfSpacePoint top = topOf(branch);
            join(place, branch, {centre + scale * (top.foot - middle), scale * top.height});
        }
    }

    void placeRoots() {
        const Ranks roots(0, tree_.childStarts.front());
        const double weight = std::accumulate(weights_.begin(), weights_.begin() + std::ssize(roots), 0.0);
        HalfSpacePoint above{{}, usualHeight(weight, static_cast<std::uint32_t>(places_.size()))};
        for (const std::uint32_t root : roots) above.height = std::max(above.height, heightAbove(root));
        for (const std::uint32_t root : roots) join(above, root, topOf(root));
    }

    const Hierarchy& tree_;
    const std::vector<double>& weights_;
    const std::vector<MapPlace> places_;
    const std::vector<MapRole> roles_;
    std::vector<Outline> outlines_;
    std::vector<std::uint8_t> onTrunk_;  ///< Set for the tops of regions.
    NodeVector<HyperbolicStep> steps_;
};

}  // namespace

NodeVector<HyperbolicStep> layOutWeighted(const Hierarchy& tree, const SubtreeWeights& weights,
                                          Progress& progress) {
    if (tree.order.empty()) return {};
    RegionMap map = mapRegions(tree, weights, convex::disc(areaWithStreets(tree, weights)), progress);
    map.regions = {};
    return HalfSpacePlacer(tree, weights, std::move(map)).run(progress);
}

}  // namespace orrery
