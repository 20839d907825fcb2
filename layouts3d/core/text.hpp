#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace orrery {

/// UTF-8 text without case, accents or compatibility forms: "Ångström" becomes "angstrom".
std::string foldedForSearch(std::string_view text);

/// "a, b or c".
std::string listed(std::span<const std::string_view> words, std::string_view conjunction);

/// "16,388".
std::string withCommas(std::uint64_t number);

/// "1 node", "16,388 nodes".
std::string counted(std::uint64_t number, std::string_view noun);

}  // namespace orrery
