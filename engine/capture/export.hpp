#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "engine/capture/still.hpp"

namespace orrery::engine {

struct ExportFormat {
    std::string_view extension;  ///< Without the dot.
    std::string_view description;
};

/// The picture formats, followed by the library's formats.
std::span<const ExportFormat> exportFormats();

/// Their extensions, as in ".png, .svg or .json", but for one that may be left out.
std::string listExportFormats(std::string_view except = {});

enum class ExportKind : std::uint8_t { Picture, Vector, Model, Document };

/// Goes by the extension, in any letter case. Throws UsageError if it is none of ours.
ExportKind exportKindOf(const std::filesystem::path& path);

/// What a graph file does with the nodes that are folded, filtered out or hidden. Pictures and models never
/// have them.
enum class HiddenNodes : std::uint8_t { Written, LeftOut };

/// Says so if the path's format holds only a tree, and the graph has other edges. Otherwise empty.
std::string noticeOfLostEdges(const std::filesystem::path& path, const Graph& graph,
                              const DeclaredTree& tree);

/// Writes the frame in the format that the path names, whole or not at all. Only a PNG needs the device.
/// Returns a notice for the user, which is usually empty.
std::string exportFrame(const std::filesystem::path& path, const FrameSpec& spec, const DeviceOptions& device,
                        const StillOptions& still = {}, HiddenNodes hidden = HiddenNodes::Written);

}  // namespace orrery::engine
