#include <cmath>
#include <limits>

#include <gmock/gmock.h>

#include "layouts3d/circular/long_paths.hpp"
#include "layouts3d/circular/switching.hpp"
#include "tests/layered/support.hpp"
#include "tests/support/spacing.hpp"

namespace orrery::test {
namespace {

Ring inFileOrder(const Graph& graph) {
    Ring ring;
    for (const NodeId node : graph.nodes()) ring.push_back(node);
    return ring;
}

/// Over every place and direction of the ring's first `length` nodes.
std::uint64_t fewestByTryingAll(const Graph& graph, Ring ring, std::uint32_t length) {
    std::uint64_t fewest = std::numeric_limits<std::uint64_t>::max();
    for (auto run = ring.begin(); run + length != ring.end(); ++run) {
        for (int direction = 0; direction < 2; ++direction) {
            fewest = std::min(fewest, chordCrossings(graph, ring));
            std::reverse(run, run + length);
        }
        std::rotate(run, run + length, run + length + 1);
    }
    return fewest;
}

TEST(Circular, ATrialFindsTheBestPlaceAndKeepsCount) {
    for (std::uint32_t seed = 0; seed < 60; ++seed) {
        const Graph graph = randomMultigraph(14, 10 + seed, seed);
        const Adjacency adjacency(graph);
        const NodeVector<ClusterId> groups(graph.nodeCount(), noCluster);
        Switcher switcher(graph, adjacency, groups, inFileOrder(graph));
        for (std::uint32_t length = 1; length < 8; ++length) {
            Ring before = switcher.ring();
            std::ranges::rotate(before, before.begin() + seed % 14);
            switcher.tryRun(before.front(), length);
            ASSERT_EQ(switcher.crossings(), chordCrossings(graph, switcher.ring()));
            ASSERT_EQ(switcher.crossings(), fewestByTryingAll(graph, before, length));
        }
    }
}

TEST(Circular, TheStartDrawsTreesAndCyclesWithoutCrossings) {
    for (const char* family : {"tree", "deep-tree", "star", "chain", "cycle"}) {
        for (std::uint32_t seed = 0; seed < 10; ++seed) {
            const Graph graph = generate(family, 3 + 9 * seed, seed);
            const Ring ring = longPathRing(graph, Adjacency(graph));
            EXPECT_THAT(ring, testing::UnorderedElementsAreArray(inFileOrder(graph)));
            EXPECT_EQ(chordCrossings(graph, ring), 0) << family << seed;
        }
    }
}

TEST(Circular, SwitchingRemovesAThirdAndReportsWhatIsDrawn) {
    double before = 0;
    double after = 0;
    for (std::uint32_t seed = 0; seed < 8; ++seed) {
        const Graph graph = generate("random", 20 + 5 * seed, seed);
        for (const char* edges : {"chords", "arcs"}) {
            const Drawing drawing = layOut(graph, {"circular", seed, {{"edges", edges}}});
            ASSERT_EQ(drawing.report.changes.size(), 1);
            EXPECT_EQ(drawing.report.changes[0].after, drawnCrossings(graph, drawing)) << edges << seed;
            before += drawing.report.changes[0].before;
            after += drawing.report.changes[0].after;
            for (const glm::dvec3& place : drawing.positions)
                EXPECT_NEAR(glm::length(place), glm::length(drawing.positions.front()), 1e-9);
        }
    }
    EXPECT_LT(after, before * 2 / 3);
}

TEST(Circular, TopLevelClustersStayTogether) {
    Graph graph = generate("random", 60);
    graph.clusters.parent = {noCluster, noCluster, noCluster, ClusterId{2}};
    for (const NodeId node : graph.nodes())
        graph.clusters.ofNode.push_back(indexOf(node) % 5 == 4 ? noCluster : ClusterId{indexOf(node) % 5});
    const auto stretches = [&](bool keep) {
        const Drawing drawing = layOut(graph, {"circular", 1, {{"keep-clusters", keep}}});
        EXPECT_TRUE(isWellSpaced(drawing));
        Ring ring = inFileOrder(graph);
        std::ranges::sort(ring, {}, [&](NodeId node) {
            return std::atan2(drawing.positions[node].y, drawing.positions[node].x);
        });
        const auto top = [&](std::size_t place) {
            const ClusterId cluster = graph.clusters.ofNode[ring[place % ring.size()]];
            return cluster == ClusterId{3} ? ClusterId{2} : cluster;
        };
        int count = 0;
        for (std::size_t place = 0; place < ring.size(); ++place)
            if (top(place) != noCluster && top(place) != top(place + 1)) ++count;
        return count;
    };
    EXPECT_EQ(stretches(true), 3);
    EXPECT_GT(stretches(false), 10);
}

TEST(Circular, RefusesALargeComponentButNotManySmallOnes) {
    EXPECT_THAT(refusalOf(generate("cycle", 10'001), {"circular"}), testing::HasSubstr("use spring2d"));
    EXPECT_EQ(refusalOf(graphOf(10'001, {{0, 1}}), {"circular"}), "");
}

}  // namespace
}  // namespace orrery::test
