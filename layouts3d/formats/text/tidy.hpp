#pragma once

#include "layouts3d/formats/source.hpp"

namespace orrery::formats {

/// Removes what editors, terminals and chat programs leave in a text: byte-order marks, carriage returns,
/// colour codes, stray NULs and a Markdown fence. Line numbers stay as they were.
void tidy(Source& source);

}  // namespace orrery::formats
