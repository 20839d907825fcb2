#pragma once

#include <string_view>

#include "layouts3d/formats/source.hpp"

namespace orrery::formats {

/// The extension by which Assimp knows the source's format, or nothing if it is no mesh.
std::string_view meshKind(const Source& source);

/// Assimp allocates what a header announces and reads on past the end of a short file, so this goes first.
void checkAnnouncedSizes(const Source& source, std::string_view kind);

}  // namespace orrery::formats
