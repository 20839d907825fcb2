#pragma once

#include "layouts3d/formats/builder/graph_builder.hpp"

namespace orrery::formats {

/// If the graph came from a table too, TableOptions::header may be meant for that one alone. It then holds
/// here only where the first row does not speak against it.
void readNodeTable(Source& source, GraphBuilder& builder, bool sharesHeaderFlag);

}  // namespace orrery::formats
