#include "layouts3d/spring/pins.hpp"

#include "tests/spring/measures.hpp"

namespace orrery::test {
namespace {

class Pinned : public testing::Test {
protected:
    Drawing with(const Pins& pins) const { return withPins(graph, adjacency, unpinned, pins); }
    Drawing tugged(const glm::dvec3& tug) const { return with({{middle, unpinned.positions[middle] + tug}}); }

    Graph graph = generate("grid", 625);
    Adjacency adjacency{graph};
    Drawing unpinned = drawn(graph, "spring2d");
    NodeId middle{312};
};

TEST_F(Pinned, NoUsablePinsChangeNothing) {
    EXPECT_EQ(with({}).positions, unpinned.positions);
    EXPECT_EQ(with({{NodeId{9999}, {1, 2, 0}}, {middle, {std::nan(""), 0, 0}}}).positions,
              unpinned.positions);
    EXPECT_EQ(tugged({}).positions, unpinned.positions);
}

TEST_F(Pinned, NearNodesFollowMoreAndFarOnesStay) {
    const Drawing drawing = tugged({10, 0, 0});
    const auto hops = hopsFrom(graph, adjacency, middle);
    const auto shiftOf = [&](NodeId node) { return drawing.positions[node].x - unpinned.positions[node].x; };
    for (const NodeId node : graph.nodes()) {
        EXPECT_TRUE(hops[node] != 1 || shiftOf(node) > 5);
        EXPECT_TRUE(hops[node] < 10 || drawing.positions[node] == unpinned.positions[node]);
        for (const Neighbour& next : adjacency[node])
            EXPECT_TRUE(hops[next.node] < hops[node] || shiftOf(next.node) <= shiftOf(node));
    }
}

TEST_F(Pinned, FollowsThePinContinuously) {
    Drawing last = unpinned;
    for (int step = 1; step < 300; ++step) {
        Drawing drawing = tugged({0.1 * step, 0, 0});
        for (const NodeId node : graph.nodes())
            ASSERT_LT(glm::distance(drawing.positions[node], last.positions[node]), 0.15);
        last = std::move(drawing);
    }
}

TEST_F(Pinned, EveryPinHoldsExactlyAndFlatStaysFlat) {
    const Pins pins{{middle, {0.1, 7, 0}}, {NodeId{313}, {-30, 0.3, 0}}, {NodeId{0}, {5, 5, 0}}};
    const Drawing drawing = with(pins);
    for (const auto& [node, pin] : pins) EXPECT_EQ(drawing.positions[node], pin);
    EXPECT_TRUE(isFlat(drawing));
    EXPECT_TRUE(isFlat(tugged({1, 2, 3})));
}

TEST(PinnedStar, LeavesFollowTheHubButTheHubResistsALeaf) {
    const Graph graph = generate("star", 20'000);
    const Adjacency adjacency(graph);
    Drawing unpinned;
    Random random(1);
    for (std::uint32_t node = 0; node < graph.nodeCount(); ++node)
        unpinned.positions.emplace_back(random.unit(), random.unit(), random.unit());
    const glm::dvec3 pin(0, 0, 100);
    const Drawing byHub = withPins(graph, adjacency, unpinned, {{NodeId{0}, pin}});
    EXPECT_EQ(byHub.positions.front(), pin);
    EXPECT_TRUE(std::ranges::all_of(byHub.positions, [](const glm::dvec3& place) { return place.z > 80; }));
    EXPECT_EQ(withPins(graph, adjacency, unpinned, {{NodeId{5}, pin}}).positions.front(),
              unpinned.positions.front());
}

}  // namespace
}  // namespace orrery::test
