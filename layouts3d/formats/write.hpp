#pragma once

#include <filesystem>

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"

namespace orrery {

/// Whether writeDocument() knows the path's extension.
bool isDocumentPath(const std::filesystem::path& path);

/// Writes the format that the extension names, whole or not at all; "-" puts a drawing file on standard
/// output. Formats that can store a hierarchy store `tree`. Throws UsageError for an unknown extension.
void writeDocument(const std::filesystem::path& path, const Graph& graph, const Drawing& drawing,
                   const DeclaredTree& tree);

/// Writes the graph alone, without coordinates; "-" puts an edge list on standard output.
void writeGraph(const std::filesystem::path& path, const Graph& graph);

}  // namespace orrery
