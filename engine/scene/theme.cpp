#include "engine/scene/theme.hpp"

#include <algorithm>

namespace orrery::engine {
namespace {

constexpr Theme dark{.background = rgb(0x0c1018),
                     .text = rgb(0xe9edf5),
                     .dimText = rgb(0x929db2),
                     .neutral = rgb(0x8794ad),
                     .highlight = rgb(0xffffff),
                     .outgoing = rgb(0xffb648),
                     .incoming = rgb(0x7fd4ff),
                     .crossLink = rgb(0xd9a5b8),
                     .danger = rgb(0xff8577),
                     .panel = rgb(0x141a26),
                     .field = rgb(0x212a3b),
                     .raised = rgb(0x39445a),
                     .accent = rgb(0xf0b24a),
                     .searches = {rgb(0xffe14d), rgb(0xff5fd2), rgb(0x4de8ff), rgb(0x7dff6b), rgb(0xff8a3d),
                                  rgb(0xb79bff), rgb(0xf2f2f2)}};

constexpr Theme light{.background = rgb(0xfaf9f6),
                      .text = rgb(0x1c2230),
                      .dimText = rgb(0x626b7d),
                      .neutral = rgb(0x8891a3),
                      .highlight = rgb(0x161b26),
                      .outgoing = rgb(0xd9480f),
                      .incoming = rgb(0x1560bd),
                      .crossLink = rgb(0xa63a6b),
                      .danger = rgb(0xc0392b),
                      .panel = rgb(0xefede7),
                      .field = rgb(0xdfdcd3),
                      .raised = rgb(0xffffff),
                      .accent = rgb(0xa35808),
                      .searches = {rgb(0xd81b60), rgb(0x0b5fd6), rgb(0x0a8f3c), rgb(0xe06a00), rgb(0x7b2fd1),
                                   rgb(0x00838f), rgb(0x30343c)}};

std::vector<Color> colors(std::initializer_list<std::uint32_t> hexes) {
    std::vector<Color> list;
    for (const std::uint32_t hex : hexes) list.push_back(rgb(hex));
    return list;
}

}  // namespace

const Theme& themeOf(ThemeName name) {
    return name == ThemeName::Dark ? dark : light;
}

Color Palette::at(double share) const {
    const double place = std::clamp(share, 0.0, 1.0) * static_cast<double>(ramp.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(place), ramp.size() - 2);
    return mix(ramp[below], ramp[below + 1], place - static_cast<double>(below));
}

Palette paletteOf(PaletteName name, ThemeName theme) {
    // Bright is Okabe and Ito's set with viridis; soft is Tol's light or muted set with plasma. Each ramp
    // stops short of the end that would vanish in the background, and its far end stands out most.
    const bool onDark = theme == ThemeName::Dark;
    if (name == PaletteName::Bright && onDark)
        return {colors({0x56b4e9, 0xe69f00, 0x009e73, 0xcc79a7, 0xf0e442, 0xd55e00, 0x0072b2}),
                colors({0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6ece58, 0xb5de2b, 0xfde725})};
    if (name == PaletteName::Bright)
        return {colors({0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0xd55e00, 0x56b4e9, 0xb8ac1c}),
                colors({0x5ec962, 0x28ae80, 0x21918c, 0x2c728e, 0x3b528b, 0x472d7b, 0x440154})};
    if (onDark)
        return {colors({0x77aadd, 0xee8866, 0x44bb99, 0xeedd88, 0xffaabb, 0x99ddff, 0xbbcc33, 0xaaaa00}),
                colors({0x7e03a8, 0xaa2395, 0xcc4778, 0xe66c5c, 0xf89540, 0xfdc527, 0xf0f921})};
    return {colors({0x332288, 0xcc6677, 0x117733, 0x44aa99, 0x999933, 0xaa4499, 0x882255, 0x88ccee}),
            colors({0xf89540, 0xe66c5c, 0xcc4778, 0xaa2395, 0x7e03a8, 0x4c02a1, 0x0d0887})};
}

}  // namespace orrery::engine
