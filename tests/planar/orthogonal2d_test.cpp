#include <map>

#include <glm/common.hpp>

#include "layouts3d/drawing/general_metrics.hpp"
#include "layouts3d/metrics/orthogonal.hpp"
#include "layouts3d/planar/shape/compaction.hpp"
#include "layouts3d/planar/shape/rectangles.hpp"
#include "tests/planar/support.hpp"

namespace orrery::test {
namespace {

/// What passes each grid point: a bit for each of the four unit steps from it, and one for a node.
class Occupancy {
public:
    static constexpr unsigned level = 0b0011;
    static constexpr unsigned upright = 0b1100;
    static constexpr unsigned node = 0b10000;

    Occupancy(const Graph& graph, const Drawing& drawing) {
        for (const NodeId id : graph.nodes()) {
            const glm::ivec3 place = drawing.positions[id];
            const GridBox box = drawing.boxOf(id).value_or(GridBox{place, place});
            for (int x = box.low.x; x <= box.high.x; ++x)
                for (int y = box.low.y; y <= box.high.y; ++y) users_[{x, y}].push_back(node);
        }
        for (const EdgeId edge : graph.edges.ids()) addRoute(edgeRoute(graph, drawing, edge));
    }

    /// Empty if anything meets but two edges that pass straight through each other.
    std::optional<std::uint64_t> crossings() const {
        std::uint64_t count = 0;
        for (const auto& [place, users] : users_) {
            if (users.size() == 1) continue;
            if (!std::ranges::is_permutation(users, std::array{level, upright})) return std::nullopt;
            ++count;
        }
        return count;
    }

private:
    static unsigned bitOf(glm::ivec3 step) {
        return (step.x != 0 ? 1U : 4U) << (step.x + step.y > 0 ? 1U : 0U);
    }

    void addRoute(const std::vector<glm::dvec3>& route) {
        glm::ivec3 at = route.front();
        unsigned behind = 0;
        for (const glm::ivec3 corner : route)
            while (at != corner) {
                const glm::ivec3 step = glm::sign(corner - at);
                if (behind != 0) users_[{at.x, at.y}].push_back(behind | bitOf(step));
                behind = bitOf(-step);
                at += step;
            }
    }

    std::map<std::pair<int, int>, std::vector<unsigned>> users_;
};

void expectValidDiagram(const Graph& graph, const Drawing& drawing) {
    ASSERT_TRUE(measureOrthogonal(graph, drawing));
    EXPECT_TRUE(isWellSpaced(drawing));
    EXPECT_EQ(Occupancy(graph, drawing).crossings(), announcedCrossings(drawing));
    EXPECT_EQ(flatMetrics(graph, drawing).crossings, announcedCrossings(drawing));
    if (announcedCrossings(drawing) == 0) {
        EXPECT_FALSE(findOrthogonalFault(graph, drawing));
    }
    const auto degree = degrees(graph);
    for (const NodeId node : graph.nodes()) EXPECT_EQ(drawing.isBox(node), degree[node] > 4);
}

LayoutChoice compactedBy(std::uint32_t seed) {
    return {"orthogonal2d", seed, {{"compaction", std::string(seed % 2 == 0 ? "flow" : "longest-path")}}};
}

std::uint64_t orthogonalBends(const Graph& graph) {
    const Drawing drawing = layOut(graph, {"orthogonal2d"});
    expectValidDiagram(graph, drawing);
    return flatMetrics(graph, drawing).bends;
}

TEST(Orthogonal2d, ReachesTheKnownLeastNumbersOfBends) {
    EXPECT_EQ(orthogonalBends(generate("complete", 4)), 4U);
    EXPECT_EQ(orthogonalBends(generate("cube", 8)), 4U);
    const Graph octahedron = graphOf(
        6, {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {5, 1}, {5, 2}, {5, 3}, {5, 4}, {1, 2}, {2, 3}, {3, 4}, {4, 1}});
    EXPECT_EQ(orthogonalBends(octahedron), 12U);
    EXPECT_EQ(orthogonalBends(generate("cycle", 3)), 1U);
    EXPECT_EQ(orthogonalBends(generate("tree", 60)), 0U);
    EXPECT_EQ(orthogonalBends(graphOf(1, {{0, 0}})), 3U);
}

TEST(Orthogonal2d, DrawsMeshesAndCyclesWithUnitEdges) {
    for (const Graph& graph : {generate("grid", 36), generate("cycle", 20), generate("chain", 9)})
        EXPECT_EQ(measureGeneral(graph, layOut(graph, {"orthogonal2d"})).maxEdgeLength, 1);
}

TEST(Orthogonal2d, MakesABoxNoLargerThanItsPortsNeed) {
    const Drawing drawing = layOut(generate("star", 13), {"orthogonal2d"});
    const GridBox box = drawing.boxOf(NodeId{0}).value_or(GridBox());
    EXPECT_EQ(box.high.x - box.low.x + box.high.y - box.low.y, 4);
}

TEST(Orthogonal2d, DrawsPlanarGraphsValidly) {
    for (std::uint32_t seed = 0; seed < 60 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Graph graph = randomPlanarGraph(3 + seed % 17, seed / 2);
        const Drawing drawing = layOut(graph, compactedBy(seed));
        EXPECT_TRUE(drawing.report.notices.empty());
        expectValidDiagram(graph, drawing);
    }
}

TEST(Orthogonal2d, DrawsAnyMultigraphValidly) {
    for (std::uint32_t seed = 0; seed < 60 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Graph graph = randomTangle(seed);
        expectValidDiagram(graph, layOut(graph, compactedBy(seed)));
    }
}

TEST(Orthogonal2d, ReportsWhatCompactionChanged) {
    const Graph graph = generate("random", 40);
    const Drawing drawing = layOut(graph, compactedBy(2));
    const auto& changes = drawing.report.changes;
    ASSERT_EQ(changes.size(), 5U);
    const FlatMetrics flat = flatMetrics(graph, drawing);
    const GeneralMetrics lengths = measureGeneral(graph, drawing);
    EXPECT_EQ(changes[0].after, flat.area);
    EXPECT_LT(changes[0].after, changes[0].before);
    EXPECT_EQ(changes[1].after, flat.bends);
    EXPECT_EQ(changes[1].before, flat.bends);
    EXPECT_EQ(changes[2].after, announcedCrossings(drawing));
    EXPECT_EQ(changes[2].before, announcedCrossings(drawing));
    EXPECT_EQ(changes[3].after, lengths.totalEdgeLength);
    EXPECT_LT(changes[3].after, changes[3].before);
    EXPECT_EQ(changes[4].after, lengths.maxEdgeLength);
}

TEST(Orthogonal2d, FlowShortensWhatLongestPathsLeave) {
    using namespace planar;
    Progress progress;
    for (std::uint32_t seed = 0; seed < 12; ++seed) {
        const Graph graph = randomPlanarGraph(80, seed);
        Random random(seed);
        const Shape shape = findShape(Planariser(graph, 1, random, progress).standard());
        const GridLines lines(shape);
        LineCoordinates coordinates = cutIntoRectangles(shape, lines);
        for (const Compactor compactor : {Compactor::LongestPath, Compactor::Flow}) {
            const std::int64_t before = sprawlOf(shape, lines, coordinates);
            compact(shape, lines, compactor, coordinates, progress);
            EXPECT_LT(sprawlOf(shape, lines, coordinates), before) << seed;
        }
    }
}

}  // namespace
}  // namespace orrery::test
