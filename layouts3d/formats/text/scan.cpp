#include "layouts3d/formats/text/scan.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

namespace orrery::formats {
namespace {

/// The length of the thousands separator that `text` starts with, or 0.
std::size_t groupSeparatorLength(std::string_view text, DecimalMark mark) {
    for (const std::string_view separator :
         {mark == DecimalMark::Point ? "," : ".", " ", "'", "\u00a0", "\u202f", "\u2019"})
        if (text.starts_with(separator)) return separator.size();
    return 0;
}

std::size_t leadingDigits(std::string_view text) {
    return std::ranges::find_if_not(text, isDigit) - text.begin();
}

}  // namespace

std::string_view takeWord(std::string_view& rest) {
    const auto* const first = std::ranges::find_if_not(rest, isBlank);
    const auto* const last = std::find_if(first, rest.end(), isBlank);
    rest = {last, rest.end()};
    return {first, last};
}

std::string_view takeLastWord(std::string_view& rest) {
    rest = trim(rest);
    const std::string_view word = rest.substr(rest.find_last_of(" \t") + 1);
    rest = trim(rest.substr(0, rest.size() - word.size()));
    return word;
}

std::vector<std::string_view> firstLines(std::string_view text, std::size_t most) {
    constexpr std::size_t mostBytes = 1 << 23;
    std::vector<std::string_view> lines;
    for (text = text.substr(0, mostBytes); !text.empty() && lines.size() < most;)
        if (const std::string_view line = takeLine(text); !trim(line).empty()) lines.push_back(line);
    return lines;
}

std::string_view skipCommentLines(std::string_view text, std::string_view commentMarks) {
    while (true) {
        text = {std::ranges::find_if_not(text, isBlank), text.end()};
        if (!containsAnyOf(text.substr(0, 1), commentMarks)) return text;
        takeLine(text);
    }
}

std::string lowercase(std::string_view text) {
    std::string result(text);
    std::ranges::transform(result, result.begin(), toLower);
    return result;
}

bool equalsIgnoringCase(std::string_view a, std::string_view b) {
    return std::ranges::equal(a, b, {}, toLower, toLower);
}

bool startsWithIgnoringCase(std::string_view text, std::string_view prefix) {
    return equalsIgnoringCase(text.substr(0, prefix.size()), prefix);
}

bool isOneOf(std::string_view text, Words words) {
    return std::ranges::any_of(words, [&](std::string_view word) { return equalsIgnoringCase(text, word); });
}

bool meansMissing(std::string_view text) {
    return isOneOf(text,
                   {"", "-", "na", "n/a", "#n/a", "nan", "null", "none", "nil", "\\n", "\u2013", "\u2014"});
}

std::optional<double> parseNumber(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    if (error != std::errc() || end != text.end() || !std::isfinite(value)) return std::nullopt;
    return value;
}

std::optional<std::uint64_t> parseCount(std::string_view text) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    if (error != std::errc() || end != text.end()) return std::nullopt;
    return value;
}

std::string_view withoutPointZero(std::string_view text) {
    if (!text.ends_with(".0")) return text;
    const std::string_view whole = text.substr(0, text.size() - 2);
    return parseCount(whole) ? whole : text;
}

std::optional<double> parseLocalNumber(std::string_view text, DecimalMark mark) {
    if (mark == DecimalMark::Point || !contains(text, "."))
        if (const auto plain = parseNumber(text)) return plain;

    std::string plain;
    for (const std::string_view minus : {"-", "\u2212"}) {
        if (!text.starts_with(minus)) continue;
        plain += '-';
        text.remove_prefix(minus.size());
    }
    const std::size_t lead = leadingDigits(text);
    const bool mayGroup = lead >= 1 && lead <= 3 && text.front() != '0';
    plain += text.substr(0, lead);
    text.remove_prefix(lead);
    while (const std::size_t separator = groupSeparatorLength(text, mark)) {
        if (!mayGroup || leadingDigits(text.substr(separator)) != 3) return std::nullopt;
        plain += text.substr(separator, 3);
        text.remove_prefix(separator + 3);
    }
    plain += text;
    if (mark == DecimalMark::Comma) std::ranges::replace(plain, ',', '.');
    return parseNumber(plain);
}

bool isNumberInAnyLocale(std::string_view text) {
    return parseLocalNumber(text, DecimalMark::Point) || parseLocalNumber(text, DecimalMark::Comma);
}

void appendCodePoint(std::string& text, char32_t codePoint) {
    const int trailing = (codePoint >= 0x80) + (codePoint >= 0x800) + (codePoint >= 0x10000);
    const unsigned lead = trailing == 0 ? 0 : 0xff80U >> trailing;
    text += static_cast<char>(lead | codePoint >> (6 * trailing));
    for (int left = trailing - 1; left >= 0; --left)
        text += static_cast<char>(0x80 | (codePoint >> (6 * left) & 0x3f));
}

std::string excerpt(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 60);
    while (length < text.size() && (text[length] & 0xc0) == 0x80) ++length;
    std::string shown(text.substr(0, length));
    std::ranges::replace_if(
        shown, [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
    return fmt::format("'{}{}'", shown, length < text.size() ? "..." : "");
}

std::string excerpts(std::span<const std::string> texts) {
    constexpr std::size_t mostShown = 12;
    std::string list;
    for (const std::string& text : texts.first(std::min(texts.size(), mostShown)))
        list += (list.empty() ? "" : ", ") + excerpt(text);
    if (texts.size() > mostShown) list += fmt::format(" and {} more", texts.size() - mostShown);
    return list.empty() ? "none" : list;
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace orrery::formats
