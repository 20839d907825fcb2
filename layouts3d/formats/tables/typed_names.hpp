#pragma once

#include "layouts3d/formats/builder/graph_builder.hpp"

/// In a table, a node is wherever somebody typed its name, and not always in the same way.
namespace orrery::formats {

/// Makes a letter followed by a combining accent the same as the accented letter (Unicode's form NFC).
void composeAccents(Source& source);

/// Gives a notice if names differ only in letter case, width or blanks at their ends. Graphs too large to be
/// typed are passed over.
void noticeLookalikes(Source& source, const GraphBuilder& builder);

}  // namespace orrery::formats
