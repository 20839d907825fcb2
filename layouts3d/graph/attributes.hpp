#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "layouts3d/graph/string_table.hpp"

namespace orrery {

/// One number a row; NaN where the row has none.
using NumberColumn = std::vector<double>;

/// One text a row, as a code into the distinct values.
struct TextColumn {
    static constexpr std::uint32_t missing = std::numeric_limits<std::uint32_t>::max();
    StringPool values;
    std::vector<std::uint32_t> codes;
};

/// A named column with a row for every node, or for every edge.
struct Attribute {
    std::string name;
    std::variant<NumberColumn, TextColumn> column;

    /// The row's value as text; numbers in their shortest exact form.
    std::optional<std::string> text(std::uint32_t row) const;
};

using Attributes = std::vector<Attribute>;

/// Null if there is none of that name.
const Attribute* findAttribute(const Attributes& attributes, std::string_view name);

/// Readers store what a format calls by another name under these.
inline constexpr std::string_view weightAttribute = "weight";  ///< Number, on edges.
inline constexpr std::string_view colorAttribute = "color";    ///< Text, "#rrggbb".
inline constexpr std::string_view bytesAttribute = "size";     ///< Number: a file's or whole folder's bytes.

}  // namespace orrery
