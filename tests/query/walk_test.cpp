#include "layouts3d/query/walk.hpp"

#include <map>
#include <set>

#include <glm/geometric.hpp>
#include <gmock/gmock.h>

#include "layouts3d/graph/generators.hpp"

namespace orrery::test {
namespace {

std::map<NodeId, glm::dvec3> placesAfter(const Graph& graph, const Adjacency& adjacency,
                                         std::span<const NodeId> walk) {
    Progress unwatched;
    const std::vector<NodeId> frame = frameOf(adjacency, walk);
    const Drawing drawing = drawWalk(graph, adjacency, walk, frame, unwatched);
    std::map<NodeId, glm::dvec3> places;
    for (std::size_t at = 0; at < frame.size(); ++at) places[frame[at]] = drawing.positions.at(at);
    return places;
}

TEST(Walk, TheLeastRecentlyUsedFocusDropsOut) {
    std::vector<NodeId> walk;
    std::ranges::transform(std::array{0U, 1U, 2U, 3U, 4U, 5U, 6U, 0U, 7U}, std::back_inserter(walk),
                           [](unsigned number) { return NodeId{number}; });
    EXPECT_THAT(queueOf(walk), testing::ElementsAreArray(std::span(walk).subspan(2)));
}

TEST(Walk, AStepMovesOnlyItsFocusAndNodesStayApart) {
    for (const char* family : {"random", "scale-free", "dag", "star"}) {
        const Graph graph = generate(family, 300);
        const Adjacency adjacency(graph);
        Random random(3);
        std::vector<NodeId> walk{NodeId{0}};
        std::map<NodeId, glm::dvec3> before;
        for (int step = 0; step < 12; ++step) {
            const auto places = placesAfter(graph, adjacency, walk);
            std::set<NodeId> wanted;
            for (const NodeId focus : queueOf(walk)) {
                wanted.insert(focus);
                for (const Neighbour& next : adjacency[focus]) wanted.insert(next.node);
            }
            ASSERT_EQ(places.size(), wanted.size());
            for (const auto& [node, place] : places) {
                ASSERT_TRUE(wanted.contains(node));
                ASSERT_TRUE(node == walk.back() || !before.contains(node) || before.at(node) == place)
                    << family;
                for (const auto& other : places)
                    ASSERT_TRUE(other.first == node || glm::distance(other.second, place) > 0.5) << family;
            }
            before = places;
            const auto around = adjacency[walk.back()];
            walk.push_back(around[random.below(static_cast<std::uint32_t>(around.size()))].node);
        }
    }
}

TEST(Walk, TheFociLineUp) {
    const Graph graph = generate("cycle", 30);
    std::vector<NodeId> walk{NodeId{0}, NodeId{1}, NodeId{2}, NodeId{3}, NodeId{4}};
    const auto places = placesAfter(graph, Adjacency(graph), walk);
    double length = 0;
    for (std::size_t at = 1; at < walk.size(); ++at)
        length += glm::distance(places.at(walk[at - 1]), places.at(walk[at]));
    EXPECT_GT(glm::distance(places.at(walk.front()), places.at(walk.back())), 0.9 * length);
}

}  // namespace
}  // namespace orrery::test
