#include "layouts3d/query/glob.hpp"

#include <algorithm>

// fnmatch() would need a terminated copy of each name, and a UTF-8 locale for `?`.
namespace orrery {
namespace {

std::string_view takeCharacter(std::string_view& rest) {
    std::size_t length = 1;
    while (length < rest.size() && (static_cast<unsigned char>(rest[length]) & 0xc0U) == 0x80) ++length;
    const std::string_view character = rest.substr(0, length);
    rest.remove_prefix(length);
    return character;
}

/// With its brackets. 0 if the pattern does not start with a set.
std::size_t lengthOfSet(std::string_view pattern) {
    if (!pattern.starts_with('[')) return 0;
    const std::size_t close = pattern.find(']', pattern.starts_with("[!") ? 3 : 2);
    return close == std::string_view::npos ? 0 : close + 1;
}

bool isInSet(std::string_view character, std::string_view members) {
    const bool isNegated = members.starts_with('!');
    if (isNegated) members.remove_prefix(1);
    while (!members.empty()) {
        const std::string_view first = takeCharacter(members);
        std::string_view last = first;
        if (members.size() > 1 && members.front() == '-') {
            members.remove_prefix(1);
            last = takeCharacter(members);
        }
        if (first <= character && character <= last) return !isNegated;
    }
    return isNegated;
}

/// Takes the first item of the pattern and the first character of the text, and says whether they agree.
bool takeAlike(std::string_view& pattern, std::string_view& text) {
    const std::string_view character = takeCharacter(text);
    if (const std::size_t length = lengthOfSet(pattern); length > 0) {
        const std::string_view members = pattern.substr(1, length - 2);
        pattern.remove_prefix(length);
        return isInSet(character, members);
    }
    const std::string_view item = takeCharacter(pattern);
    return item == "?" || item == character;
}

}  // namespace

bool fitsGlob(std::string_view pattern, std::string_view text) {
    // After a mismatch, only the last star needs to take more of the text.
    std::string_view patternAfterStar;
    std::string_view textAfterStar;
    const auto tryFromStar = [&] {
        if (!patternAfterStar.starts_with('?') && !patternAfterStar.starts_with('['))
            textAfterStar.remove_prefix(
                std::min(textAfterStar.find(patternAfterStar.front()), textAfterStar.size()));
        pattern = patternAfterStar;
        text = textAfterStar;
    };
    while (!text.empty()) {
        if (pattern.starts_with('*')) {
            patternAfterStar = pattern.substr(std::min(pattern.find_first_not_of('*'), pattern.size()));
            if (patternAfterStar.empty()) return true;
            textAfterStar = text;
            tryFromStar();
        } else if (pattern.empty() || !takeAlike(pattern, text)) {
            if (patternAfterStar.empty()) return false;
            takeCharacter(textAfterStar);
            tryFromStar();
        }
    }
    return pattern.find_first_not_of('*') == std::string_view::npos;
}

std::string_view longestLiteralOf(std::string_view pattern) {
    std::string_view longest;
    while (!pattern.empty()) {
        const std::string_view literal = pattern.substr(0, pattern.find_first_of("*?["));
        if (literal.size() > longest.size()) longest = literal;
        pattern.remove_prefix(literal.size());
        if (!pattern.empty()) pattern.remove_prefix(std::max<std::size_t>(lengthOfSet(pattern), 1));
    }
    return longest;
}

}  // namespace orrery
