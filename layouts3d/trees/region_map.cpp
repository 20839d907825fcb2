#include "layouts3d/trees/region_map.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <limits>
#include <numeric>

#include <glm/geometric.hpp>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/portable.hpp"
#include "layouts3d/graph/huge_pages.hpp"
#include "layouts3d/trees/point_patterns.hpp"
#include "layouts3d/trees/region_parts.hpp"

namespace orrery {
namespace {

/// A region's area grows by this power of its weight more than the weight does. So the streets around a part
/// widen with the logarithm of its share, and all leaves of one weight end up alike at any depth.
constexpr double streetExponent = 0.07;
/// Regions lighter than this share of the tree keep no outline, which bounds the memory that outlines take.
constexpr double leastOutlinedShare = 2.5e-6;
/// The same where leaves have weights of their own, which only their outlines show.
constexpr double leastTiledShare = 4e-7;
/// Larger regions get round corners.
constexpr std::uint32_t fewestInRounded = 12;
constexpr double cornerRadius = 0.2;

/// A power of the weight, times the factor by which streets enlarge its area.
double grownByStreets(double weight, double power) {
    return portable(std::pow(weight, power + streetExponent));
}

/// Subtrees that have their polygons and wait to be divided.
class Backlog {
public:
    struct Entry {
        std::uint32_t rank;
        NodeId outer;
        std::size_t firstCorner;
    };

    bool empty() const { return entries_.empty(); }
    void push(std::uint32_t rank, NodeId outer, convex::Corners polygon) {
        entries_.push_back({rank, outer, corners_.size()});
        corners_.insert(corners_.end(), polygon.begin(), polygon.end());
    }
    Entry pop(convex::Polygon& polygon) {
        const Entry entry = entries_.back();
        polygon.assign(corners_.begin() + static_cast<std::ptrdiff_t>(entry.firstCorner), corners_.end());
        corners_.resize(entry.firstCorner);
        entries_.pop_back();
        return entry;
    }

private:
    std::vector<Entry> entries_;
    std::vector<glm::dvec2> corners_;
};

/// A share of the work that one thread does.
struct MapTask {
    Backlog backlog;
    std::uint32_t nodes = 0;
    SubtreeRegions regions;
};

class RegionDivider {
public:
    RegionDivider(const Hierarchy& tree, const SubtreeWeights& weights, double wholeWeight, RegionMap& map,
                  MapTask& task)
        : tree_(tree),
          weights_(weights),
          leastOutlined_((weights.attribute.empty() ? leastOutlinedShare : leastTiledShare) * wholeWeight),
          places_(map.places),
          roles_(map.roles),
          task_(task),
          parts_(tree, weights) {}

    void divideAmongRoots(convex::Corners polygon) {
        parts_.listRoots();
        divideRegion(noNode, polygon, convex::massOf(polygon).centroid);
    }

    void divideSubtree(const Backlog::Entry& entry, convex::Corners polygon) {
        const convex::Mass mass = convex::massOf(polygon);
        outline(entry.rank, entry.outer, polygon, mass);
        parts_.listSubtree(entry.rank);
        divideRegion(tree_.order[entry.rank], polygon, mass.centroid);
        const double room = convex::clearance(polygon, mass.centroid);
        for (std::size_t at = 0; at < parts_.spine().size(); ++at) {
            MapPlace& place = places_[parts_.spine()[at]];
            place.toCentre = mass.centroid - place.position;
            place.regionRoom = static_cast<float>(at == 0 ? room : std::clamp(commonRoom_, 0.0, room));
            roles_[parts_.spine()[at]] = {.sharesRegion = at > 0,
                                          .keepsToCell = at >= parts_.nodesAboveChains()};
        }
    }

private:
    using Part = RegionParts::Part;
    /// Parts that share a polygon, which lies in `halves_` at the level before.
    struct Run {
        std::size_t from;
        std::size_t to;
        convex::Corners polygon;
        std::size_t level;
    };

    void divideRegion(NodeId node, convex::Corners polygon, glm::dvec2 centre) {
        node_ = node;
        lastPlaced_ = centre_ = centre;
        commonRoom_ = std::numeric_limits<double>::infinity();
        weightBefore_.assign(1, 0);
        for (const Part& part : parts_.parts()) weightBefore_.push_back(weightBefore_.back() + part.weight);
        wholeGrowth_ = growthOf(weightBefore_.back());
        for (runs_.assign(1, {0, parts_.parts().size(), polygon, 0}); !runs_.empty();) {
            const Run run = runs_.back();
            runs_.pop_back();
            if (run.to - run.from > 1) {
                halve(run);
                continue;
            }
            place(parts_.parts()[run.from], run.polygon);
            if (run.from >= parts_.commonParts() && parts_.nodesAboveChains() > 1)
                commonRoom_ = std::min(commonRoom_, -convex::clearance(inner_, centre_));
        }
    }

