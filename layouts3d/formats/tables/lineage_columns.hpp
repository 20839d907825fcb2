#pragma once

#include "layouts3d/formats/guess.hpp"
#include "layouts3d/formats/tables/header.hpp"

namespace orrery::formats {

/// Where a table has its lineages.
struct LineageColumns {
    std::vector<std::size_t> levels;  ///< The top first; or the one column of whole paths.
    std::string separator;            ///< Empty if each level has a column.
    Certainty certainty = Certainty::None;
};

bool asksForLineages(const TableOptions& options);

/// Like sniffTable(), but a line that is one lineage is not split at its blanks or its separator.
Table sniffLineages(Source& source);

/// From the flags, else the headings and the first rows.
LineageColumns findLineageColumns(const TableOptions& options, const Header& header);

}  // namespace orrery::formats
