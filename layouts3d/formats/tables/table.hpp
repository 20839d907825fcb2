#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "layouts3d/formats/tables/rows.hpp"

namespace orrery::formats {

inline constexpr std::size_t mostTitleRows = 20;

struct SampleRow {
    std::vector<std::string> cells;
    std::size_t filledWidth = 0;
    const char* place = nullptr;
    bool followsGap = false;

    std::string_view operator[](std::size_t column) const {
        return column < cells.size() ? std::string_view(cells[column]) : "";
    }
};

/// The look of a table, worked out from its first rows.
struct Table {
    Dialect dialect;
    std::vector<std::string_view> comments;  ///< Those above the first row, without their marks.
    std::vector<SampleRow> sample;
    bool sampleIsWhole = false;
    /// The cells in most rows; 0 if most rows have only one.
    std::size_t width = 0;
    /// The share of rows that have that many.
    double regularity = 0;
};

/// Finds the dialect. The source's TableOptions override each guess.
Table sniffTable(Source& source, std::string_view knownDelimiter = {});

/// Whether the headings name the two ends of an edge, or a parent.
bool isKnownHeader(std::span<const std::string> headings);

/// A cell that may follow the two ends of an edge in a list without a header.
bool isEdgeData(std::string_view cell);

/// The rows from `first` on.
RowReader readRows(Source& source, const Table& table, const char* first);

void recordDialect(Source& source, const Dialect& dialect);

}  // namespace orrery::formats
