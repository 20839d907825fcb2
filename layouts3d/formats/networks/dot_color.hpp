#pragma once

#include <string>

namespace orrery::formats {

/// "#rrggbb" as Graphviz draws the colour: by X11's names, or by those of a scheme such as "blues9". Empty if
/// it is transparent, and unchanged if it is unknown. Graphviz keeps state in globals, so a ParsedDot must be
/// alive.
std::string resolveDotColor(const std::string& color, const std::string& scheme);

}  // namespace orrery::formats
