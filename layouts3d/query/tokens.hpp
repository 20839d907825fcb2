#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace orrery {

/// Some bytes of a query.
struct TextRange {
    std::size_t start = 0;
    std::size_t end = 0;
};

struct QueryToken {
    enum class Kind : std::uint8_t { Text, Comparison, And, Or, Not, Open, Close };

    Kind kind = Kind::Text;
    std::string text;  ///< Without its quotes.
    TextRange range;
    bool lacksClosingQuote = false;
};

/// Takes any text, however unfinished.
std::vector<QueryToken> tokensOf(std::string_view query);

/// The text as one token: in quotes if it needs them.
std::string quotedForQuery(std::string_view text);

}  // namespace orrery
