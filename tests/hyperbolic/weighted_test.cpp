#include "layouts3d/hyperbolic/weighted.hpp"

#include <set>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/hyperbolic/half_space.hpp"
#include "layouts3d/hyperbolic/navigation.hpp"
#include "layouts3d/registry/registry.hpp"
#include "tests/support/graphs.hpp"

namespace orrery::test {
namespace {

struct Weighted {
    explicit Weighted(const Graph& graph, std::string_view weight = leafCountWeight)
        : tree(findHierarchy(graph)),
          steps(layOutWeighted(tree, weighSubtrees(graph, tree, weight), progress)) {}

    HyperbolicPoint seenFrom(NodeId focus, NodeId node) const {
        const std::vector<NodeId> way = h3.way(focus, node);
        Isometry frame(1);
        for (std::size_t at = 1; at < way.size(); ++at) frame *= h3.fromNeighbour(way[at - 1], way[at]);
        return frame[3];
    }

    /// The distance to the nearest other node, from the Klein ball around this one.
    double clearanceOf(NodeId focus) {
        const Drawing drawing = kleinDrawing(tree, steps, focus, progress);
        double least = 1;
        for (const NodeId node : drawing.positions.ids())
            if (node != focus) least = std::min(least, glm::length(drawing.positions[node]));
        return std::atanh(least);
    }

