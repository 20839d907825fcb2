#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/query/fields.hpp"

namespace orrery {

struct Completion {
    std::string word;   ///< The name or the value.
    std::string query;  ///< The whole query with it.
};

/// "rank=" or "size>".
std::string startOfComparison(const NodeField& field);

/// Ways to finish the field's name or the value at the end of a query. The commonest values come first.
std::vector<Completion> completionsOf(std::string_view query, const QueryScope& scope, std::size_t most);

}  // namespace orrery
