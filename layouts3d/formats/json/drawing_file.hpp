#pragma once

#include <array>
#include <string_view>

/// What the reader and the writer of the drawing file agree on.
namespace orrery::formats {

inline constexpr std::string_view drawingFormatName = "orrery-drawing";
inline constexpr int drawingVersion = 1;

/// An attribute with one of these names goes into the member "attributes" instead of beside them.
inline constexpr auto reservedNodeKeys =
    std::to_array<std::string_view>({"id", "label", "x", "y", "z", "radius", "box", "cluster", "attributes"});
inline constexpr auto reservedLinkKeys =
    std::to_array<std::string_view>({"source", "target", "bends", "key", "attributes"});

}  // namespace orrery::formats
