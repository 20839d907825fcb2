#include "layouts3d/formats/networks/dot_color.hpp"

#include <color.h>
#include <fmt/format.h>

#include "layouts3d/formats/text/color.hpp"
#include "layouts3d/formats/text/scan.hpp"

// libgvc exports this for its plug-ins, but installs only the header with its types.
extern "C" int colorxlate(const char* name, gvcolor_t* color, color_type_t type);

namespace orrery::formats {

std::string resolveDotColor(const std::string& color, const std::string& scheme) {
    // To Graphviz, a bare digit without a scheme would be a hue.
    if (color.empty() || (scheme.empty() && parseCount(color))) return color;
    gvcolor_t resolved{};
    const auto resolves = [&](const std::string& name) {
        return colorxlate(name.c_str(), &resolved, RGBA_BYTE) == COLOR_OK;
    };
    if ((scheme.empty() || !resolves(fmt::format("/{}/{}", scheme, color))) && !resolves(color)) return color;
    const auto& [red, green, blue, alpha] = resolved.u.rgba;
    return alpha == 0 ? "" : hexColor(red, green, blue);
}

}  // namespace orrery::formats
