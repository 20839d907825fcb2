#pragma once

#include <string>

#include "layouts3d/formats/read.hpp"

namespace orrery::engine {

/// Eight hexadecimal digits. They are of what was read rather than of the bytes, so they serve for folders
/// too.
std::string fingerprintOf(const Document& document);

}  // namespace orrery::engine
