#pragma once

#include "layouts3d/formats/source.hpp"

namespace orrery::formats {

/// Fails on what a download leaves in place of the file: a web page, or a pointer of Git LFS.
void refuseSubstitutes(const Source& source);

/// Fails, naming what it is, on text that no reader takes but that might pass for a table.
void refuseForeignText(const Source& source);

}  // namespace orrery::formats