    /// Has the two halves wait, the first on top.
    void halve(const Run& run) {
        const auto [from, to, polygon, level] = run;
        const double half = std::midpoint(weightBefore_[from], weightBefore_[to]);
        const auto inner = std::span(weightBefore_).subspan(from + 1, to - from - 2);
        auto middle =
            from + 1 + static_cast<std::size_t>(std::ranges::lower_bound(inner, half) - inner.begin());
        if (middle > from + 1 && half - weightBefore_[middle - 1] < weightBefore_[middle] - half) --middle;
        if (halves_.size() == level) halves_.emplace_back();
        auto& [first, second] = halves_[level];
        convex::divide(
            polygon,
            (weightBefore_[middle] - weightBefore_[from]) / (weightBefore_[to] - weightBefore_[from]),
            lastPlaced_, first, second);
        runs_.push_back({middle, to, second, level + 1});
        runs_.push_back({from, middle, first, level + 1});
    }

    void place(const Part& part, convex::Corners polygon) {
        const convex::Mass mass = leaveStreets(part, polygon);
        if (part.kind == RegionParts::Kind::Subtree) {
            task_.backlog.push(part.first, node_, inner_);
            const std::uint32_t child = tree_.childStarts[part.first];
            __builtin_prefetch(&tree_.childStarts[child]);
            __builtin_prefetch(&weights_.total[child]);
            __builtin_prefetch(&places_[child], 1);
        } else if (part.kind == RegionParts::Kind::Cell) {
            places_[part.first] = {.position = mass.centroid,
                                   .cellRoom = static_cast<float>(convex::clearance(inner_, mass.centroid))};
            const bool isLeaf = tree_.childStarts[part.first] == tree_.childStarts[part.first + 1];
            if (isLeaf && !weights_.attribute.empty()) outline(part.first, node_, inner_, mass);
        } else {
            placeMembers(part);
        }
        lastPlaced_ = mass.centroid;
    }

    void placeMembers(const Part& part) {
        if (part.kind == RegionParts::Kind::Lattice) {
            fillWithLattice(inner_, part.count, pattern_);
        } else {
            fillWithSpiral(inner_, part.count, lastPlaced_, pattern_);
        }
        auto point = pattern_.points.begin();
        for (const std::uint32_t rank : parts_.membersOf(part))
            places_[rank] = {.position = *point++, .cellRoom = static_cast<float>(pattern_.room)};
    }

    bool hasManyNodes(const Part& part) const {
        if (part.kind != RegionParts::Kind::Subtree) return part.count >= fewestInRounded;
        // A count of leaves tells enough, and spares a look at distant memory.
        if (weights_.attribute.empty()) return part.weight >= 0.7 * fewestInRounded;
        return tree_.size[tree_.order[part.first]] >= fewestInRounded;
    }

    /// Makes inner_ the polygon without its streets.
    convex::Mass leaveStreets(const Part& part, convex::Corners polygon) {
        const double share = part.weight / weightBefore_.back();
        convex::Mass mass = convex::massOf(polygon);
        if (share < 1 && hasManyNodes(part)) {
            convex::roundCorners(
                polygon, cornerRadius * std::sqrt(mass.area * std::min(2 * (1 - share), 1.0)), inner_);
            mass = convex::massOf(inner_);
        } else {
            inner_.assign(polygon.begin(), polygon.end());
        }
        // What round corners have taken counts toward the streets, up to half of them.
        const double growth = growthOf(part.weight);
        const double kept = std::min(part.weight * growth / mass.area, std::sqrt(growth / wholeGrowth_));
        for (glm::dvec2& corner : inner_) corner = mass.centroid + std::sqrt(kept) * (corner - mass.centroid);
        mass.area *= kept;
        return mass;
    }

    /// A weight's area with streets over the weight. Most weights are a few counted nodes, and recur.
    double growthOf(double weight) {
        const double quarters = 4 * weight;
        if (quarters != std::floor(quarters) || quarters >= static_cast<double>(growths_.size()))
            return grownByStreets(weight, 0);
        double& growth = growths_.at(static_cast<std::size_t>(quarters));
        if (growth == 0) growth = grownByStreets(weight, 0);
        return growth;
    }

