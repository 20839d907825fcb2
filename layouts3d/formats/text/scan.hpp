#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// Small pieces that every text reader needs. None depends on the locale.
namespace orrery::formats {

using Words = std::initializer_list<std::string_view>;

constexpr bool isBlank(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}
constexpr bool isDigit(char c) {
    return c >= '0' && c <= '9';
}
constexpr char toLower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
constexpr bool isLetter(char c) {
    return toLower(c) >= 'a' && toLower(c) <= 'z';
}
constexpr bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}
constexpr bool containsAnyOf(std::string_view text, std::string_view characters) {
    return text.find_first_of(characters) != std::string_view::npos;
}

/// Without the blanks and no-break spaces at either end.
constexpr std::string_view trim(std::string_view text) {
    constexpr std::string_view noBreakSpace = "\xc2\xa0";
    while (!text.empty() && (isBlank(text.front()) || text.starts_with(noBreakSpace)))
        text.remove_prefix(isBlank(text.front()) ? 1 : 2);
    while (!text.empty() && (isBlank(text.back()) || text.ends_with(noBreakSpace)))
        text.remove_suffix(isBlank(text.back()) ? 1 : 2);
    return text;
}

/// Removes the text up to and including the next `end` from `rest`, and returns it without `end`.
constexpr std::string_view takeUntil(std::string_view& rest, char end) {
    const std::string_view taken = rest.substr(0, rest.find(end));
    rest.remove_prefix(taken.size() + (taken.size() < rest.size() ? 1 : 0));
    return taken;
}
constexpr std::string_view takeLine(std::string_view& rest) {
    return takeUntil(rest, '\n');
}

/// Removes and returns the next run of characters that are not blank; empty at the end.
std::string_view takeWord(std::string_view& rest);

/// Removes and returns the last run of characters that are not blank, and trims what is left.
std::string_view takeLastWord(std::string_view& rest);

/// Removes `prefix` from `rest` if that starts with it.
constexpr bool accept(std::string_view& rest, std::string_view prefix) {
    if (!rest.starts_with(prefix)) return false;
    rest.remove_prefix(prefix.size());
    return true;
}

/// The first lines that are not blank, by which a format is told.
std::vector<std::string_view> firstLines(std::string_view text, std::size_t most = 1000);

/// From the first line that is neither blank nor starts with one of the characters `commentMarks`.
std::string_view skipCommentLines(std::string_view text, std::string_view commentMarks);

std::string lowercase(std::string_view text);
bool equalsIgnoringCase(std::string_view a, std::string_view b);
bool startsWithIgnoringCase(std::string_view text, std::string_view prefix);
/// Ignores the case of ASCII letters.
bool isOneOf(std::string_view text, Words words);

/// The ways in which spreadsheets, R and databases write "no value", the empty text included.
bool meansMissing(std::string_view text);

/// A finite number that fills the whole text.
std::optional<double> parseNumber(std::string_view text);
std::optional<std::uint64_t> parseCount(std::string_view text);

/// "12.0" as "12". pandas writes whole numbers so in a column with gaps, such as that of parents.
std::string_view withoutPointZero(std::string_view text);

enum class DecimalMark : std::uint8_t { Point, Comma };

/// Also takes groups of thousands, set apart by the other mark, a space or an apostrophe.
std::optional<double> parseLocalNumber(std::string_view text, DecimalMark mark);
bool isNumberInAnyLocale(std::string_view text);

void appendCodePoint(std::string& text, char32_t codePoint);

/// Resolves &amp;, &#233; and the named entities of HTML 4. Anything else stays as it is.
std::string decodeEntities(std::string_view text);

/// In quotes for a message: cut short, on one line, without control characters.
std::string excerpt(std::string_view text);

/// "'a', 'b', 'c' and 20 more".
std::string excerpts(std::span<const std::string> texts);

/// "1 row", "2 rows".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace orrery::formats
