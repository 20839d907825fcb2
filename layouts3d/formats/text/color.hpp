#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace orrery::formats {

/// "#rrggbb" from channels that run from 0 to 255.
std::string hexColor(double red, double green, double blue);

/// "#rrggbb" from #rgb, #rrggbb, #rrggbbaa, rgb(...), Graphviz's "hue saturation value" or a CSS or X11 name.
std::optional<std::string> parseColor(std::string_view text);

}  // namespace orrery::formats
