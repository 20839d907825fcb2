#pragma once

#include <span>
#include <string>
#include <vector>

#include "layouts3d/formats/tables/table.hpp"

namespace orrery::formats {

/// Where a table's data starts, and what its columns are called.
struct Header {
    std::vector<std::string> headings;  ///< Distinct. "column 3" where the file gives none.
    bool isGiven = false;
    std::span<const SampleRow> data;  ///< The table's sample, without titles and header.
    const char* firstRow = nullptr;
};

enum class TableKind : std::uint8_t { Edges, Nodes, Lineages };

/// Tells titles and a header from data, with a notice for what it skips.
Header findHeader(Source& source, const Table& table, TableKind kind);

/// Makes the first row of data the header, for a reader that has its own evidence.
void takeHeaderRow(Source& source, const Table& table, Header& header);

/// The column that a user names by heading or by number. Throws UsageError if there is none.
std::size_t namedColumn(const Header& header, std::string_view name);

/// Fails on a row with more cells than the table has columns.
void checkWidth(const Source& source, const RowReader& row, const Header& header);

}  // namespace orrery::formats
