#pragma once

#include "layouts3d/formats/builder/graph_builder.hpp"
#include "layouts3d/formats/json/json.hpp"

namespace orrery::formats {

/// Cytoscape's CX and CX2: a list of objects, each with a piece of one aspect of the network.
bool isCx(Json root);
void readCx(Json root, Source& source, GraphBuilder& builder);

}  // namespace orrery::formats
