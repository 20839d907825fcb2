#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "layouts3d/clustering/cluster_request.hpp"
#include "layouts3d/formats/read.hpp"
#include "layouts3d/registry/automatic.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

class ClusterTree;
enum class LayoutKind : std::uint8_t;

/// What a user asked for. Whatever is left out is taken from the file's own drawing, or else has its default.
struct LayoutRequest {
    std::optional<std::string> layout;
    std::optional<std::uint64_t> seed;
    OptionValues options;
    std::optional<std::string> root;   ///< A node's id or label.
    std::optional<std::string> focus;  ///< The same, for the centre of a hyperbolic drawing.
    ClusterRequest clusters;
    AutoOptions automatic;

    bool operator==(const LayoutRequest&) const = default;
};

struct Arrangement {
    Hierarchy hierarchy;
    Drawing drawing;
    NodeId focus = noNode;                        ///< The one asked for, or a stored hyperbolic drawing's.
    bool asStored = false;                        ///< The coordinates are the file's.
    std::shared_ptr<const ClusterTree> clusters;  ///< Null if neither the request nor the layout wants any.
    double layoutSeconds = 0;                     ///< See layOutTimed(). 0 for the file's coordinates.
};

/// Finds a document's hierarchy and clusters and lays it out. A file's own coordinates are kept unless the
/// request asks for something that changes them, which clusters alone do not.
Arrangement arrange(const Document& document, const LayoutRequest& request, Progress& progress);

// The steps of arrange(), for those who need only some.

/// Whether the file's own coordinates answer the request.
bool keepsStoredDrawing(const Document& document, const LayoutRequest& request);

/// An arrangement with only its hierarchy, its focus and `asStored` filled in.
Arrangement startArrangement(const Document& document, const LayoutRequest& request, Progress& progress);

/// The layout that the request comes to, with "auto" decided and every option filled in. If the stored
/// drawing is kept, it is whatever the file names, which need not be in the registry.
LayoutChoice chooseLayout(const Document& document, const LayoutRequest& request);
/// The same, but it can be cancelled.
LayoutChoice chooseLayout(const Document& document, const LayoutRequest& request, Progress& progress);

/// The clusters that go with a layout: those asked for, or `auto` if there are none and it uses clusters.
/// Under a layout that maps clusters, `auto` is the file's or else `leiden-named`, and may be refused.
ClusterRequest clustersFor(const LayoutChoice& choice, const Graph& graph, const LayoutRequest& request);

/// The request's clusters, or those of `auto` if it wants none but the layout uses clusters. Null if
/// neither does. Sources that need a drawing take `drawing`; if that is null, the file's, or else that of
/// the `auto` layout.
std::shared_ptr<const ClusterTree> chooseClusters(const Document& document, const LayoutRequest& request,
                                                  const Hierarchy& hierarchy, const Drawing* drawing,
                                                  Progress& progress);

/// Whether the layout needs clusters, so that some are found even if none are asked for.
bool usesClusters(const LayoutChoice& choice);

/// Whether other clusters would give another drawing.
bool followsClusters(const LayoutChoice& choice);

/// Whether the layout runs on the visible graph when clusters are closed, rather than once on the whole.
bool redrawsWhenClosed(LayoutKind kind);
/// False for a layout that is not in the registry.
bool redrawsWhenClosed(const LayoutChoice& choice);

}  // namespace orrery
