#include "engine/app/input.hpp"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <gtest/gtest.h>

#include "engine/panel/ui_context.hpp"
#include "engine/window/screen.hpp"

namespace orrery::test {
namespace {

using namespace engine;
using namespace engine::gui;

/// The US layout with other names on some keys.
KeyboardLayout layoutWith(std::map<KeyPosition, std::string> names) {
    for (char letter = 'a'; letter <= 'z'; ++letter)
        names.emplace(keyAt(letter - 'a' + 'A'), std::string(1, letter));
    return KeyboardLayout(std::move(names));
}

KeyboardLayout french() {
    return layoutWith({{keyAt('Q'), "a"},
                       {keyAt('A'), "q"},
                       {keyAt('W'), "z"},
                       {keyAt('Z'), "w"},
                       {keyAt('M'), ","},
                       {keyAt(';'), "m"}});
}

TEST(KeyboardLayout, ShortcutsFollowTheLettersAndGiveWayToFlying) {
    const KeyboardLayout layout = french();
    EXPECT_EQ(layout.letterAt(keyAt('Q')), 'a');
    EXPECT_EQ(layout.letterAt(keyAt(';')), 'm');
    EXPECT_EQ(layout.letterAt(keyAt('M')), std::nullopt);
    EXPECT_EQ(layout.nameOf(FlightKeys::ahead) + layout.nameOf(FlightKeys::left), "ZQ");
    EXPECT_EQ(layout.shortcutFor('z'), "Alt Z");
    EXPECT_EQ(layout.shortcutFor('m'), "M");
    EXPECT_EQ(KeyboardLayout().shortcutFor('z'), "Z");
    EXPECT_EQ(KeyboardLayout().nameOf(FlightKeys::ahead), "W");
}

TEST(KeyboardLayout, ALetterThatIsMissingKeepsItsUsualPlace) {
    const KeyboardLayout russian = layoutWith({{keyAt('Z'), "я"}, {keyAt('W'), "ц"}});
    EXPECT_EQ(russian.letterAt(keyAt('Z')), 'z');
    EXPECT_EQ(russian.nameOf(FlightKeys::ahead), "Ц");
    const KeyboardLayout moved = layoutWith({{keyAt('Z'), "à"}, {keyAt('['), "z"}});
    EXPECT_EQ(moved.letterAt(keyAt('Z')), std::nullopt);
}

class InputQueue : public testing::Test {
protected:
    InputQueue() { imgui::connectInput(clipboard); }

    const Keyboard& nextFrame() {
        input.startFrame();
        return input.keyboard();
    }

    imgui::Clipboard clipboard{};
    UiContext context;
    Input input;
};

TEST_F(InputQueue, AQuickPressIsSeenHoweverSlowTheFrames) {
    input.add(Input::Key{keyAt('L'), GLFW_PRESS, 0});
    input.add(Input::Character{U'l'});
    input.add(Input::Key{keyAt('L'), GLFW_REPEAT, 0});
    input.add(Input::Key{keyAt('L'), GLFW_RELEASE, 0});
    EXPECT_EQ(nextFrame().letter(), 'l');
    EXPECT_EQ(input.keyboard().typed, U"l");
    EXPECT_EQ(nextFrame().letter(), 0);
    EXPECT_TRUE(input.keyboard().held.empty());
    EXPECT_FALSE(input.hasQueued());
}

TEST_F(InputQueue, CapsLockCanBeACtrlKey) {
    input.add(Input::Key{keyAt(GLFW_KEY_CAPS_LOCK), GLFW_PRESS, 0});
    input.add(Input::Key{keyAt('Z'), GLFW_PRESS, GLFW_MOD_CONTROL});
    input.add(Input::Key{keyAt(GLFW_KEY_CAPS_LOCK), GLFW_RELEASE, GLFW_MOD_CONTROL});
    nextFrame();
    EXPECT_TRUE(nextFrame().modifiers.control);
    EXPECT_FALSE(nextFrame().modifiers.control);
}

TEST(Screen, AWindowFitsWhetherSizesArePixelsOrPoints) {
    EXPECT_EQ((Screen{{2880, 1800}, 2, false}.windowSize()), glm::ivec2(2649, 1656));
    EXPECT_EQ((Screen{{2880, 1800}, 2, true}.windowSize()), glm::ivec2(1324, 828));
    EXPECT_EQ((Screen{{3840, 2160}, 2, true}.windowSize()), glm::ivec2(1520, 920));
    EXPECT_EQ((Screen{{2880, 1800}, 2, true}.windowSize(glm::uvec2(1000, 640))), glm::ivec2(500, 320));
}

}  // namespace
}  // namespace orrery::test
