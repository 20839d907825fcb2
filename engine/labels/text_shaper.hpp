#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/graphics/color.hpp"

namespace orrery::engine {

enum class Weight : std::uint8_t { Regular, Bold };

struct TextStyle {
    int pixels = 13;  ///< The height of an em.
    Weight weight = Weight::Regular;

    /// Every line of this style is this tall, whatever its script.
    int lineHeight() const { return (pixels * 4 + 2) / 3; }
    auto operator<=>(const TextStyle&) const = default;
};

struct Bitmap {
    glm::ivec2 size{};
    std::vector<std::uint8_t> coverage;
    /// The glyphs that bring their own colours, which `coverage` leaves out. Empty if there are none.
    std::vector<Color> colors;
};

struct FontFile {
    std::string path;
    int index = 0;

    auto operator<=>(const FontFile&) const = default;
};

/// Sets a line of UTF-8 text in any script that the system has a font for: fontconfig finds the fonts,
/// FriBidi orders the runs, HarfBuzz shapes them and FreeType draws them.
class TextShaper {
public:
    /// Throws Error if the system has no font at all.
    TextShaper();
    ~TextShaper();
    TextShaper(const TextShaper&) = delete;
    TextShaper& operator=(const TextShaper&) = delete;

    int width(std::string_view text, TextStyle style);
    /// The line with `margin` empty pixels on every side, into which tall letters may reach.
    Bitmap draw(std::string_view text, TextStyle style, int margin);
    /// The text, cut in the middle if need be to fit the width.
    std::string shortened(std::string_view text, TextStyle style, int mostWidth);

    /// The font with outlines that would draw the character.
    FontFile fontFor(char32_t character, Weight weight);

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace orrery::engine
