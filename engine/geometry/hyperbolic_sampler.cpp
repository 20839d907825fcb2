#include "engine/geometry/hyperbolic_sampler.hpp"

#include <algorithm>
#include <cmath>

#include "engine/graphics/density_model.hpp"
#include "engine/scene/sibling_order.hpp"
#include "layouts3d/core/parallel.hpp"

namespace orrery::engine {
namespace {

constexpr std::uint32_t samplingTasks = 12;
/// Families and subtrees are handed to the tasks once they have no more nodes than this.
constexpr std::uint32_t nodesAHandful = 2048;

/// What a node keeps of its parent's light.
constexpr double inheritedLight = 0.72;

/// Each subtree is lit from the upper left like a cushion, and those around it show through.
double lightFrom(const HyperbolicStep& step) {
    return step.isUpright ? (0.8 * step.direction.y - 0.6 * step.direction.x) * std::min(step.distance, 1.0F)
                          : 0;
}

double lightOn(const H3Tree& h3, NodeId node) {
    double light = 0;
    for (double share = 1; node != noNode && share > 1e-3; node = h3.tree.parent[node]) {
        light += share * lightFrom(h3.steps[node]);
        share *= inheritedLight;
    }
    return light;
}

/// Children that wait to be sampled.
struct Family {
    NodeId parent;
    NodeId leftOut;  ///< The child that the walk came from, or noNode.
    Isometry toBall;
    double weight;
    double light;
    std::span<const std::uint32_t> ranks;
    double leastBreadth = 0;
};

class FamilySampler {
public:
    FamilySampler(const BallView& view, double spacing, BallMarks& marks)
        : view_(view),
          tree_(view.h3.tree),
          order_(*view.scene.laidOut->siblingOrder),
          folded_(view.scene.settings.hiding.folded),
          spacing_(spacing),
          marks_(marks) {}

    std::vector<Family> waiting;
    std::size_t visited = 0;
    bool isWhole = true;

    /// Adds the anchor and its ancestors, and has their families wait.
    void climb() {
        auto [node, toBall] = view_.vantage;
        open({node, noNode, toBall, 1, lightOn(view_.h3, node)});
        for (; node != noNode; node = tree_.parent[node]) {
            const Isometry above = toBall * inverted(intoParent(view_.h3.steps[node]));
            BallSample sample{node, tree_.size[node], toBall[3],
                              view_.pixels * std::sqrt(view_.shrink(toBall[3]))};
            const bool isLast = toBall[3].w > BallView::farthest;
            if (isLast) {
                sample.hidden = static_cast<double>(tree_.order.size() - sample.size);
            } else {
                marks_.addEdgeToParent(sample, above[3], 0);
                open({tree_.parent[node], node, above, 1, lightOn(view_.h3, tree_.parent[node])});
            }
            marks_.addNode(sample);
            if (isLast) return;
            toBall = above;
        }
    }

    void sample(const Family& family) {
        constexpr std::size_t lookAhead = 8;
        // Few children lie where the magnification is greatest, and weights make up for those.
        const double pixelsAnAngle = 0.6 * view_.pixels * view_.magnification(family.toBall);
        for (std::size_t at = 0; at < family.ranks.size(); ++at) {
            const NodeId later = tree_.order[family.ranks[std::min(at + lookAhead, family.ranks.size() - 1)]];
            __builtin_prefetch(&view_.h3.steps[later]);
            __builtin_prefetch(&view_.scene.appearance->nodeColors[later]);
            if (!offer(family, family.ranks[at], pixelsAnAngle)) return;
        }
    }

private:
    float chanceWith(double room) const { return static_cast<float>(room * room / (spacing_ * spacing_)); }

    void open(Family family) {
        if (folded_.contains(family.parent)) return;
        std::span<const std::uint32_t> ranks = order_.below(tree_, family.parent);
        family.leastBreadth = SiblingOrder::leastBreadth(ranks.size());
        for (; !ranks.empty(); ranks = ranks.subspan(family.ranks.size())) {
            family.ranks = ranks.first(std::min<std::size_t>(ranks.size(), nodesAHandful));
            waiting.push_back(family);
        }
    }

