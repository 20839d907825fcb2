#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "layouts3d/hyperbolic/navigation.hpp"
#include "tests/support/graphs.hpp"

namespace orrery::test {
namespace {

struct Laid {
    explicit Laid(const Graph& graph) : tree(findHierarchy(graph)), steps(layOutH3(tree, {}, progress)) {}

    Progress progress;
    Hierarchy tree;
    NodeVector<HyperbolicStep> steps;
    H3Tree h3{tree, steps};
};

/// From the Klein model's own formula, which shares nothing with the layout's matrices.
double kleinDistance(glm::dvec3 a, glm::dvec3 b) {
    return std::acosh((1 - glm::dot(a, b)) / std::sqrt((1 - glm::dot(a, a)) * (1 - glm::dot(b, b))));
}

double differenceOf(const Isometry& a, const Isometry& b) {
    double sum = 0;
    for (int column = 0; column < 4; ++column) sum += glm::distance(a[column], b[column]);
    return sum;
}

TEST(H3, DistancesBetweenNeighboursDoNotDependOnTheFocusOrItsDepth) {
    Laid laid(generate("deep-tree", 100'000));
    ASSERT_GE(laid.tree.height(), 10'000);
    for (const NodeId focus :
         {NodeId{0}, NodeId{7}, NodeId{50'003}, NodeId{50'020}, laid.tree.order.back()}) {
        const Drawing drawing = kleinDrawing(laid.tree, laid.steps, focus, laid.progress);
        ASSERT_EQ(drawing.positions[focus], glm::dvec3(0));
        int compared = 0;
        for (const NodeId node : drawing.positions.ids()) {
            ASSERT_LT(glm::length(drawing.positions[node]), 1);
            const NodeId parent = laid.tree.parent[node];
            if (parent == noNode || glm::length(drawing.positions[node]) > std::tanh(7)) continue;
            ASSERT_NEAR(kleinDistance(drawing.positions[node], drawing.positions[parent]),
                        laid.steps[node].distance, 1e-6);
            ++compared;
        }
        EXPECT_GT(compared, 30);
    }
}

TEST(H3, AncestorsLieToOneSideAndDescendantsToTheOther) {
    Laid laid(generate("tree", 2000));
    const NodeId focus = laid.tree.largestChild(NodeId{0});
    const Drawing drawing = kleinDrawing(laid.tree, laid.steps, focus, laid.progress);
    EXPECT_LT(drawing.positions[NodeId{0}].x, 0);
    for (const NodeId child : laid.tree.children(focus)) EXPECT_GT(drawing.positions[child].x, 0);
}

TEST(H3, AHemisphereHoldsItsLeavesDiscsApart) {
    Laid laid(generate("star", 600));
    const H3Options options;
    const double area = 599 * (std::cosh(options.leafRadius) - 1);
    EXPECT_NEAR(laid.steps[NodeId{1}].distance, std::asinh(std::sqrt(options.slack * area)), 1e-5);
    const auto leaves = laid.tree.children(NodeId{0});
    for (std::size_t a = 0; a < leaves.size(); ++a)
        for (const NodeId b : leaves.first(a))
            ASSERT_GT(hyperbolicDistance(intoParent(laid.steps[leaves[a]])[3], intoParent(laid.steps[b])[3]),
                      1.8 * options.leafRadius);
}

TEST(H3, AChainDoesNotShrink) {
    const Laid laid(generate("chain", 1000));
    EXPECT_EQ(laid.steps[NodeId{1}].distance, laid.steps[NodeId{999}].distance);
}

TEST(Glide, FollowsAGeodesicAtAnEvenPace) {
    const Laid laid(generate("tree", 300));
    const Glide glide(laid.h3, {NodeId{40}}, NodeId{77});
    const auto centreSeenFromGoal = [&](double share) {
        const Vantage vantage = glide.at(share);
        const std::vector<NodeId> way = laid.h3.way(vantage.anchor, NodeId{77});
        Isometry toBall = vantage.anchorToBall;
        for (std::size_t at = 1; at < way.size(); ++at) toBall *= laid.h3.fromNeighbour(way[at - 1], way[at]);
        return inverted(toBall)[3];
    };
    const HyperbolicPoint start = centreSeenFromGoal(0);
    for (const double share : {0.25, 0.5, 0.9}) {
        const HyperbolicPoint point = centreSeenFromGoal(share);
        EXPECT_NEAR(hyperbolicDistance(start, point), share * glide.length(), 1e-4);
        EXPECT_NEAR(std::acosh(point.w), (1 - share) * glide.length(), 1e-4);
    }
}

TEST(Glide, StaysAnchoredNearTheCentreHoweverFarItGoes) {
    const Laid laid(generate("deep-tree", 20'000));
    const Glide glide(laid.h3, {NodeId{3}}, laid.tree.order.back());
    for (int step = 0; step < 500; ++step) ASSERT_LT(std::acosh(glide.at(step / 500.0).anchorToBall[3].w), 2);
}

TEST(Glide, TenThousandRefocusingsLeaveTheRootsViewAsItWas) {
    const Laid laid(generate("deep-tree", 600));
    Random random(9);
    Vantage vantage{NodeId{0}};
    for (int round = 0; round < 10'000; ++round) {
        // Each is broken off on the way, where rounding could gather.
        const Vantage onTheWay = Glide(laid.h3, vantage, NodeId{random.below(600)}).at(random.unit());
        vantage = laid.h3.moved(onTheWay, Isometry(1));
        ASSERT_LT(differenceOf(inverted(vantage.anchorToBall) * vantage.anchorToBall, Isometry(1)), 1e-5);
    }
    const Glide home(laid.h3, vantage, NodeId{0});
    EXPECT_LT(differenceOf(home.at(1 - 1e-9).anchorToBall, Isometry(1)), 1e-6);
    EXPECT_EQ(home.at(1), Vantage{NodeId{0}});
}

TEST(Vantage, FlyingDownAChainMovesTheAnchorAndStopsPastItsEnd) {
    const Laid laid(generate("chain", 400));
    Vantage vantage{NodeId{0}};
    for (int step = 0; step < 3000; ++step)
        vantage = laid.h3.moved(vantage, translationTo(pointAt({-1, 0, 0}, 0.1)));
    EXPECT_EQ(vantage.anchor, NodeId{399});
    EXPECT_LT(std::acosh(vantage.anchorToBall[3].w), 4);
}

TEST(H3, EveryNodeLiesWhereTheWayFromTheFocusLeads) {
    for (const char* family : {"tree", "star"}) {
        Laid laid(generate(family, 30'000));
        for (const NodeId focus : {NodeId{0}, laid.tree.order.back()}) {
            const Drawing drawing = kleinDrawing(laid.tree, laid.steps, focus, laid.progress);
            for (const NodeId node : drawing.positions.ids()) {
                const std::vector<NodeId> way = laid.h3.way(focus, node);
                Isometry frame(1);
                for (std::size_t at = 1; at < way.size(); ++at)
                    frame *= laid.h3.fromNeighbour(way[at - 1], way[at]);
                ASSERT_LT(glm::distance(drawing.positions[node], toKlein(frame[3])), 1e-9);
                ASSERT_GT(drawing.radii[node], 0);
            }
        }
    }
}

}  // namespace
}  // namespace orrery::test
