#include <algorithm>
#include <cmath>
#include <numeric>

#include <gtest/gtest.h>

#include "engine/labels/label_layout.hpp"
#include "engine/labels/text_shaper.hpp"
#include "layouts3d/core/random.hpp"

namespace orrery::test {
namespace {

using namespace engine;

LabelArea plainRoom() {
    return {.size = {800, 600},
            .measure = [](LabelId id) { return glm::vec2(30 + id.index % 90, 16); },
            .obstruction = [](const LabelCandidate&, const Rect&) { return Obstruction(); }};
}

std::vector<LabelCandidate> swirlingCrowd(int frame) {
    Random random(4);
    std::vector<LabelCandidate> candidates;
    for (const NodeId node : IdRange<NodeId>(300)) {
        const double angle = 6.28 * random.unit() + frame * 0.02 * random.unit();
        const glm::dvec2 centre =
            glm::dvec2(400, 300) + 280 * random.unit() * glm::dvec2(std::cos(angle), std::sin(angle));
        candidates.push_back({LabelId::of(node), centre, 5, static_cast<float>(2 + std::sin(angle))});
    }
    return candidates;
}

TEST(LabelLayout, LabelsNeverOverlapNorCoverTheirNodeAndAlwaysFadeIn) {
    LabelLayout layout;
    for (int frame = 0; frame < 200; ++frame) {
        const LabelLayout before = layout;
        const std::vector<LabelCandidate> candidates = swirlingCrowd(frame);
        layout.update(candidates, plainRoom(), 1.0 / 30);
        for (const PlacedLabel& label : layout.labels()) {
            const PlacedLabel* earlier = before.find(label.id);
            ASSERT_LE(label.opacity, (earlier ? earlier->opacity : 0) + 0.2);
            ASSERT_FALSE(label.rect.grown(glm::vec2(5)).contains(candidates[label.id.index].centre));
            for (const PlacedLabel& other : layout.labels())
                ASSERT_FALSE(&label != &other && label.opacity > 0 && other.opacity > 0 &&
                             label.rect.overlaps(other.rect));
        }
    }
    EXPECT_GT(layout.labels().size(), 25);
}

TEST(LabelLayout, ComesToRestWhenNothingMoves) {
    LabelLayout layout;
    for (int frame = 0; frame < 90; ++frame)
        layout.update(swirlingCrowd(std::min(frame, 30)), plainRoom(), 1.0 / 30);
    EXPECT_TRUE(layout.isSettled());
}

TEST(LabelLayout, TheSelectedAndTheImportantWin) {
    std::vector<LabelCandidate> candidates = swirlingCrowd(0);
    candidates[7].score = 100;
    candidates[8].score = 0;
    candidates[8].priority = LabelPriority::Selected;
    LabelLayout layout;
    layout.update(candidates, plainRoom(), 0.01);
    ASSERT_TRUE(layout.find(LabelId::of(NodeId{7})) && layout.find(LabelId::of(NodeId{8})));
    EXPECT_EQ(layout.find(LabelId::of(NodeId{8}))->opacity, 1);
}

TEST(TextShaper, DrawsOtherScriptsInTheirOwnFonts) {
    TextShaper shaper;
    // Letters without a font would all be drawn as the same box.
    for (const auto& [a, b] : {std::pair("東", "京"), {"ب", "س"}, {"क", "म"}, {"ก", "ม"}, {"Ж", "Ф"}})
        EXPECT_NE(shaper.draw(a, {}, 2).coverage, shaper.draw(b, {}, 2).coverage) << a;
}

TEST(TextShaper, JoinsArabicAndSetsHebrewFromTheRight) {
    TextShaper shaper;
    const TextStyle large{.pixels = 40};
    EXPECT_LT(shaper.width("سسس", large), 2.7 * shaper.width("س", large));
    // A tiny yod is written first, so it stands at the right of the heavy shin.
    const Bitmap line = shaper.draw("י    ש", large, 0);
    std::array<int, 2> ink{};
    for (std::size_t at = 0; at < line.coverage.size(); ++at)
        ink.at(2 * (at % line.size.x) / line.size.x) += line.coverage[at];
    EXPECT_GT(ink[0], 2 * ink[1]);
}

TEST(TextShaper, ShortensAnyBytesToFit) {
    TextShaper shaper;
    for (const std::string& text : {std::string(100'000, 'W'), std::string("é東京é東京é東京é東京é東京é東京"),
                                    std::string(90, '\xff')}) {
        const std::string line = shaper.shortened(text, {}, 100);
        EXPECT_LE(shaper.width(line, {}), 100);
        EXPECT_GT(shaper.width(line, {}), 50);
    }
}

}  // namespace
}  // namespace orrery::test
