#pragma once

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/formats/writers/text_output.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery::formats {

/// What a writer is given.
struct Export {
    const Graph& graph;
    const Drawing* drawing;  ///< Null for a graph without coordinates.
    const DeclaredTree& tree;
};

void writeDrawingFile(const Export& content, TextOutput& out);
void writeEdgeList(const Export& content, TextOutput& out);

}  // namespace orrery::formats
