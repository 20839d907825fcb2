// Labels as a real Vulkan device draws them. Any validation message fails the test.

#include <gtest/gtest.h>

#include "engine/capture/still.hpp"
#include "tests/engine/annotated.hpp"

namespace orrery::test {
namespace {

class LabelPixels : public testing::Test {
protected:
    Picture stillOf(const std::string& dot, const Style& style) {
        const auto scene = sceneOfText(dot, "a.gv", {.style = style});
        return takeStill(viewer, {Transition(scene), {.distance = 10}, {400, 300}});
    }

    Viewer viewer{{.onValidation = [](std::string_view message) { ADD_FAILURE() << message; }}};
};

TEST_F(LabelPixels, EmojiKeepTheirColoursInBothThemes) {
    const auto isRed = [](Color pixel) { return pixel.r > 190 && pixel.g < 110 && pixel.b < 90; };
    for (const ThemeName theme : {ThemeName::Dark, ThemeName::Light}) {
        const Style grey{.theme = theme, .colorBy = {Measure::Kind::None}};
        EXPECT_GT(std::ranges::count_if(stillOf(R"(graph { a [label="🍎 1"] })", grey).pixels, isRed), 50);
        EXPECT_EQ(std::ranges::count_if(stillOf(R"(graph { a [label="apple 1"] })", grey).pixels, isRed), 0);
    }
    TextShaper& shaper = viewer.text().shaper();
    for (const char* sequence : {"👩‍🚀", "🇫🇷", "👍🏽", "1️⃣"})
        EXPECT_EQ(shaper.width(sequence, {}), shaper.width("🍎", {})) << sequence;
    EXPECT_TRUE(shaper.draw("1 # ©", {}, 2).colors.empty());
}

TEST_F(LabelPixels, AnEdgesLabelIsDrawnAtItsMiddle) {
    const std::string dot =
        R"(digraph { a [pos="-4,0!", width=0.5]; b [pos="4,0!", width=0.5]; a -> b [label="between"] })";
    const Picture with = stillOf(dot, {});
    const Picture without = stillOf(dot, {.edgeLabels = EdgeLabels::None});
    int differing = 0;
    for (std::uint32_t y = 0; y < 300; ++y) {
        for (std::uint32_t x = 0; x < 400; ++x) {
            if (with.at(x, y) == without.at(x, y)) continue;
            ++differing;
            ASSERT_TRUE(x > 160 && x < 240 && y > 135 && y < 165) << x << ", " << y;
        }
    }
    EXPECT_GT(differing, 100);
}

}  // namespace
}  // namespace orrery::test
