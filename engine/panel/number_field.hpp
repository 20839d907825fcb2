#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "engine/panel/widgets.hpp"

// Dear ImGui reads a typed number up to the first character that does not fit, so "4 MB" is 4. These read all
// of the text when the typing ends. If it will not do, the value stays and a line below says what is
// expected. Each returns whether the value changed.

namespace orrery::engine::gui {

struct NumberSyntax {
    std::function<std::optional<double>(std::string_view)> parse;
    std::string expected;  ///< Such as "a number from 0 to 1".
};

/// A text field that shows `text` while nobody types in it.
bool numberField(const Theme& theme, const char* id, std::string text, const NumberSyntax& syntax,
                 double& value);
bool wholeNumberField(const Theme& theme, const char* id, std::uint64_t& value);

/// Runs `slider`, which draws a slider or a drag field with this id and returns whether it changed its
/// argument, and reads what is typed into it after a Ctrl-click.
bool typeableSlider(const Theme& theme, const char* id, double& value, SliderRange range,
                    const std::function<bool(double&)>& slider);
/// The same around settledSlider().
bool typeableSlider(const Theme& theme, const char* id, double& value, SliderRange range);
/// The same around a slider of whole numbers that changes as it is dragged.
bool typeableSlider(const Theme& theme, const char* id, int& value, int least, int most,
                    const char* format = "%d");

}  // namespace orrery::engine::gui
