#pragma once

#include <string>
#include <string_view>

#include <fmt/format.h>

namespace orrery::formats {

/// UTF-8 text as a JSON string, with its quotes.
inline std::string jsonString(std::string_view text) {
    std::string result = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') result += '\\';
        if (static_cast<unsigned char>(c) >= ' ') {
            result += c;
        } else {
            result += fmt::format("\\u{:04x}", static_cast<int>(c));
        }
    }
    return result += '"';
}

}  // namespace orrery::formats