    void outline(std::uint32_t rank, NodeId outer, convex::Corners polygon, const convex::Mass& mass) {
        if (weights_.total[rank] < leastOutlined_) return;
        SubtreeRegions& regions = task_.regions;
        SubtreeRegion region{.node = tree_.order[rank],
                             .outer = outer,
                             .centre = mass.centroid,
                             .area = static_cast<float>(mass.area),
                             .firstCorner = static_cast<std::uint32_t>(regions.corners.size()),
                             .cornerCount = static_cast<std::uint32_t>(polygon.size())};
        for (const glm::dvec2 corner : polygon)
            region.reach =
                std::max(region.reach, glm::length(regions.corners.emplace_back(corner - mass.centroid)));
        regions.all.push_back(region);
    }

    const Hierarchy& tree_;
    const SubtreeWeights& weights_;
    double leastOutlined_;
    std::vector<MapPlace>& places_;
    std::vector<MapRole>& roles_;
    MapTask& task_;

    RegionParts parts_;
    NodeId node_ = noNode;
    glm::dvec2 centre_{};
    double commonRoom_ = 0;  ///< Around the centre, all is in the subtree of every node of the spine.
    std::vector<double> weightBefore_;
    double wholeGrowth_ = 1;
    std::array<double, 128> growths_{};
    glm::dvec2 lastPlaced_{};  ///< The next part goes near it, so that a spine's nodes follow one another.
    std::deque<std::pair<convex::Polygon, convex::Polygon>> halves_;
    std::vector<Run> runs_;
    convex::Polygon inner_;
    PointPattern pattern_;
};

double wholeWeightOf(const Hierarchy& tree, const SubtreeWeights& weights) {
    return std::accumulate(weights.total.begin(), weights.total.begin() + tree.childStarts.front(), 0.0);
}

SubtreeRegions joinRegions(std::span<MapTask> tasks) {
    SubtreeRegions joined;
    std::size_t regions = 0;
    std::size_t corners = 0;
    for (const MapTask& task : tasks) {
        regions += task.regions.all.size();
        corners += task.regions.corners.size();
    }
    joined.all.reserve(regions);
    joined.corners.reserve(corners);
    for (MapTask& task : tasks) {
        const SubtreeRegions own = std::move(task.regions);
        for (SubtreeRegion region : own.all) {
            region.firstCorner += static_cast<std::uint32_t>(joined.corners.size());
            joined.all.push_back(region);
        }
        joined.corners.insert(joined.corners.end(), own.corners.begin(), own.corners.end());
    }
    std::ranges::sort(joined.all, {}, [](const SubtreeRegion& region) {
        return std::tuple(region.outer, -region.area, region.node);
    });
    return joined;
}

}  // namespace

double areaWithStreets(double weight) {
    return grownByStreets(weight, 1);
}

double areaWithStreets(const Hierarchy& tree, const SubtreeWeights& weights) {
    return areaWithStreets(wholeWeightOf(tree, weights));
}

RegionMap mapRegions(const Hierarchy& tree, const SubtreeWeights& weights, convex::Corners polygon,
                     Progress& progress) {
    constexpr std::string_view stage = "Dividing the map";
    if (tree.order.empty()) return {};
    RegionMap map{filled<std::vector<MapPlace>>(tree.order.size()), std::vector<MapRole>(tree.order.size())};
    const double whole = wholeWeightOf(tree, weights);
    const auto taskSize = std::max(static_cast<std::uint32_t>(tree.order.size() / 256), parallelGrain);

    MapTask top;
    std::vector<MapTask> tasks(1);
    RegionDivider divider(tree, weights, whole, map, top);
    divider.divideAmongRoots(polygon);
    for (convex::Polygon next; !top.backlog.empty();) {
        const Backlog::Entry entry = top.backlog.pop(next);
        if (const std::uint32_t size = tree.size[tree.order[entry.rank]]; size > taskSize) {
            progress.report(stage, 0);
            divider.divideSubtree(entry, next);
        } else {
            if (tasks.back().nodes > taskSize) tasks.emplace_back();
            tasks.back().nodes += size;
            tasks.back().backlog.push(entry.rank, entry.outer, next);
        }
    }

    const auto divideAll = [&](std::uint32_t from, std::uint32_t to) {
        for (MapTask& task : std::span(tasks).subspan(from, to - from)) {
            progress.report(stage, 0);
            RegionDivider own(tree, weights, whole, map, task);
            for (convex::Polygon next; !task.backlog.empty();) {
                const Backlog::Entry entry = task.backlog.pop(next);
                own.divideSubtree(entry, next);
            }
            task.backlog = {};
        }
    };
    parallelChunks(0, static_cast<std::uint32_t>(tasks.size()), divideAll, 1);
    tasks.push_back(std::move(top));
    map.regions = joinRegions(tasks);
    map.regions.weight = weights.attribute;
    if (!weights.attribute.empty())
        for (const std::uint32_t rank : tree.rank)
            map.regions.weights.push_back(static_cast<float>(weights.total[rank]));
    return map;
}

}  // namespace orrery
