#include "engine/labels/font_library.hpp"

#include <algorithm>
#include <span>

#include <freetype/ftoutln.h>

#include "layouts3d/core/error.hpp"

namespace orrery::engine {
namespace {

FcFontSet* sortFonts(FcConfig* config, int weight) {
    const Owned<FcPattern, FcPatternDestroy> wanted(
        FcNameParse(reinterpret_cast<const FcChar8*>("Inter,Noto Sans,sans-serif")));
    FcPatternAddInteger(wanted.get(), FC_WEIGHT, weight);
    FcConfigSubstitute(config, wanted.get(), FcMatchPattern);
    FcDefaultSubstitute(wanted.get());
    FcResult result{};
    return FcFontSort(config, wanted.get(), FcFalse, nullptr, &result);
}

bool covers(const FcPattern* pattern, char32_t character) {
    FcCharSet* characters = nullptr;
    FcBool hasOutlines = FcFalse;
    FcPatternGetBool(pattern, FC_OUTLINE, 0, &hasOutlines);
    return hasOutlines && FcPatternGetCharSet(pattern, FC_CHARSET, 0, &characters) == FcResultMatch &&
           FcCharSetHasChar(characters, character);
}

}  // namespace

Font::Font(FT_Library library, FontFile file) : file_(std::move(file)) {
    FT_Face face = nullptr;
    if (FT_New_Face(library, file_.path.c_str(), file_.index, &face) != 0) return;
    face_.reset(face);
    const Owned<hb_blob_t, hb_blob_destroy> bytes(hb_blob_create_from_file(file_.path.c_str()));
    const Owned<hb_face_t, hb_face_destroy> tables(hb_face_create(bytes.get(), file_.index));
    shaper_.reset(hb_font_create(tables.get()));
}

hb_font_t* Font::shaper(int pixels) {
    hb_font_set_scale(shaper_.get(), 64 * pixels, 64 * pixels);
    return shaper_.get();
}

const GlyphImage& Font::glyph(std::uint32_t index, int pixels, int subpixel) {
    const auto [entry, isNew] = glyphs_.try_emplace({index, pixels, subpixel});
    GlyphImage& image = entry->second;
    if (!isNew) return image;
    // Light hinting sharpens horizontal strokes and leaves the spacing to HarfBuzz.
    if (FT_Set_Pixel_Sizes(face_.get(), 0, pixels) != 0 ||
        FT_Load_Glyph(face_.get(), index, FT_LOAD_TARGET_LIGHT | FT_LOAD_NO_BITMAP) != 0)
        return image;
    FT_GlyphSlot slot = face_->glyph;
    FT_Outline_Translate(&slot->outline, 64 * subpixel / subpixels, 0);
    if (FT_Render_Glyph(slot, FT_RENDER_MODE_LIGHT) != 0) return image;
    image.offset = {slot->bitmap_left, -slot->bitmap_top};
    image.bitmap.size = {slot->bitmap.width, slot->bitmap.rows};
    for (int row = 0; row < image.bitmap.size.y; ++row)
        std::copy_n(slot->bitmap.buffer + row * slot->bitmap.pitch, slot->bitmap.width,
                    std::back_inserter(image.bitmap.coverage));
    return image;
}

FontLibrary::FontLibrary() : config_(FcInitLoadConfigAndFonts()) {
    FT_Library library = nullptr;
    if (!config_ || FT_Init_FreeType(&library) != 0) throw Error("cannot start fontconfig and FreeType");
    freetype_.reset(library);
    preferences_[0].reset(sortFonts(config_.get(), FC_WEIGHT_REGULAR));
    preferences_[1].reset(sortFonts(config_.get(), FC_WEIGHT_SEMIBOLD));
    fontFor(U'a', Weight::Regular);
}

Font& FontLibrary::fontFor(char32_t character, Weight weight) {
    Font*& chosen = chosen_[{character, weight}];
    if (chosen) return *chosen;
    const FcFontSet* fonts = preferences_.at(static_cast<std::size_t>(weight)).get();
    for (const char32_t wanted : {character, U'a'}) {
        for (int at = 0; fonts && at < fonts->nfont; ++at) {
            chosen = covers(fonts->fonts[at], wanted) ? open(fonts->fonts[at]) : nullptr;
            if (chosen) return *chosen;
        }
    }
    throw Error("no font was found. Install one, for example fonts-inter or fonts-dejavu-core.");
}

Font* FontLibrary::open(const FcPattern* pattern) {
    FcChar8* path = nullptr;
    FontFile file;
    if (FcPatternGetString(pattern, FC_FILE, 0, &path) != FcResultMatch) return nullptr;
    FcPatternGetInteger(pattern, FC_INDEX, 0, &file.index);
    file.path = reinterpret_cast<const char*>(path);
    Font& font = fonts_.try_emplace(file, freetype_.get(), file).first->second;
    return font.isUsable() ? &font : nullptr;
}

}  // namespace orrery::engine
