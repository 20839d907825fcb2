#include "engine/geometry/hyperbolic_sampler.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "engine/graphics/density_model.hpp"
#include "engine/scene/sibling_order.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/core/prefetch.hpp"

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
    SiblingOrder::Children children;
    double leastBreadth = 0;
    bool hasOnlyLeaves = false;  ///< Known only of a large family.
};

class FamilySampler {
public:
    FamilySampler(const BallView& view, double spacing, BallMarks& marks)
        : view_(view),
          tree_(view.h3.tree),
          order_(*view.scene.laidOut->siblingOrder),
          folded_(view.scene.settings.hiding.folded),
          isUpright_(view.h3.isUpright()),
          usualSpacing_(spacing),
          marks_(marks) {}

    std::deque<Family> waiting;
    std::size_t visited = 0;
    bool isWhole = true;

    /// Adds the anchor and its ancestors, and has their families wait.
    void climb() {
        auto [node, toBall] = view_.vantage;
        open({node, noNode, toBall, 1, lightOn(view_.h3, node)}, order_.below(tree_, node));
        for (; node != noNode; node = tree_.parent[node]) {
            const Isometry above = toBall * inverted(intoParent(view_.h3.steps[node]));
            BallSample sample{node, tree_.size[node], toBall[3],
                              view_.pixels * std::sqrt(view_.shrink(toBall[3])), usualSpacing_};
            const bool isLast = toBall[3].w > BallView::farthest;
            if (isLast) {
                sample.hidden = static_cast<double>(tree_.order.size() - sample.size);
            } else {
                marks_.addEdgeToParent(sample, above[3], 0);
                const NodeId parent = tree_.parent[node];
                open({parent, node, above, 1, lightOn(view_.h3, parent)}, order_.below(tree_, parent));
            }
            marks_.addNode(sample);
            if (isLast) return;
            toBall = above;
        }
    }

    void sample(const Family& family) {
        // Few children lie where the magnification is greatest, and weights make up for those.
        const double magnification = view_.magnification(family.toBall);
        const double pixelsAnAngle = 0.6 * view_.pixels * magnification;
        spacing_ = usualSpacing_ * std::lerp(view_.coarsenessAt(family.toBall[3]), 1.0,
                                             glm::smoothstep(0.05, 0.25, magnification));
        const SiblingOrder::Children& children = family.children;
        for (std::uint32_t at = 0; at < children.count; ++at) {
            if (children.sorted) prefetchRank(children.sorted[std::min(at + 6, children.count - 1)].rank);
            if (!offer(family, children.at(view_.h3, at), pixelsAnAngle) && children.sorted) return;
        }
    }

    /// Breadth first, so that what the next families need can be fetched meanwhile.
    void sampleAll() {
        constexpr std::size_t lookAhead = 4;
        for (; !waiting.empty(); waiting.pop_front()) {
            if (waiting.size() > 2 * lookAhead) prefetchRanks(waiting[2 * lookAhead].children);
            if (waiting.size() > lookAhead) prefetchSteps(waiting[lookAhead].children);
            sample(waiting.front());
        }
        makeMarks();
    }

private:
    /// A sample that lacks its size and its hidden descendants.
    struct Taken {
        BallSample sample;
        HyperbolicPoint parentPoint;
        double hiddenShare;
        float lot;
        bool isLeaf;
    };

    void prefetchRank(std::uint32_t rank) const {
        prefetch(&tree_.order[rank]);
        prefetch(&tree_.childStarts[rank]);
    }

    void prefetchRanks(const SiblingOrder::Children& children) const {
        prefetchRank(children.first);
        prefetchRank(children.first + children.count - 1);
    }

    void prefetchSteps(const SiblingOrder::Children& children) const {
        if (children.sorted) {
            prefetch(children.sorted);
            return;
        }
        for (const NodeId node : std::span(tree_.order).subspan(children.first, children.count)) {
            prefetch(&view_.h3.steps[node]);
            prefetch(&view_.h3.steps[node].distance);
        }
    }

    float chanceWith(double room) const { return static_cast<float>(room * room / (spacing_ * spacing_)); }

