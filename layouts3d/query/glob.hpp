#pragma once

#include <string_view>

namespace orrery {

/// Whether the text has a `*` or a `?`. Brackets alone make no pattern, as many names have them.
inline bool isGlob(std::string_view text) {
    return text.find_first_of("*?") != std::string_view::npos;
}

/// Whether all of the UTF-8 text fits the pattern: `*` is any characters, `?` is one, `[a-c]` one of these,
/// and `[!a-c]` any other. It takes at most the product of their lengths in steps.
bool fitsGlob(std::string_view pattern, std::string_view text);

/// The longest part of the pattern that every text which fits it contains.
std::string_view longestLiteralOf(std::string_view pattern);

}  // namespace orrery
