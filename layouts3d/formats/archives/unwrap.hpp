#pragma once

#include "layouts3d/formats/builder/graph_builder.hpp"

namespace orrery::formats {

enum class Wanted : std::uint8_t { Graph, NodeTable };

/// Takes off compressions, and goes on to the member of an archive or the sheet of a workbook that is to be
/// read. An archive without such a member stays as it is.
void unwrap(Source& source, Wanted wanted);

/// The tree of an archive's files, with their sizes.
void readArchive(Source& source, GraphBuilder& builder);

}  // namespace orrery::formats
