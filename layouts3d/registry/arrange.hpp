#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "layouts3d/formats/read.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

/// What a user asked for. Whatever is left out is taken from the file's own drawing, or else has its default.
struct LayoutRequest {
    std::optional<std::string> layout;
    std::optional<std::uint64_t> seed;
    OptionValues options;
    std::optional<std::string> root;   ///< A node's id or label.
    std::optional<std::string> focus;  ///< The same, for the centre of a hyperbolic drawing.

    bool operator==(const LayoutRequest&) const = default;
};

struct Arrangement {
    Hierarchy hierarchy;
    Drawing drawing;
    NodeId focus = noNode;  ///< The one asked for, or a stored hyperbolic drawing's.
    bool asStored = false;  ///< The coordinates are the file's.
};

/// Finds a document's hierarchy and lays it out. A file's own coordinates are kept unless the request asks
/// for something that changes them.
Arrangement arrange(const Document& document, const LayoutRequest& request, Progress& progress);

}  // namespace orrery
