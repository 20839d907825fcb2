// The steps that the force layouts are built from, against plain ways of getting the same answer.

#include <numeric>

#include "layouts3d/spring/common/box_tree.hpp"
#include "layouts3d/spring/common/distances.hpp"
#include "layouts3d/spring/common/ties.hpp"
#include "layouts3d/spring/electrical/coarsening.hpp"
#include "layouts3d/spring/electrical/repulsion.hpp"
#include "layouts3d/spring/finish/overlaps.hpp"
#include "layouts3d/spring/stress/terms.hpp"
#include "tests/spring/measures.hpp"

namespace orrery::force {
namespace {

class ForceParts : public testing::Test {
protected:
    static Network networkOfFamily(std::string_view family, std::uint32_t nodes) {
        return Parts(networkOf(nodes, tiesOf(generate(family, nodes), false))).network(0);
    }

    Progress progress;
    Pulse pulse{progress};
    Setting setting{3, 1, pulse};
    Random random{1};
};

TEST_F(ForceParts, CoarseningHalvesEveryKindOfGraphAndKeepsItsCharge) {
    for (const char* family : {"star", "chain", "tree", "scale-free", "cube"}) {
        const auto levels = coarsen(networkOfFamily(family, 5000), setting);
        EXPECT_LT(levels.back().size(), 20U) << family;
        for (std::size_t at = 1; at < levels.size(); ++at) {
            EXPECT_LE(2 * levels[at].size(), levels[at - 1].size()) << family;
            EXPECT_EQ(std::reduce(levels[at].charges.begin(), levels[at].charges.end()), 5000) << family;
        }
    }
}

TEST_F(ForceParts, TreeRepulsionIsCloseToTheExactSum) {
    const Points points = scattered(1500, 1, random, 3);
    const std::vector<float> charges(points.size(), 1);
    std::vector<Field> fields(points.size());
    Repulsion repulsion;
    repulsion.plan(points, charges, pulse);
    repulsion.compute(points, charges, fields, pulse);
    double error = 0;
    double total = 0;
    for (std::size_t node = 0; node < points.size(); node += 5) {
        glm::vec3 exact{};
        for (const glm::vec3& other : points)
            if (other != points[node])
                exact += glm::normalize(points[node] - other) / squared(points[node] - other);
        error += glm::distance(exact, fields[node].push);
        total += glm::length(exact);
    }
    EXPECT_LT(error, 0.04 * total);
}

TEST_F(ForceParts, BoxTreeSplitsSpaceAndHoldsEachPointOnce) {
    for (const std::uint32_t count : {1U, 4U, 5U, 64U, 65U, 1000U}) {
        const Points points = scattered(count, 1, random, 3);
        const BoxTree tree(points, 4, pulse);
        std::vector<int> visits(count);
        tree.walk([&](std::uint32_t cell) {
            for (const std::uint32_t point : tree.members(cell)) {
                EXPECT_EQ(tree.box(cell).squaredDistanceTo(points[point]), 0);
                visits[point] += tree.isLeaf(cell) ? 1 : 0;
            }
            EXPECT_TRUE(tree.isLeaf(cell) || !tree.box(2 * cell).meets(tree.box(2 * cell + 1)));
            return true;
        });
        EXPECT_EQ(visits, std::vector(count, 1));
    }
}

TEST_F(ForceParts, CoincidentSpheresArePushedApart) {
    Figure figure{Points(200), std::vector(200, typicalRadius)};
    separateSpheres(figure, setting);
    const Drawing drawing{.positions = {figure.points.begin(), figure.points.end()},
                          .radii = {figure.radii.begin(), figure.radii.end()}};
    EXPECT_TRUE(test::isWellSpaced(drawing));
    EXPECT_GT(std::ranges::min(figure.radii), typicalRadius / 2);
}

TEST_F(ForceParts, NearTermsAreTheNearestNodesAtTheirTrueDistances) {
    Network network = networkOfFamily("random", 1500);
    for (std::uint32_t node = 0; node < network.size(); ++node)
        for (std::uint32_t at = network.starts[node]; at < network.starts[node + 1]; ++at)
            network.items[at].length = static_cast<float>(1 + (node + network.items[at].node) % 3);
    const StressTerms terms = chooseTerms(network, setting);
    ASSERT_FALSE(terms.near.empty());
    std::vector<float> distances(network.size());
    for (std::uint32_t node = 0; node < network.size(); node += 97) {
        const auto nearestFirst = PathFinder(network).measure(node, distances);
        EXPECT_EQ(terms.horizons[node], distances[nearestFirst[terms.near.size()]]);
        for (const auto& term : terms.near) {
            const NearBlock& block = term[node / blockSize];
            const auto partner =
                std::ranges::find(nearestFirst, block.partners.at(node % blockSize), placeInBlocks);
            EXPECT_EQ(block.distances.at(node % blockSize), distances[*partner]);
        }
    }
}

}  // namespace
}  // namespace orrery::force