    /// Returns false if neither this child nor a later one is in the sample.
    bool offer(const Family& family, std::uint32_t rank, double pixelsAnAngle) {
        const NodeId child = tree_.order[rank];
        const HyperbolicStep& step = view_.h3.steps[child];
        const float lot = SiblingOrder::lot(rank);
        const double e = std::exp(double{step.distance});
        const double breadth = SiblingOrder::breadth(2 / e, family.leastBreadth);
        const float mostChance = chanceWith(pixelsAnAngle * breadth);
        isWhole = isWhole && mostChance >= 1;
        if (lot >= 2 * mostChance) return false;
        if (child == family.leftOut) return true;

        ++visited;
        const bool isLeaf = tree_.childStarts[rank] == tree_.childStarts[rank + 1];
        const Isometry toBall = isLeaf ? Isometry(1) : family.toBall * intoParent(step);
        const HyperbolicPoint point =
            isLeaf ? family.toBall *
                         HyperbolicPoint((e - 1 / e) / 2 * glm::normalize(glm::dvec3(step.direction)),
                                         (e + 1 / e) / 2)
                   : toBall[3];
        BallSample sample{child, isLeaf ? 1 : tree_.size[child], point, 0, family.weight};
        sample.room = view_.pixels * view_.shrink(sample.point) * breadth * e / 2;
        const double reach = isLeaf ? 0 : view_.pixels * view_.reach(toBall);
        const float chance = std::min(chanceWith(std::max(sample.room, reach)), mostChance);
        isWhole = isWhole && chance >= 1;
        if (lot >= 2 * chance) return true;

        sample.light = inheritedLight * family.light + lightFrom(step);
        marks_.addEdgeToParent(sample, family.toBall[3], lot);
        sample.weight *= model::sampledOpacity(chance, lot, 1) / chance;
        if (!isLeaf && !folded_.contains(child)) {
            const double opening = glm::smoothstep(1.3 * spacing_, 1.8 * spacing_, reach);
            isWhole = isWhole && opening == 1;
            sample.hidden = (1 - opening) * (sample.size - 1);
            if (opening > 0) open({child, noNode, toBall, opening * sample.weight, sample.light});
        }
        marks_.addNode(sample);
        return true;
    }

    const BallView& view_;
    const Hierarchy& tree_;
    const SiblingOrder& order_;
    const decltype(Hiding::folded)& folded_;
    double spacing_;
    BallMarks& marks_;
};

}  // namespace

BallSampling sampleBall(const BallView& view, double spacing, const BallMarks& blank) {
    const Hierarchy& tree = view.h3.tree;
    BallSampling sampling{std::deque<BallMarks>(samplingTasks + 1, blank)};
    std::deque<FamilySampler> samplers;
    for (BallMarks& marks : sampling.parts) samplers.emplace_back(view, spacing, marks);

    FamilySampler& top = samplers.back();
    top.climb();
    for (std::uint32_t handed = 0; !top.waiting.empty();) {
        const Family family = top.waiting.back();
        top.waiting.pop_back();
        const std::size_t size = family.parent == noNode ? tree.order.size() : tree.size[family.parent];
        const std::size_t deeper = size - view.h3.below(family.parent).size();
        if (deeper > std::max<std::size_t>(tree.order.size() / 64, nodesAHandful) &&
            view.reach(family.toBall) > 0.1) {
            top.sample(family);
        } else {
            samplers[handed++ % samplingTasks].waiting.push_back(family);
        }
    }
    const auto work = [&](std::uint32_t from, std::uint32_t to) {
        for (std::uint32_t task = from; task < to; ++task) {
            for (FamilySampler& own = samplers[task]; !own.waiting.empty();) {
                const Family family = own.waiting.back();
                own.waiting.pop_back();
                own.sample(family);
            }
            for (BallMarks::Layer& layer : sampling.parts[task].layers) {
                layer.light.complete();
                layer.heavy.complete();
            }
        }
    };
    parallelChunks(0, samplingTasks + 1, work, 1);
    for (const FamilySampler& sampler : samplers) {
        sampling.visited += sampler.visited;
        sampling.isWhole = sampling.isWhole && sampler.isWhole;
    }
    return sampling;
}

}  // namespace orrery::engine