    Progress progress;
    Hierarchy tree;
    NodeVector<HyperbolicStep> steps;
    H3Tree h3{tree, steps};
};

/// Each node goes on with the last chain, joins a recent node or any node, or starts a tree.
Graph mixedForest(std::uint32_t nodes, Random& random) {
    const double chains = random.unit();
    const std::uint32_t recent = 1 + random.below(12);
    EdgeVector<Edge> edges;
    for (std::uint32_t node = 1; node < nodes; ++node) {
        if (random.below(150) == 0) continue;
        const std::uint32_t reach = random.unit() < chains ? 1 : recent;
        edges.push_back(
            {NodeId{node - 1 - random.below(random.below(40) == 0 ? node : std::min(reach, node))},
             NodeId{node}});
    }
    Graph graph = numberedGraph(nodes, std::move(edges), true);
    NumberColumn bytes;
    for (std::uint32_t node = 0; node < nodes; ++node)
        bytes.push_back(std::floor(std::exp(14 * random.unit() - 2)));
    graph.nodeAttributes.push_back({"bytes", std::move(bytes)});
    return graph;
}

TEST(HalfSpace, StepsComposeAsShiftsAndScalings) {
    const HalfSpacePoint a{{3, -1}, 5};
    const HalfSpacePoint b{{-2, 4}, 1.5};
    const HalfSpacePoint c{{0.5, 2}, 0.2};
    const Isometry twice = intoParent(uprightStep(a, b)) * intoParent(uprightStep(b, c));
    const Isometry once = intoParent(uprightStep(a, c));
    for (int column = 0; column < 4; ++column) {
        EXPECT_LT(glm::distance(twice[column], once[column]), 1e-3);
        EXPECT_LT(glm::distance((inverted(once) * once)[column], Isometry(1)[column]), 1e-9);
    }
    // The model's own formula for a distance.
    EXPECT_NEAR(uprightStep(a, b).distance, std::acosh(1 + (25 + 25 + 3.5 * 3.5) / (2 * 5 * 1.5)), 1e-6);
}

TEST(WeightedBall, NoTwoNodesComeClose) {
    std::vector<Graph> graphs;
    for (const char* family : {"chain", "star", "deep-tree", "tree", "balanced-tree"})
        for (const std::uint32_t nodes : {2U, 14U, 500U}) graphs.push_back(generate(family, nodes));
    Random random(5);
    for (int round = 0; round < 24; ++round) graphs.push_back(mixedForest(20 + random.below(300), random));
    for (std::size_t at = 0; at < graphs.size(); ++at) {
        Weighted laid(graphs[at], at % 2 == 0 ? automaticWeight : leafCountWeight);
        for (const NodeId node : graphs[at].nodes())
            ASSERT_GT(laid.clearanceOf(node), leastWeightedDistance) << at << ", node " << indexOf(node);
    }
}

TEST(WeightedBall, ASubtreesSolidAngleFollowsItsWeight) {
    // Three families of leaves.
    const std::array<std::uint32_t, 3> leaves{6000, 3000, 1000};
    EdgeVector<Edge> edges;
    for (std::uint32_t top = 1; top <= 3; ++top) edges.push_back({NodeId{0}, NodeId{top}});
    for (std::uint32_t top = 1; top <= 3; ++top)
        for (std::uint32_t leaf = 0; leaf < leaves.at(top - 1); ++leaf)
            edges.push_back({NodeId{top}, NodeId{static_cast<std::uint32_t>(edges.size() + 1)}});
    Weighted laid(numberedGraph(10'004, edges, true));
    const Drawing drawing = kleinDrawing(laid.tree, laid.steps, noNode, laid.progress);
    // On a sphere, even steps of z and of longitude make cells of one area.
    std::array<std::set<std::pair<int, int>>, 3> cells;
    for (std::uint32_t leaf = 4; leaf < 10'004; ++leaf) {
        const glm::dvec3 direction = glm::normalize(drawing.positions[NodeId{leaf}]);
        ASSERT_LT(direction.z, 0);
        cells.at(indexOf(laid.tree.parent[NodeId{leaf}]) - 1)
            .emplace(std::lround(20 * direction.z), std::lround(10 * std::atan2(direction.y, direction.x)));
    }
    const auto all = static_cast<double>(cells[0].size() + cells[1].size() + cells[2].size());
    EXPECT_GT(all, 0.6 * 20 * 63);
    for (std::size_t top = 0; top < 3; ++top)
        EXPECT_NEAR(static_cast<double>(cells.at(top).size()) / all / (leaves.at(top) / 1e4), 1, 0.35);
}

TEST(WeightedBall, TenThousandLevelsDownATrunkLooksAsAtItsTop) {
    Weighted laid(generate("deep-tree", 100'000));
    ASSERT_GE(laid.tree.height(), 10'000);
    const std::vector<NodeId> trunk = laid.tree.pathTo(laid.tree.order.back());
    const double tenLevels = laid.seenFrom(trunk[10], trunk[20]).w;
    for (const std::size_t level : {500U, 5000U, 9900U}) {
        EXPECT_NEAR(laid.seenFrom(trunk[level], trunk[level + 10]).w, tenLevels, 1e-4);
        EXPECT_GT(laid.clearanceOf(trunk[level]), leastWeightedDistance);
    }
}

TEST(WeightedBall, TheThreadCountDoesNotMatter) {
    const Graph graph = generate("tree", 60'000);
    const Drawing drawing = layOut(graph, {.name = "hyperbolic"});
    const ThreadLimit one(1);
    EXPECT_EQ(layOut(graph, {.name = "hyperbolic"}).positions, drawing.positions);
}

TEST(WeightedBall, DraggingAcrossAStreetAnchorsAtTheNearestNode) {
    Weighted laid(generate("tree", 1500));
    Vantage vantage;
    Random random(3);
    int crossings = 0;
    for (int round = 0; round < 30; ++round) {
        if (round % 5 == 0) vantage = {laid.tree.order[round]};
        const double angle = 0.25 * round + random.unit();
        const NodeId before = vantage.anchor;
        vantage = laid.h3.moved(vantage, translationTo(pointAt({std::cos(angle), std::sin(angle), 0}, 0.7)));
        crossings += laid.h3.way(before, vantage.anchor).size() > 2 ? 1 : 0;
        for (const NodeId node : laid.tree.order)
            ASSERT_GT((vantage.anchorToBall * laid.seenFrom(vantage.anchor, node)).w,
                      0.999 * vantage.anchorToBall[3].w);
    }
    EXPECT_GT(crossings, 2);
}

TEST(HyperbolicOptions, EachImpliesItsMethodAndNoneIsIgnored) {
    const Graph graph = generate("tree", 30);
    const auto drawn = [&](OptionValues options) {
        return layOut(graph, {.name = "hyperbolic", .options = std::move(options)});
    };
    Progress progress;
    const Hierarchy tree = findHierarchy(graph);
    EXPECT_EQ(drawn({{"slack", 1.8}}).positions,
              kleinDrawing(tree, layOutH3(tree, {}, progress), noNode, progress).positions);
    EXPECT_EQ(drawn({{"leaf-size", 0.15}}).layout, drawn({{"method", "h3"}}).layout);
    EXPECT_NE(drawn({}).positions, drawn({{"method", "h3"}}).positions);
    EXPECT_THROW(drawn({{"method", "weighted"}, {"slack", 2.0}}), UsageError);
    EXPECT_THROW(drawn({{"method", "h3"}, {"weight", "leaves"}}), UsageError);
    EXPECT_THROW(drawn({{"slack", 2.0}, {"weight", "leaves"}}), UsageError);
}

}  // namespace
}  // namespace orrery::test
