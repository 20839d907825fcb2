#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/core/error.hpp"
#include "layouts3d/query/tokens.hpp"

namespace orrery {

/// A mistake in a query. Its message quotes the query and marks the place.
class QueryError : public UsageError {
public:
    QueryError(std::string_view query, TextRange range, std::string_view cause);

    TextRange range() const { return range_; }
    /// The message's first line.
    std::string_view cause() const;

private:
    TextRange range_;
};

enum class Comparator : std::uint8_t { Equal, Unequal, Less, AtMost, Greater, AtLeast };

/// A word, a pattern, or a comparison of a field with a value.
struct QueryTerm {
    std::optional<QueryToken> field;
    Comparator comparison = Comparator::Equal;
    QueryToken value;
};

struct Query {
    static constexpr std::size_t mostTerms = 100;
    static constexpr std::size_t mostBytes = 10'000;

    /// `Term` takes the next of the terms.
    enum class Step : std::uint8_t { Term, And, Or, Not };

    std::string text;
    std::vector<QueryTerm> terms;
    std::vector<Step> program;  ///< In postfix order. Empty for a blank query.

    /// Whether it is only words, all of which must occur.
    bool isPlain() const;
    /// Its words in their order, without patterns and comparisons.
    std::string phrase() const;
};

/// `not` binds tightest and `or` loosest; terms side by side must all hold. Throws QueryError.
Query parseQuery(std::string_view text);

}  // namespace orrery
