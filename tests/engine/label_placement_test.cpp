// Where labels go, without a scene.

#include <gtest/gtest.h>

#include "engine/labels/conflict_rules.hpp"
#include "engine/labels/label_positions.hpp"
#include "engine/labels/still_labels.hpp"
#include "layouts3d/core/random.hpp"

namespace orrery::test {
namespace {

using namespace engine;

LabelArea emptyArea(glm::vec2 size) {
    return {.size = size,
            .measure = [](LabelId) { return glm::vec2(50, 16); },
            .obstruction = [](const LabelCandidate&, const Rect&) { return Obstruction(); }};
}

TEST(ConflictRules, SolveAChainThatFirstChoicesWouldBlock) {
    // Each would rather have the place on its right, which is the only one that the last has.
    const auto place = [](float x) { return Rect{{10 * x, 0}, {10 * x + 9, 9}}; };
    std::vector<std::vector<Rect>> features;
    features.reserve(21);
    for (int at = 0; at < 20; ++at)
        features.push_back({place(static_cast<float>(at + 1)), place(static_cast<float>(at))});
    features.push_back({place(20)});
    const auto chosen = chooseByRules(features);
    EXPECT_EQ(std::ranges::count(chosen, 1U), 20);
    EXPECT_EQ(chosen.back(), 0U);
}

TEST(ConflictRules, GiveAContestedPlaceToTheMoreImportant) {
    const std::vector<std::vector<Rect>> features(3, {Rect{{0, 0}, {9, 9}}});
    EXPECT_EQ(chooseByRules(features), (std::vector<std::optional<std::size_t>>{0, {}, {}}));
}

TEST(LabelPlacer, SlidesALabelIntoAGapThatNoFixedPositionFits) {
    LabelArea area = emptyArea({165, 200});
    area.taken = {{{0, 0}, {165, 92}}, {{0, 117}, {165, 200}}};
    const LabelCandidate node{.centre = {100, 100}, .radius = 5};
    const LabelPlacer placer(area);
    EXPECT_TRUE(placer.options(node).empty());
    const auto placement = placer.search(node, {}, LabelPlacer::Leaders::ToSpareNodes);
    EXPECT_TRUE(placement && placement->rect.low.y >= 92 && placement->rect.high.y <= 117);
}

TEST(StillLabels, NameMoreThanGreedyPlacementAndNeverOverlap) {
    Random random(3);
    std::vector<LabelCandidate> candidates;
    for (const NodeId node : IdRange<NodeId>(200))
        candidates.push_back(
            {LabelId::of(node), glm::dvec2{40 + 520 * random.unit(), 20 + 360 * random.unit()}, 4});
    LabelArea area = emptyArea({600, 400});
    area.crowding = 1.01F;  // Too crowded for leader lines.
    LabelPlacer greedy(area);
    std::vector<const LabelCandidate*> ranked;
    std::size_t greedyCount = 0;
    for (const LabelCandidate& candidate : candidates) {
        ranked.push_back(&candidate);
        const auto placement = greedy.search(candidate, {}, LabelPlacer::Leaders::Also);
        if (placement) greedy.take(candidate, *placement, {});
        greedyCount += placement ? 1 : 0;
    }
    std::vector<Rect> rects;
    for (const auto& placement : placeInStill(ranked, area)) {
        if (!placement) continue;
        for (const Rect& other : rects) ASSERT_FALSE(other.overlaps(placement->rect));
        rects.push_back(placement->rect);
    }
    EXPECT_GT(rects.size(), greedyCount);
}

}  // namespace
}  // namespace orrery::test
