#include "engine/panel/number_field.hpp"

#include <gtest/gtest.h>

#include "engine/scene/values.hpp"

namespace orrery::test {
namespace {

using namespace engine;
using namespace engine::gui;

TEST(Values, ParseUnitsAndRefuseTheRest) {
    const Values bytes{.areBytes = true};
    const Values plain;
    for (const char* text : {"4 MB", "4mb", " 4M ", "4,000 kB", "4,000,000", "4e6 B", "0.004 GB"})
        EXPECT_EQ(bytes.parse(text), 4e6) << text;
    EXPECT_EQ(bytes.parse("1.5 KiB"), 1536);
    EXPECT_EQ(plain.parse("-12,345.5"), -12345.5);
    for (const char* text : {"", "MB", "4 XB", "4 MB 2", "4,5", "1..2", "nan", "1e308 PB"})
        EXPECT_EQ(bytes.parse(text), std::nullopt) << text;
    EXPECT_EQ(plain.parse("4 MB"), std::nullopt);
}

TEST(Values, ParseWhatTheyShow) {
    for (const Values& values : {Values{.areBytes = true}, Values()}) {
        for (const double value : {0.0, -3.25, 1e-9, 999.7, 2024.0, 12'345.0, 4'194'304.0, 0.1 + 0.2, 1e21}) {
            EXPECT_NEAR(values.parse(values.format(value)).value_or(NAN), value, std::abs(value) / 200);
            EXPECT_EQ(values.parse(values.formatExactly(value)), value);
        }
    }
}

/// Dear ImGui without a screen, showing one widget at the top left.
class NumberFieldTest : public testing::Test {
protected:
    NumberFieldTest() {
        ImGuiIO& io = ImGui::GetIO();
        io.IniFilename = nullptr;
        io.DisplaySize = {400, 300};
        unsigned char* pixels = nullptr;
        int side = 0;
        io.Fonts->GetTexDataAsAlpha8(&pixels, &side, &side);
        imgui::connectInput(clipboard);
    }

    void frames(int count) {
        for (; count > 0; --count) {
            ImGui::NewFrame();
            ImGui::SetNextWindowPos({0, 0});
            ImGui::SetNextWindowSize({400, 300});
            ImGui::Begin("test", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
            widget();
            showsRefusal = ImGui::GetCursorPosY() > 2 * ImGui::GetFrameHeight();
            ImGui::End();
            ImGui::EndFrame();
        }
    }

    void click(ImVec2 place) {
        imgui::setMousePosition(place);
        for (const bool down : {false, true, false}) {
            imgui::setMouseButton(ImGuiMouseButton_Left, down);
            frames(2);
        }
    }

    /// Replaces the widget's text, and clicks beside it.
    void type(const char* text, int clicks = 1) {
        for (; clicks > 0; --clicks) click({30, 15});
        ImGui::GetIO().AddInputCharactersUTF8(text);
        frames(3);
        click({200, 250});
    }

    imgui::Clipboard clipboard{};
    std::unique_ptr<ImGuiContext, void (*)(ImGuiContext*)> context{ImGui::CreateContext(),
                                                                   ImGui::DestroyContext};
    const Theme& theme = themeOf(ThemeName::Dark);
    std::function<void()> widget;
    bool showsRefusal = false;
};

TEST_F(NumberFieldTest, TakesAUnitAndVisiblyRefusesOtherText) {
    const Values bytes{.areBytes = true};
    const NumberSyntax syntax{[&](std::string_view text) { return bytes.parse(text); }, "a size"};
    double value = 7;
    widget = [&] { numberField(theme, "##size", bytes.formatExactly(value), syntax, value); };
    type("4 apples");
    EXPECT_EQ(value, 7);
    EXPECT_TRUE(showsRefusal);
    type("4 MB");
    EXPECT_EQ(value, 4e6);
    EXPECT_FALSE(showsRefusal);
}

TEST_F(NumberFieldTest, KeepsEveryDigitOfAWholeNumber) {
    std::uint64_t value = 1;
    widget = [&] { wholeNumberField(theme, "##seed", value); };
    type("9007199254740993");
    type("-2");
    EXPECT_EQ(value, 9'007'199'254'740'993U);
    EXPECT_TRUE(showsRefusal);
}

TEST_F(NumberFieldTest, ReadsAllThatIsTypedIntoADragField) {
    double value = 1;
    widget = [&] {
        typeableSlider(theme, "##hold", value, {0, 600},
                       [](double& slid) { return ImGui::DragScalar("##hold", ImGuiDataType_Double, &slid); });
    };
    for (const char* text : {"2.5.1", "601"}) {
        type(text, 2);
        EXPECT_EQ(value, 1) << text;
        EXPECT_TRUE(showsRefusal) << text;
    }
    type("2.5", 2);
    EXPECT_EQ(value, 2.5);
}

}  // namespace
}  // namespace orrery::test
