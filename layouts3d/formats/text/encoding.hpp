#pragma once

#include <string>
#include <string_view>

#include "layouts3d/formats/source.hpp"

namespace orrery::formats {

/// Turns the source's bytes into UTF-8 with "\n" line ends. Refuses an empty or a binary file.
void decodeText(Source& source);

bool isUtf8(std::string_view bytes);

/// Keeps what is valid UTF-8, and reads every other byte as Windows-1252.
std::string repairUtf8(std::string_view bytes);

}  // namespace orrery::formats
