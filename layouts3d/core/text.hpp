#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace orrery {

/// UTF-8 text without case, accents or compatibility forms: "Ångström" becomes "angstrom".
std::string normalisedForSearch(std::string_view text);

/// The name that earlier releases have for it.
inline std::string foldedForSearch(std::string_view text) {
    return normalisedForSearch(text);
}

/// The text with a space for each control character, so that it cannot send commands to a terminal.
std::string printable(std::string text);

/// "a, b or c".
std::string listed(std::span<const std::string_view> words, std::string_view conjunction);

/// The `name` of every row of a table.
template <class Row>
std::vector<std::string_view> namesOf(std::span<const Row> rows) {
    std::vector<std::string_view> names;
    for (const Row& row : rows) names.push_back(row.name);
    return names;
}

/// "16,388".
std::string withCommas(std::uint64_t number);

/// "1 node", "16,388 nodes".
std::string counted(std::uint64_t number, std::string_view noun);

}  // namespace orrery
