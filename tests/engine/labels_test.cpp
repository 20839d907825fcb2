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

LabelRoom plainRoom() {
    return {.size = {800, 600},
            .measure = [](NodeId node) { return glm::vec2(30 + indexOf(node) % 90, 16); },
            .coversNodes = [](const Rect&, float) { return false; },
            .name = [](NodeId) { return std::string_view(); }};
}

std::vector<LabelWish> swirlingCrowd(int frame) {
    Random random(4);
    std::vector<LabelWish> wishes;
    for (const NodeId node : IdRange<NodeId>(300)) {
        const double angle = 6.28 * random.unit() + frame * 0.02 * random.unit();
        const glm::dvec2 centre =
            glm::dvec2(400, 300) + 280 * random.unit() * glm::dvec2(std::cos(angle), std::sin(angle));
        wishes.push_back({node, centre, 5, static_cast<float>(2 + std::sin(angle))});
    }
    return wishes;
}

TEST(LabelLayout, LabelsNeverOverlapNorCoverTheirNodeAndAlwaysFadeIn) {
    LabelLayout layout;
    for (int frame = 0; frame < 200; ++frame) {
        const LabelLayout before = layout;
        const std::vector<LabelWish> wishes = swirlingCrowd(frame);
        layout.update(wishes, plainRoom(), 1.0 / 30);
        for (const PlacedLabel& label : layout.labels()) {
            const PlacedLabel* earlier = before.find(label.node);
            ASSERT_LE(label.opacity, (earlier ? earlier->opacity : 0) + 0.2);
            ASSERT_FALSE(label.rect.grown(glm::vec2(5)).contains(wishes[indexOf(label.node)].centre));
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
    std::vector<LabelWish> wishes = swirlingCrowd(0);
    wishes[7].score = 100;
    wishes[8].score = 0;
    wishes[8].urgent = true;
    LabelLayout layout;
    layout.update(wishes, plainRoom(), 0.01);
    ASSERT_TRUE(layout.find(NodeId{7}) && layout.find(NodeId{8}));
    EXPECT_EQ(layout.find(NodeId{8})->opacity, 1);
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