    void open(Family family, const SiblingOrder::Children& children) {
        if (folded_.contains(family.parent)) return;
        family.hasOnlyLeaves = children.count > nodesAHandful && family.parent != noNode &&
                               tree_.size[family.parent] == children.count + 1;
        family.leastBreadth = SiblingOrder::leastBreadth(children.count);
        for (std::uint32_t from = 0; from < children.count; from += nodesAHandful) {
            family.children = children.part(from, nodesAHandful);
            waiting.push_back(family);
        }
    }

    /// Returns false if neither this child nor a later one of a sorted family is in the sample.
    bool offer(const Family& family, const SiblingOrder::Child& offered, double pixelsAnAngle) {
        const std::uint32_t rank = offered.rank;
        const HyperbolicStep step{offered.direction, offered.distance, isUpright_};
        const float lot = SiblingOrder::lot(rank);
        const double e = std::exp(double{step.distance});
        const double breadth = SiblingOrder::breadth(2 / e, family.leastBreadth);
        const float mostChance = chanceWith(pixelsAnAngle * breadth);
        isWhole = isWhole && mostChance >= 1;
        if (lot >= 2 * mostChance) return false;
        ++visited;
        // Among leaves only, one that is passed over costs no look at distant memory.
        const bool isLeaf = family.hasOnlyLeaves || tree_.childStarts[rank] == tree_.childStarts[rank + 1];
        const Isometry toBall = isLeaf ? Isometry(1) : family.toBall * intoParent(step);
        const HyperbolicPoint point =
            isLeaf ? family.toBall *
                         HyperbolicPoint((e - 1 / e) / 2 * glm::normalize(glm::dvec3(step.direction)),
                                         (e + 1 / e) / 2)
                   : toBall[3];
        const double room = view_.pixels * view_.shrink(point) * breadth * e / 2;
        const double reach = isLeaf ? 0 : view_.pixels * view_.reach(toBall);
        const float chance = std::min(chanceWith(std::max(room, reach)), mostChance);
        isWhole = isWhole && chance >= 1;
        if (lot >= 2 * chance) return true;
        const NodeId child = tree_.order[rank];
        if (child == family.leftOut) return true;

        Taken& taken = nextTaken();
        BallSample& sample = taken.sample;
        sample.node = child;
        sample.point = point;
        sample.room = room;
        sample.spacing = spacing_;
        sample.weight = family.weight * model::sampledOpacity(chance, lot, 1) / chance;
        sample.light = inheritedLight * family.light + lightFrom(step);
        taken.parentPoint = family.toBall[3];
        taken.lot = lot;
        taken.isLeaf = isLeaf;
        taken.hiddenShare = 0;
        marks_.prefetchFor(sample, lot);
        if (isLeaf) return true;
        prefetch(&tree_.size[child]);
        if (folded_.contains(child)) return true;
        const double opening = glm::smoothstep(1.3 * spacing_, 1.8 * spacing_, reach);
        isWhole = isWhole && opening == 1;
        taken.hiddenShare = 1 - opening;
        if (opening > 0)
            open({child, noNode, toBall, opening * sample.weight, sample.light},
                 order_.belowRank(tree_, rank));
        return true;
    }

    /// Marks are made some samples later, once what they need of their nodes has been fetched. It is filled
    /// in place, as a copy would take as long as working it out.
    Taken& nextTaken() {
        if (takenCount_ == taken_.size()) makeMarks();
        return taken_.at(takenCount_++);
    }

    void makeMarks() {
        for (Taken& taken : std::span(taken_).first(std::exchange(takenCount_, 0))) {
            BallSample& sample = taken.sample;
            sample.size = taken.isLeaf ? 1 : tree_.size[sample.node];
            sample.hidden = taken.hiddenShare * (sample.size - 1);
            marks_.addEdgeToParent(sample, taken.parentPoint, taken.lot);
            marks_.addNode(sample);
        }
    }

    const BallView& view_;
    const Hierarchy& tree_;
    const SiblingOrder& order_;
    const decltype(Hiding::folded)& folded_;
    bool isUpright_;
    double usualSpacing_;
    double spacing_ = 0;  ///< Within the family at hand.
    BallMarks& marks_;
    std::array<Taken, 48> taken_{};
    std::size_t takenCount_ = 0;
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
            samplers[task].sampleAll();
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
