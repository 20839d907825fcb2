// Zahn, "Graph-theoretical methods for detecting and describing gestalt clusters" (1971). The Euclidean
// minimum spanning tree is Borůvka's, with a k-d tree that skips the cells within one fragment.

#include <algorithm>
#include <limits>
#include <tuple>

#include "layouts3d/clustering/point_tree.hpp"
#include "layouts3d/clustering/sources/sources.hpp"

namespace orrery::clustering {
namespace {

struct Link {
    double squaredLength = std::numeric_limits<double>::infinity();
    std::uint32_t from = Partition::none;
    std::uint32_t to = Partition::none;
};

/// Disjoint sets of points, each known by its first.
class Fragments {
public:
    explicit Fragments(std::uint32_t points) : leaders_(Partition::singletons(points)) {}

    /// False if the link's ends were in one fragment already.
    bool join(const Link& link) {
        const std::uint32_t a = leaderOf(link.from);
        const std::uint32_t b = leaderOf(link.to);
        leaders_.ofNode[std::max(a, b)] = std::min(a, b);
        return a != b;
    }

    /// Valid until the next join.
    const Partition& flattened() {
        for (std::uint32_t& leader : leaders_.ofNode) leader = leaders_.ofNode[leader];
        return leaders_;
    }

private:
    std::uint32_t leaderOf(std::uint32_t point) {
        std::vector<std::uint32_t>& above = leaders_.ofNode;
        for (; above[point] != point; point = above[point]) above[point] = above[above[point]];
        return point;
    }

    Partition leaders_;
};

/// The shortest link out of each fragment. `noneNearer` is a bound on each point's squared distance from
/// other fragments; that only grows, which spares most points a search in later rounds.
std::vector<Link> shortestLinks(const PointTree& index, std::span<const std::uint32_t> fragmentOf,
                                std::span<double> noneNearer, Progress& progress) {
    const std::vector<std::uint32_t> fragmentOfCell =
        index.summarise([&](std::uint32_t point) { return fragmentOf[point]; },
                        [](std::uint32_t a, std::uint32_t b) { return a == b ? a : Partition::none; });
    std::vector<Link> shortest(fragmentOf.size());
    for (std::size_t at = 0; at < fragmentOf.size(); ++at) {
        if (at % 8192 == 0) progress.report(findingClusters, at, fragmentOf.size());
        const PointTree::Point& point = index.points()[at];
        const std::uint32_t own = fragmentOf[point.index];
        Link& best = shortest[own];
        const auto beats = [&](double squared) {
            return squared < best.squaredLength || best.to == Partition::none;
        };
        if (!beats(noneNearer[at])) continue;
        double nearest = std::numeric_limits<double>::infinity();
        index.search(
            point.position,
            [&](std::uint32_t cell, double squared) {
                if (fragmentOfCell[cell] == own) return false;
                if (beats(squared)) return true;
                nearest = std::min(nearest, squared);
                return false;
            },
            [&](std::uint32_t other, double squared) {
                if (squared > nearest || fragmentOf[other] == own) return;
                nearest = squared;
                if (beats(squared)) best = {squared, point.index, other};
            });
        noneNearer[at] = std::max(noneNearer[at], nearest);
    }
    return shortest;
}

std::vector<Link> minimumSpanningTree(std::span<const glm::dvec3> points, Progress& progress) {
    const PointTree index(points);
    Fragments fragments(static_cast<std::uint32_t>(points.size()));
    std::vector<double> noneNearer(points.size());
    std::vector<Link> tree;
    while (tree.size() + 1 < points.size())
        for (const Link& link : shortestLinks(index, fragments.flattened().ofNode, noneNearer, progress))
            if (link.to != Partition::none && fragments.join(link)) tree.push_back(link);
    return tree;
}

}  // namespace

Partition cutSpanningTree(std::span<const glm::dvec3> points, std::uint32_t parts, Progress& progress) {
    std::vector<Link> links = minimumSpanningTree(points, progress);
    const std::size_t kept = points.size() - parts;
    std::ranges::nth_element(
        links, links.begin() + static_cast<std::ptrdiff_t>(kept), {},
        [](const Link& link) { return std::tuple(link.squaredLength, link.from, link.to); });
    Fragments fragments(static_cast<std::uint32_t>(points.size()));
    for (const Link& link : std::span(links).first(kept)) fragments.join(link);
    return fragments.flattened();
}

}  // namespace orrery::clustering
