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
void writeGraphml(const Export& content, TextOutput& out);
void writeGexf(const Export& content, TextOutput& out);
void writeGml(const Export& content, TextOutput& out);
void writeDot(const Export& content, TextOutput& out);
void writeNewick(const Export& content, TextOutput& out);
void writeEdgeList(const Export& content, TextOutput& out);
void writeEdgeCsv(const Export& content, TextOutput& out);
void writeNodeCsv(const Export& content, TextOutput& out);

}  // namespace orrery::formats
