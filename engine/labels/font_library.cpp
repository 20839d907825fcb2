#include "engine/labels/font_library.hpp"

#include <algorithm>
#include <span>

#include <freetype/ftoutln.h>
#include <glm/common.hpp>
#include <glm/gtc/type_precision.hpp>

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

/// `property` is one that the font must have.
bool covers(const FcPattern* pattern, char32_t character, const char* property) {
    FcCharSet* characters = nullptr;
    FcBool hasProperty = FcFalse;
    FcPatternGetBool(pattern, property, 0, &hasProperty);
    return hasProperty && FcPatternGetCharSet(pattern, FC_CHARSET, 0, &characters) == FcResultMatch &&
           FcCharSetHasChar(characters, character);
}

/// The mean of the part of a colour glyph between two corners. FreeType's pixels are blue, green, red and
/// alpha, premultiplied.
Color meanColor(const FT_Bitmap& source, glm::vec2 low, glm::vec2 high) {
    const glm::ivec2 end = glm::min(glm::ivec2(glm::ceil(high)), glm::ivec2(source.width, source.rows));
    glm::vec4 sum(0);
    for (int y = static_cast<int>(low.y); y < end.y; ++y) {
        for (int x = static_cast<int>(low.x); x < end.x; ++x) {
            const glm::vec2 share = glm::min(glm::vec2(x + 1, y + 1), high) - glm::max(glm::vec2(x, y), low);
            const unsigned char* pixel = source.buffer + y * source.pitch + 4 * x;
            sum += share.x * share.y * glm::vec4(pixel[2], pixel[1], pixel[0], pixel[3]);
        }
    }
    if (sum.a <= 0) return transparent;
    const glm::u8vec4 mean(glm::min(
        glm::vec4(255.0F * glm::vec3(sum) / sum.a, sum.a / ((high.x - low.x) * (high.y - low.y))), 255.0F));
    return {mean.r, mean.g, mean.b, mean.a};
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
    if (isNew && hasColor()) entry->second = drawInColor(index, pixels);
    if (isNew && entry->second.bitmap.colors.empty()) entry->second = drawOutline(index, pixels, subpixel);
    return entry->second;
}

bool Font::canDrawInColor(char32_t character) {
    return !drawInColor(FT_Get_Char_Index(face_.get(), character), TextStyle().pixels).bitmap.colors.empty();
}

GlyphImage Font::drawInColor(std::uint32_t index, int pixels) {
    // A font of pictures has a few fixed sizes, of which the last is the largest.
    const int largest = face_->num_fixed_sizes - 1;
    const FT_Error error =
        largest < 0 ? FT_Set_Pixel_Sizes(face_.get(), 0, pixels) : FT_Select_Size(face_.get(), largest);
    if (error != 0 || FT_Load_Glyph(face_.get(), index, FT_LOAD_COLOR | FT_LOAD_RENDER) != 0) return {};
    const FT_GlyphSlotRec& slot = *face_->glyph;
    if (slot.bitmap.pixel_mode != FT_PIXEL_MODE_BGRA || face_->size->metrics.y_ppem == 0) return {};
    const float step = static_cast<float>(face_->size->metrics.y_ppem) / static_cast<float>(pixels);
    GlyphImage image{.offset = glm::round(glm::vec2(slot.bitmap_left, -slot.bitmap_top) / step)};
    image.bitmap.size = glm::ceil(glm::vec2(slot.bitmap.width, slot.bitmap.rows) / step);
    for (int y = 0; y < image.bitmap.size.y; ++y)
        for (int x = 0; x < image.bitmap.size.x; ++x)
            image.bitmap.colors.push_back(
                meanColor(slot.bitmap, step * glm::vec2(x, y), step * glm::vec2(x + 1, y + 1)));
    return image;
}

GlyphImage Font::drawOutline(std::uint32_t index, int pixels, int subpixel) {
    GlyphImage image;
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
            chosen = covers(fonts->fonts[at], wanted, FC_OUTLINE) ? open(fonts->fonts[at]) : nullptr;
            if (chosen) return *chosen;
        }
    }
    throw Error("no font was found. Install one, for example fonts-inter or fonts-dejavu-core.");
}

Font* FontLibrary::colorFontFor(char32_t character) {
    const auto [entry, isNew] = chosenInColor_.try_emplace(character);
    const FcFontSet* fonts = preferences_[0].get();
    for (int at = 0; isNew && !entry->second && fonts && at < fonts->nfont; ++at) {
        Font* font = covers(fonts->fonts[at], character, FC_COLOR) ? open(fonts->fonts[at]) : nullptr;
        if (font && font->canDrawInColor(character)) entry->second = font;
    }
    return entry->second;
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
