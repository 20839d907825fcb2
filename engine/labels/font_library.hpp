#pragma once

#include <array>
#include <map>
#include <memory>
#include <tuple>

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include <hb.h>

#include "engine/labels/text_shaper.hpp"
#include "layouts3d/core/owned.hpp"

namespace orrery::engine {

struct GlyphImage {
    glm::ivec2 offset{};  ///< From the pen to the top left.
    Bitmap bitmap;
};

/// One font file, ready to shape and draw.
class Font {
public:
    /// Horizontal pen positions are kept to this fraction of a pixel.
    static constexpr int subpixels = 4;

    Font(FT_Library library, FontFile file);

    bool isUsable() const { return face_ != nullptr; }
    bool has(char32_t character) const { return FT_Get_Char_Index(face_.get(), character) != 0; }
    bool hasColor() const { return FT_HAS_COLOR(face_.get()); }
    /// False for a kind of colour font that FreeType does not draw.
    bool canDrawInColor(char32_t character);
    const FontFile& file() const { return file_; }
    /// The HarfBuzz font at this size. It measures in 64ths of a pixel.
    hb_font_t* shaper(int pixels);
    const GlyphImage& glyph(std::uint32_t index, int pixels, int subpixel);

private:
    GlyphImage drawOutline(std::uint32_t index, int pixels, int subpixel);
    GlyphImage drawInColor(std::uint32_t index, int pixels);

    FontFile file_;
    Owned<FT_FaceRec, FT_Done_Face> face_;
    Owned<hb_font_t, hb_font_destroy> shaper_;
    std::map<std::tuple<std::uint32_t, int, int>, GlyphImage> glyphs_;
};

/// The system's fonts in the order of our preference, opened as they are needed.
class FontLibrary {
public:
    FontLibrary();

    /// The first font that has the character, or else the very first.
    Font& fontFor(char32_t character, Weight weight);
    /// The first font that has the character in colour, or null.
    Font* colorFontFor(char32_t character);

private:
    Font* open(const FcPattern* pattern);

    Owned<FcConfig, FcConfigDestroy> config_;
    Owned<FT_LibraryRec_, FT_Done_FreeType> freetype_;
    std::array<Owned<FcFontSet, FcFontSetDestroy>, 2> preferences_;
    std::map<FontFile, Font> fonts_;
    std::map<std::pair<char32_t, Weight>, Font*> chosen_;
    std::map<char32_t, Font*> chosenInColor_;
};

}  // namespace orrery::engine
