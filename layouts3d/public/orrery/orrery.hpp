// Orrery's library: read or build a graph, lay it out, measure it, cluster it and write it.
//
//     const orrery::Graph graph = orrery::readDocument("links.csv").graph;
//     const orrery::Drawing drawing = orrery::layOut(graph, {.name = "weave"});
//     orrery::writeDocument("links.json", graph, drawing);
//
// Every function here may be called from several threads at once. The same arguments give the same bytes at
// any thread count. A failure is an orrery::Error with a message for the user: InputError for a bad file, and
// UsageError for a name or option that does not exist.
//
// A program that compiles against one release compiles against every later one.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "layouts3d/clustering/find_clusters.hpp"
#include "layouts3d/core/error.hpp"
#include "layouts3d/core/parallel.hpp"
#include "layouts3d/drawing/edge_route.hpp"
#include "layouts3d/formats/read.hpp"
#include "layouts3d/formats/write.hpp"
#include "layouts3d/graph/generators.hpp"
#include "layouts3d/graph/search.hpp"
#include "layouts3d/metrics/survey.hpp"
#include "layouts3d/pipeline/arrange.hpp"
#include "layouts3d/registry/registry.hpp"

// Macros, so that `#if` can test them. The build takes the project's version from these lines.
// NOLINTBEGIN(modernize-macro-to-enum)
#define ORRERY_VERSION_MAJOR 0
#define ORRERY_VERSION_MINOR 1
#define ORRERY_VERSION_PATCH 0
// NOLINTEND(modernize-macro-to-enum)

namespace orrery {

// Graphs
//
// A Graph is flat arrays. NodeId and EdgeId count from 0, and index NodeVector and EdgeVector.

/// Reads a file or a folder, or standard input for "-". The content decides the format unless `options` names
/// one. The document's notices say what was skipped or assumed. Throws InputError and UsageError.
Document readDocument(const std::filesystem::path& path, const ReadOptions& options = {});

/// An edge between the nodes with these ids.
struct NamedEdge {
    std::string source;
    std::string target;
};

/// The graph of these edges, in their order. Nodes are numbered as their ids first appear, those of `nodes`
/// first, which is how a node without edges gets in. Throws UsageError for an id that is not UTF-8.
Graph makeGraph(std::span<const NamedEdge> edges, bool directed = false,
                std::span<const std::string> nodes = {});

// Layouts
//
// layouts() lists them with their options and limits, and layOut(graph, choice) runs one. The Drawing has a
// position and a radius for each node, and edgeRoute() gives an edge's polyline.

/// Does what `orrery layout` does: it finds the hierarchy and the clusters, and runs the layout. A file's own
/// coordinates are kept unless the request changes them. Throws UsageError, and Error for a graph past the
/// layout's limits.
Arrangement arrange(const Document& document, const LayoutRequest& request = {});

// Measures

/// Every measure that applies to the drawing, such as `survey[Metric::Volume]`; the others are empty. For an
/// orthogonal drawing, `fault` is empty if it is valid.
Survey surveyDrawing(const Graph& graph, const Drawing& drawing, const SurveyOptions& options = {});

// Clusters
//
// findClusters(graph, request) returns a ClusterTree. Assign its asClusters() to Graph::clusters to have
// layouts follow them and writers store them.

// Files

/// Writes the format that the extension names, with the hierarchy that the graph declares. The file appears
/// whole or not at all. Throws UsageError for an unknown extension, and Error if it cannot be written.
void writeDocument(const std::filesystem::path& path, const Graph& graph, const Drawing& drawing);

// Long jobs
//
// The functions that may take long have an overload with a Progress, through which another thread can watch
// them and cancel them; they then throw Cancelled. A ThreadLimit caps the threads that they use.

}  // namespace orrery
