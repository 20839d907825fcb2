#pragma once

#include <array>
#include <filesystem>
#include <memory>

#include "engine/capture/export.hpp"
#include "engine/graphics/pictures.hpp"

namespace orrery::engine {

enum class VideoKind : std::uint8_t { Mp4, Webm, Gif, Pngs };

/// In the order of the enumeration.
inline constexpr std::array<ExportFormat, 4> videoFormats{{{"mp4", "H.264, which plays everywhere"},
                                                           {"webm", "VP9, for the web"},
                                                           {"gif", "GIF that loops"},
                                                           {"png", "Numbered pictures"}}};

/// Goes by the extension, in any letter case. Throws UsageError if it is none of these.
VideoKind videoKindOf(const std::filesystem::path& path);

/// Takes a film's frames. Nothing appears, and nothing is replaced, before finish().
class FrameSink {
public:
    virtual ~FrameSink() = default;

    virtual void add(const Picture& frame) = 0;
    /// Returns the encoder's warnings as a notice, which is usually empty. Throws Error unless the film is
    /// whole.
    virtual std::string finish(Progress& progress) = 0;
};

/// Numbered pictures go where "%04d" stands in the name, or else "-0001" goes before the extension. Throws
/// Error.
std::unique_ptr<FrameSink> openFrameSink(const std::filesystem::path& path, glm::uvec2 size,
                                         std::uint32_t fps);

}  // namespace orrery::engine
