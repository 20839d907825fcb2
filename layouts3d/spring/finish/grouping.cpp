#include "layouts3d/spring/finish/grouping.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "layouts3d/spring/common/box_tree.hpp"
#include "layouts3d/spring/common/quantile.hpp"
#include "layouts3d/spring/finish/overlaps.hpp"

namespace orrery::force {
namespace {

/// Union-find by size.
class ConnectedSets {
public:
    explicit ConnectedSets(std::size_t count) : leaders_(count), sizes_(count, 1) {
        std::iota(leaders_.begin(), leaders_.end(), 0U);
    }

    std::uint32_t leader(std::uint32_t node) {
        while (leaders_[node] != node) node = leaders_[node] = leaders_[leaders_[node]];
        return node;
    }
    std::uint32_t size(std::uint32_t node) { return sizes_[leader(node)]; }

    /// Returns false if they were joined already.
    bool join(std::uint32_t a, std::uint32_t b) {
        a = leader(a);
        b = leader(b);
        if (a == b) return false;
        if (sizes_[a] < sizes_[b]) std::swap(a, b);
        leaders_[b] = a;
        sizes_[a] += sizes_[b];
        return true;
    }

private:
    std::vector<std::uint32_t> leaders_;
    std::vector<std::uint32_t> sizes_;
};

/// A node of a figure, with the cluster whose contents are being arranged and the one below it that moves.
struct Membership {
    std::uint32_t outer = none;
    std::uint32_t inner = none;  ///< None if the node moves alone.
    std::uint32_t node = 0;

