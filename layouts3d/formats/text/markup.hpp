#pragma once

#include <string>
#include <string_view>

/// Labels with formatting, as one line of plain text.
namespace orrery::formats {

/// Every run of blanks becomes one space, and none is left at the ends.
std::string oneLine(std::string_view text);

std::string plainTextOfHtml(std::string_view html);

/// yEd and OGDF store a formatted label as a whole <html> or <label> element. Any other text is only text.
std::string plainTextOfLabel(std::string_view label);

}  // namespace orrery::formats
