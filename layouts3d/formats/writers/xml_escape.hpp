#pragma once

#include <string>
#include <string_view>

#include <fmt/format.h>

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::formats {

/// For text and attribute values alike. XML cannot hold control characters, so they become their pictures.
inline std::string escapedForXml(std::string_view text) {
    constexpr char32_t controlPictures = 0x2400;
    std::string result;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (std::string_view("&<>\"\t\n\r").find(c) != std::string_view::npos) {
            result += fmt::format("&#{};", static_cast<int>(c));
        } else if (static_cast<unsigned char>(c) < ' ') {
            appendCodePoint(result, controlPictures + c);
        } else if (c == '\xef' &&
                   (text.substr(at, 3) == "\xef\xbf\xbe" || text.substr(at, 3) == "\xef\xbf\xbf")) {
            result += "\ufffd";
            at += 2;
        } else {
            result += c;
        }
    }
    return result;
}

}  // namespace orrery::formats
