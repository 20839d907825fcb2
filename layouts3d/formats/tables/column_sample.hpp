#pragma once

#include "layouts3d/formats/tables/table.hpp"

namespace orrery::formats {

/// What the first rows of a table have in one column.
struct ColumnSample {
    ColumnSample(std::span<const SampleRow> rows, std::size_t column);

    StringTable values;  ///< Without those that mean "no value".
    std::size_t filled = 0;
    std::size_t numbers = 0;
    std::size_t measurements = 0;  ///< Fractions and percentages.

    /// A few stray cells do not count.
    bool isNumeric() const { return filled > 0 && 3 * numbers >= 2 * filled; }
    /// How many of its values the other column has too.
    std::size_t sharedWith(const ColumnSample& other) const;
};

/// "Total", "Grand total", "Sum:" and their like in a few languages.
bool meansTotal(std::string_view cell);

/// Whether the first cell that is filled means a total, and all later ones are numbers or empty.
bool looksLikeTotals(std::span<const std::string_view> cells);

}  // namespace orrery::formats
