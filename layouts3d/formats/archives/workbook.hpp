#pragma once

#include "layouts3d/formats/archives/archive_reader.hpp"
#include "layouts3d/formats/archives/unwrap.hpp"

namespace orrery::formats {

/// Replaces an xlsx workbook (ECMA-376) by one of its sheets, as text with tabs and a line for each row.
void enterSheet(Source& source, Wanted wanted, UnpackingLimit limit);

}  // namespace orrery::formats
