#include "layouts3d/core/text.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>

#include <utf8proc.h>

namespace orrery {

std::string normalisedForSearch(std::string_view text) {
    std::string normalised(text);
    for (char& c : normalised)
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    if (std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; }))
        return normalised;

    constexpr int options = UTF8PROC_COMPOSE | UTF8PROC_COMPAT | UTF8PROC_CASEFOLD | UTF8PROC_STRIPMARK;
    utf8proc_uint8_t* bytes = nullptr;
    const auto length = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text),
                                     &bytes, static_cast<utf8proc_option_t>(options));
    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(bytes, std::free);
    return length < 0 ? normalised : std::string(bytes, bytes + length);
}

std::string listed(std::span<const std::string_view> words, std::string_view conjunction) {
    std::string list;
    for (std::size_t at = 0; at < words.size(); ++at) {
        if (at > 0 && at + 1 < words.size()) list += ", ";
        if (at > 0 && at + 1 == words.size()) list.append(" ").append(conjunction).append(" ");
        list += words[at];
    }
    return list;
}

std::string printable(std::string text) {
    std::ranges::replace_if(
        text, [](unsigned char character) { return character < ' ' || character == 0x7f; }, ' ');
    return text;
}

std::string withCommas(std::uint64_t number) {
    std::string digits = std::to_string(number);
    for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(at, 1, ',');
    return digits;
}

std::string counted(std::uint64_t number, std::string_view noun) {
    return withCommas(number).append(" ").append(noun).append(number == 1 ? "" : "s");
}

}  // namespace orrery
