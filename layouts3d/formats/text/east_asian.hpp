#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace orrery::formats {

/// The encodings of Chinese, Japanese and Korean in which the bytes are everyday characters, the likeliest
/// first. Statistics of letters need pages of text; this takes a few names.
std::vector<std::string> plausibleEastAsianEncodings(std::string_view bytes);

}  // namespace orrery::formats
