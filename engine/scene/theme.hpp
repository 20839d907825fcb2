#pragma once

#include <array>
#include <vector>

#include "engine/graphics/color.hpp"
#include "engine/scene/style.hpp"

namespace orrery::engine {

struct Theme {
    Color background;
    Color text;
    Color dimText;
    Color neutral;    ///< Nodes without a value, and guide lines.
    Color highlight;  ///< The selection and its path.
    Color outgoing;   ///< The edges that leave the selection.
    Color incoming;
    Color crossLink;
    Color danger;
    Color panel;
    Color field;
    Color raised;  ///< The chosen one of several fields.
    Color accent;
    std::array<Color, 7> searches;  ///< For the kept searches and one more.
};

const Theme& themeOf(ThemeName name);

/// Colours that people with any common colour blindness can tell apart.
struct Palette {
    std::vector<Color> categories;
    std::vector<Color> ramp;

    /// The ramp's colour at 0 to 1.
    Color at(double share) const;
};

Palette paletteOf(PaletteName name, ThemeName theme);

}  // namespace orrery::engine
