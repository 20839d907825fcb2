#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <string_view>

#include "engine/capture/still.hpp"

namespace orrery {

struct ExportFormat {
    std::string_view extension;
    std::string_view description;
};

inline constexpr std::array<ExportFormat, 13> exportFormats{{
    {".png", "Picture of this view"},
    {".svg", "Vector picture of this view"},
    {".json", "Drawing, also for NetworkX and d3"},
    {".graphml", "GraphML with coordinates"},
    {".gexf", "GEXF for Gephi"},
    {".gml", "GML with coordinates"},
    {".dot", "DOT for Graphviz"},
    {".csv", "Table with coordinates"},
    {".glb", "glTF model for Blender"},
    {".gltf", "glTF model as text"},
    {".obj", "Wavefront model"},
    {".ply", "PLY model with colours"},
    {".stl", "STL model for 3D printing"},
}};

enum class ExportKind : std::uint8_t { Picture, Vector, Model, Document };

/// By the extension, in any letter case. Throws UsageError if it is none of ours.
ExportKind exportKindOf(const std::filesystem::path& path);

/// Writes the shot in the format that the path names, whole or not at all. Only a PNG needs the device.
/// Returns a notice for the user, which is usually empty.
std::string exportShot(const std::filesystem::path& path, const Shot& shot, const DeviceOptions& device,
                       const StillOptions& still = {});

}  // namespace orrery