    auto operator<=>(const Membership&) const = default;
};

using Run = std::span<const Membership>;

template <class Together>
std::vector<Run> runsOf(Run all, const Together& together) {
    std::vector<Run> runs;
    for (std::size_t first = 0, at = 1; at <= all.size(); ++at) {
        if (at < all.size() && together(all[first], all[at])) continue;
        runs.push_back(all.subspan(first, at - first));
        first = at;
    }
    return runs;
}

glm::vec3 centreOf(const Figure& figure, Run run) {
    Points points;
    for (const Membership& member : run) points.push_back(figure.points[member.node]);
    return centroid(points);
}

/// Draws in the stragglers, which would make a cluster's ball large and mostly empty.
void drawIn(Figure& figure) {
    const glm::vec3 centre = centroid(figure.points);
    std::vector<float> distances;
    for (const glm::vec3& point : figure.points) distances.push_back(glm::distance(point, centre));
    const float core = std::max(quantile(distances, 0.7), typicalEdge);
    for (std::size_t at = 0; at < distances.size(); ++at) {
        if (distances[at] <= core) continue;
        const float beyond = distances[at] - core;
        const float drawnIn = core + beyond / (1 + beyond / core);
        figure.points[at] = centre + (figure.points[at] - centre) * (drawnIn / distances[at]);
    }
}

/// Contracts the balls about the origin until a typical one is no more than an edge from its nearest. A
/// cluster with few edges of its own would otherwise be as wide as the whole drawing.
void closeUp(Figure& balls, const Pulse& pulse) {
    const BoxTree tree(balls.points, 4, pulse);
    std::vector<float> scales;
    for (std::uint32_t leaf = 0; leaf < tree.leafCount(); ++leaf) {
        const auto members = tree.members(tree.firstLeaf() + leaf);
        float scale = 0;
        for (std::size_t at = 1; at < members.size(); ++at) {
            for (const std::uint32_t other : members.first(at)) {
                const float wanted = balls.radii[members[at]] + balls.radii[other] + typicalEdge;
                scale = std::max(scale, wanted / std::max(wanted, glm::distance(balls.points[members[at]],
                                                                                balls.points[other])));
            }
        }
        if (members.size() > 1) scales.push_back(scale);
    }
    const float scale = quantile(std::move(scales), 0.5);
    for (glm::vec3& point : balls.points) point *= scale;
}

/// Moves the child clusters and own nodes of one cluster until their balls are apart.
void separateContents(Figure& figure, Run contents, float strength, const Setting& setting) {
    const auto movers = runsOf(contents, [](const Membership& a, const Membership& b) {
        return a.inner == b.inner && a.inner != none;
    });
    if (movers.size() < 2) return;
    const glm::vec3 middle = centreOf(figure, contents);
    Figure balls;
    for (const Run mover : movers) {
        const glm::vec3 centre = centreOf(figure, mover);
        float radius = 0;
        for (const Membership& member : mover)
            radius = std::max(radius,
                              glm::distance(figure.points[member.node], centre) + figure.radii[member.node]);
        balls.points.push_back(centre - middle);
        balls.radii.push_back(mover.front().inner == none ? radius : radius + typicalRadius);
    }
    const Points before = balls.points;
    if (contents.front().outer != none) drawIn(balls);
    closeUp(balls, setting.pulse);
    separateRigidSpheres(balls, setting);
    for (std::size_t at = 0; at < movers.size(); ++at)
        for (const Membership& member : movers[at])
            figure.points[member.node] += strength * (balls.points[at] - before[at]);
}

}  // namespace

Grouping::Grouping(const Clusters& clusters, float strength) : strength_(strength) {
    if (strength == 0 || clusters.ofNode.empty()) return;
    const auto count = static_cast<std::uint32_t>(clusters.parent.size());
    for (const ClusterId parent : clusters.parent) parents_.push_back(indexOf(parent));
    const auto children = sortIntoRows<std::uint32_t>(count + 1, [&](const auto& put) {
        for (std::uint32_t cluster = 0; cluster < count; ++cluster)
            put(std::min(parents_[cluster], count), cluster);
    });
    depths_.resize(count);
    std::vector<std::uint32_t> standIn(count, none);
    std::vector<std::uint32_t> queue(children[count].begin(), children[count].end());
    for (std::size_t at = 0; at < queue.size(); ++at) {
        const std::uint32_t cluster = queue[at];
        depths_[cluster] = depthOf(parents_[cluster]) + 1;
        standIn[cluster] = depths_[cluster] > mostDepth ? standIn[parents_[cluster]] : cluster;
        queue.insert(queue.end(), children[cluster].begin(), children[cluster].end());
    }
    for (const ClusterId cluster : clusters.ofNode) {
        innermost_.push_back(cluster == noCluster ? none : standIn[indexOf(cluster)]);
        deepest_ = std::max(deepest_, depthOf(innermost_.back()));
    }
}

std::uint32_t Grouping::clusterAt(std::uint32_t node, std::uint32_t depth) const {
    std::uint32_t cluster = innermost_[node];
    if (depthOf(cluster) < depth) return none;
    while (depthOf(cluster) > depth) cluster = parents_[cluster];
    return cluster;
}

std::uint32_t Grouping::sharedDepth(const Tie& tie) const {
    std::uint32_t a = innermost_[tie.a];
    std::uint32_t b = innermost_[tie.b];
    while (a != b) {
        std::uint32_t& deeper = depthOf(a) > depthOf(b) ? a : b;
        deeper = parents_[deeper];
    }
    return depthOf(a);
}

void Grouping::adjust(std::vector<Tie>& ties) const {
    if (!isActive()) return;
    for (Tie& tie : ties) {
        const std::uint32_t borders =
            depthOf(innermost_[tie.a]) + depthOf(innermost_[tie.b]) - 2 * sharedDepth(tie);
        tie.length *= 1 + 2 * strength_ * std::sqrt(static_cast<float>(borders));
    }
    connectClusters(ties);
}

void Grouping::connectClusters(std::vector<Tie>& ties) const {
    if (!isActive()) return;
    const auto byDepth = sortIntoRows<Tie>(deepest_ + 1, [&](const auto& put) {
        for (const Tie& tie : ties) put(sharedDepth(tie), tie);
    });
    const auto nodes = static_cast<std::uint32_t>(innermost_.size());
    ConnectedSets pieces(nodes);
    for (std::uint32_t depth = deepest_; depth > 0; --depth) {
        for (const Tie& tie : byDepth[depth]) pieces.join(tie.a, tie.b);
        // Every other piece of a cluster is tied to the largest.
        std::vector<std::uint32_t> anchors(parents_.size(), none);
        for (std::uint32_t node = 0; node < nodes; ++node) {
            const std::uint32_t cluster = clusterAt(node, depth);
            if (cluster != none &&
                (anchors[cluster] == none || pieces.size(node) > pieces.size(anchors[cluster])))
                anchors[cluster] = node;
        }
        for (std::uint32_t node = 0; node < nodes; ++node) {
            const std::uint32_t cluster = clusterAt(node, depth);
            if (cluster != none && pieces.join(anchors[cluster], node))
                ties.push_back({anchors[cluster], node, 4 - 3 * strength_});
        }
    }
}

void Grouping::separate(Figure& figure, std::span<const std::uint32_t> members,
                        const Setting& setting) const {
    if (!isActive()) return;
    for (std::uint32_t depth = deepest_ + 1; depth-- > 0;) {
        std::vector<Membership> memberships;
        for (std::uint32_t node = 0; node < members.size(); ++node)
            if (depthOf(innermost_[members[node]]) >= depth)
                memberships.push_back(
                    {clusterAt(members[node], depth), clusterAt(members[node], depth + 1), node});
        std::ranges::sort(memberships);
        for (const Run contents :
             runsOf(memberships, [](const Membership&a, const Membership&b) { return a.outer == b.outer; }))
            separateContents(figure, contents, strength_, setting);
    }
}

}  // namespace orrery::force
