#include "engine/labels/names.hpp"

#include <algorithm>

#include "layouts3d/formats/text/scan.hpp"

namespace orrery::engine {

bool isMadeUp(std::string_view name) {
    constexpr std::size_t shortestHash = 16;
    if (name.empty() || (!formats::isDigit(name.back()) && name.size() < shortestHash)) return false;
    const std::size_t firstDigit = name.find_first_of("0123456789");
    if (firstDigit == std::string_view::npos) return false;
    if (name.size() >= shortestHash &&
        name.find_first_not_of("0123456789abcdefABCDEF-") == std::string_view::npos)
        return true;
    if (name.find_first_not_of("0123456789", firstDigit) != std::string_view::npos) return false;
    const std::string_view prefix = name.substr(0, firstDigit);
    // With a capital, these are as likely to be the codes of samples or roads.
    if (prefix == "n" || prefix == "v") return true;
    return formats::isOneOf(prefix.substr(0, prefix.find_last_not_of("_-#:. ") + 1),
                            {"", "id", "node", "vertex", "inner", "internal", "internalnode", "internal_node",
                             "clade", "unnamed", "anon"});
}

float estimatedWidth(std::string_view text, float size) {
    float ems = 0;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        // East Asian scripts and emoji, which are square, begin with such a byte.
        if (byte >= 0xe3) {
            ems += 1.1F;
        } else if (std::string_view(" .,:;'|!()-fijlrtI").find(letter) != std::string_view::npos) {
            ems += 0.37F;
        } else if (std::string_view("mwMW@%").find(letter) != std::string_view::npos) {
            ems += 0.95F;
        } else if ((byte & 0xc0) != 0x80) {
            ems += letter >= 'A' && letter <= 'Z' ? 0.72F : 0.63F;
        }
    }
    return ems * size;
}

std::string withoutPrefix(std::string_view name, std::string_view prefix) {
    // The ellipsis is as wide as two letters.
    constexpr std::size_t shortestPrefix = 3;
    const bool hasIt = prefix.size() >= shortestPrefix && name.size() > prefix.size() + 1 &&
                       name.starts_with(prefix) &&
                       std::string_view(" _/").find(name[prefix.size()]) != std::string_view::npos;
    return hasIt ? std::string("…").append(name.substr(prefix.size())) : std::string(name);
}

}  // namespace orrery::engine
