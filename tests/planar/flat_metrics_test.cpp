#include <numbers>

#include "tests/planar/support.hpp"

namespace orrery::test {
namespace {

using Polyline = std::vector<glm::dvec2>;

/// Each polyline is an edge between two nodes of its own.
std::pair<Graph, Drawing> drawnAs(const std::vector<Polyline>& lines) {
    Drawing drawing;
    EdgeVector<Edge> edges;
    for (const Polyline& line : lines) {
        const auto first = static_cast<std::uint32_t>(drawing.positions.size());
        edges.push_back({NodeId{first}, NodeId{first + 1}});
        drawing.positions.emplace_back(line.front(), 0);
        drawing.positions.emplace_back(line.back(), 0);
        std::vector<glm::dvec3> bends;
        for (const glm::dvec2 bend : std::span(line).subspan(1, line.size() - 2)) bends.emplace_back(bend, 0);
        drawing.bends.append(bends);
    }
    return {numberedGraph(static_cast<std::uint32_t>(drawing.positions.size()), std::move(edges)), drawing};
}

FlatMetrics metricsOfLines(const std::vector<Polyline>& lines) {
    const auto [graph, drawing] = drawnAs(lines);
    return flatMetrics(graph, drawing);
}

TEST(FlatMetrics, MeasureTheFrameTrueBendsAndAngles) {
    const FlatMetrics metrics = metricsOfLines({{{0, 0}, {1, 0}, {2, 0}, {2, 0}, {2, 5}, {-1, 1}}});
    EXPECT_EQ(metrics.width, 3);
    EXPECT_EQ(metrics.height, 5);
    EXPECT_EQ(metrics.area, 15);
    EXPECT_EQ(metrics.bends, 2U);
    EXPECT_EQ(metrics.mostBends, 2U);

    const Drawing fork{.positions = {{0, 0, 0}, {-1, 0, 0}, {-1, -1, 0}, {1, 0, 0}}};
    EXPECT_DOUBLE_EQ(flatMetrics(graphOf(4, {{0, 1}, {2, 0}, {0, 3}}), fork).smallestAngle,
                     std::numbers::pi / 4);
}

TEST(FlatMetrics, ApplyOnlyToFlatDrawings) {
    EXPECT_FALSE(measureFlat(graphOf(1, {}), {.positions = {{0, 0, 1}}}));
    EXPECT_EQ(flatMetrics({}, {}).area, 0);
}

TEST(FlatMetrics, TellCrossingFromTouchingAtBends) {
    const Polyline level{{-2, 0}, {2, 0}};
    const Polyline corner{{-2, 0}, {0, 0}, {0, 2}};
    EXPECT_EQ(metricsOfLines({level, {{0, -1}, {0, 1}}}).crossings, 1U);
    EXPECT_EQ(metricsOfLines({level, {{0, -1}, {0, 0}, {1, 1}}}).crossings, 1U);
    EXPECT_EQ(metricsOfLines({level, {{-1, 1}, {0, 0}, {1, 1}}}).crossings, 0U);
    EXPECT_EQ(metricsOfLines({level, {{0, 0}, {0, 1}}}).crossings, 0U);
    EXPECT_EQ(metricsOfLines({corner, {{-1, 1}, {0, 0}, {1, 0}}}).crossings, 1U);
    EXPECT_EQ(metricsOfLines({corner, {{0, -1}, {0, 0}, {1, 0}}}).crossings, 0U);
    EXPECT_EQ(metricsOfLines({corner, corner}).crossings, 0U);
}

TEST(FlatMetrics, CountAsManyCrossingsAsAllPairsAndEstimatePastTheLimit) {
    Random random(3);
    std::vector<Polyline> lines;
    for (int line = 0; line < 900; ++line) {
        const planar::Point from(random.below(60), random.below(60));
        lines.push_back({from, from + planar::Point(random.below(31), random.below(31)) - 15});
    }
    const auto separates = [](const Polyline& a, const Polyline& b) {
        return planar::turnOf(a[0], a[1], b[0]) * planar::turnOf(a[0], a[1], b[1]) < 0;
    };
    std::uint64_t crossings = 0;
    for (std::size_t at = 0; at < lines.size(); ++at)
        for (const Polyline& other : std::span(lines).first(at))
            if (separates(lines[at], other) && separates(other, lines[at])) ++crossings;

    const auto [graph, drawing] = drawnAs(lines);
    EXPECT_EQ(flatMetrics(graph, drawing).crossings, crossings);
    EXPECT_FALSE(flatMetrics(graph, drawing).crossingsEstimated);
    const FlatMetrics sampled = measureFlat(graph, drawing, 15'000).value_or(FlatMetrics());
    EXPECT_TRUE(sampled.crossingsEstimated);
    EXPECT_NEAR(static_cast<double>(sampled.crossings) / static_cast<double>(crossings), 1, 0.25);
}

}  // namespace
}  // namespace orrery::test
