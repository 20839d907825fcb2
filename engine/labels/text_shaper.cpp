#include "engine/labels/text_shaper.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include <fribidi.h>

#include "engine/labels/font_library.hpp"

namespace orrery::engine {
namespace {

/// No line on screen holds more, so a huge label costs no more than a long one.
constexpr std::size_t mostBytes = 600;

using Characters = std::vector<std::uint32_t>;

struct Run {
    std::size_t first;
    std::size_t last;
    Font* font;
    FriBidiLevel level;
    hb_script_t script;
};

std::size_t characterStart(std::string_view text, std::size_t at) {
    while (at > 0 && at < text.size() && (text[at] & 0xc0) == 0x80) --at;
    return at;
}

/// About `bytes` of the text: more of its beginning than of its end.
std::string elided(std::string_view text, std::size_t bytes) {
    if (text.size() <= bytes) return std::string(text);
    const std::size_t tail = bytes / 3;
    return std::string(text.substr(0, characterStart(text, bytes - tail)))
        .append("…")
        .append(text.substr(characterStart(text, text.size() - tail)));
}

/// Rule L2 of the Unicode bidirectional algorithm.
void orderVisually(std::vector<Run>& runs) {
    for (int level = runs.empty() ? 0 : std::ranges::max(runs, {}, &Run::level).level; level > 0; --level) {
        const auto isInside = [&](const Run& run) { return run.level >= level; };
        for (auto first = runs.begin(); (first = std::find_if(first, runs.end(), isInside)) != runs.end();) {
            const auto last = std::find_if_not(first, runs.end(), isInside);
            std::reverse(first, last);
            first = last;
        }
    }
}

std::vector<FriBidiLevel> embeddingLevels(const Characters& characters) {
    std::vector<FriBidiLevel> levels(characters.size());
    FriBidiParType direction = FRIBIDI_PAR_ON;
    constexpr std::uint32_t firstRightToLeft = 0x590;
    if (std::ranges::any_of(characters,
                            [](std::uint32_t character) { return character >= firstRightToLeft; }) &&
        fribidi_log2vis(characters.data(), static_cast<FriBidiStrIndex>(characters.size()), &direction,
                        nullptr, nullptr, nullptr, levels.data()) == 0)
        std::ranges::fill(levels, 0);
    return levels;
}

/// A joiner, a variation selector, a keycap or a tag: part of the emoji before it.
bool extendsEmoji(std::uint32_t character) {
    return character == 0x200d || character == 0xfe0f || character == 0x20e3 ||
           (character >= 0xe0020 && character <= 0xe007f);
}

void stamp(Bitmap& target, const Bitmap& glyph, glm::ivec2 corner) {
    if (!glyph.colors.empty()) target.colors.resize(target.coverage.size(), transparent);
    for (int y = std::max(0, -corner.y); y < std::min(glyph.size.y, target.size.y - corner.y); ++y) {
        for (int x = std::max(0, -corner.x); x < std::min(glyph.size.x, target.size.x - corner.x); ++x) {
            const int from = y * glyph.size.x + x;
            const int to = (corner.y + y) * target.size.x + corner.x + x;
            if (glyph.colors.empty()) {
                target.coverage[to] =
                    static_cast<std::uint8_t>(std::min(target.coverage[to] + glyph.coverage[from], 255));
            } else if (glyph.colors[from].a > target.colors[to].a) {
                target.colors[to] = glyph.colors[from];
            }
        }
    }
}

}  // namespace

class TextShaper::Impl {
public:
    struct PlacedGlyph {
        Font* font;
        std::uint32_t index;
        glm::ivec2 pen;  ///< In 64ths of a pixel.
    };

    FontLibrary fonts;
    std::vector<PlacedGlyph> glyphs;

    /// Fills `glyphs` and returns the width in pixels.
    int shape(std::string_view text, TextStyle style) {
        const Characters characters = decode(elided(text, mostBytes));
        glyphs.clear();
        int pen = 0;
        for (const Run& run : findRuns(characters, style.weight)) {
            hb_buffer_clear_contents(buffer_.get());
            hb_buffer_add_utf32(buffer_.get(), characters.data(), static_cast<int>(characters.size()),
                                static_cast<unsigned>(run.first), static_cast<int>(run.last - run.first));
            hb_buffer_set_direction(buffer_.get(), run.level % 2 == 0 ? HB_DIRECTION_LTR : HB_DIRECTION_RTL);
            hb_buffer_guess_segment_properties(buffer_.get());
            hb_shape(run.font->shaper(style.pixels), buffer_.get(), nullptr, 0);
            const hb_glyph_position_t* position = hb_buffer_get_glyph_positions(buffer_.get(), nullptr);
            for (const hb_glyph_info_t& glyph : contents()) {
                glyphs.push_back(
                    {run.font, glyph.codepoint, {pen + position->x_offset, -position->y_offset}});
                pen += position++->x_advance;
            }
        }
        return (std::max(pen, 0) + 63) / 64;
    }

private:
    std::span<const hb_glyph_info_t> contents() const {
        unsigned count = 0;
        const hb_glyph_info_t* first = hb_buffer_get_glyph_infos(buffer_.get(), &count);
        return {first, count};
    }

    /// HarfBuzz replaces broken UTF-8, which file names may hold. Line breaks and tabs become spaces.
    Characters decode(std::string_view text) {
        hb_buffer_clear_contents(buffer_.get());
        hb_buffer_add_utf8(buffer_.get(), text.data(), static_cast<int>(text.size()), 0, -1);
        Characters characters;
        for (const hb_glyph_info_t& character : contents())
            characters.push_back(std::max(character.codepoint, std::uint32_t{' '}));
        return characters;
    }

    /// Null unless the character is to be shown as an emoji. A symbol that the main font has is text unless a
    /// variation selector or a joiner asks otherwise.
    Font* emojiFontAt(const Characters& characters, std::size_t at, Weight weight) {
        constexpr std::uint32_t firstSymbol = 0x2300;
        constexpr std::uint32_t firstPictograph = 0x1f000;
        const std::uint32_t character = characters[at];
        const std::uint32_t next = at + 1 < characters.size() ? characters[at + 1] : 0;
        const bool isAsked = next == 0xfe0f || (at > 0 && characters[at - 1] == 0x200d);
        const bool isUsual = character >= firstPictograph ||
                             (character >= firstSymbol && !fonts.fontFor(U'a', weight).has(character));
        return (isAsked || isUsual) && next != 0xfe0e ? fonts.colorFontFor(character) : nullptr;
    }

    std::vector<Run> findRuns(const Characters& characters, Weight weight) {
        const std::vector<FriBidiLevel> levels = embeddingLevels(characters);
        std::vector<Run> runs;
        for (std::size_t at = 0; at < characters.size(); ++at) {
            const bool followsEmoji = !runs.empty() && runs.back().font->hasColor();
            Font* emoji = followsEmoji && extendsEmoji(characters[at]) ? runs.back().font
                                                                       : emojiFontAt(characters, at, weight);
            Run next{at, at + 1, emoji ? emoji : &fonts.fontFor(characters[at], weight), levels[at],
                     hb_unicode_script(hb_unicode_funcs_get_default(), characters[at])};
            // Marks, digits and punctuation stay with what they follow if its font has them.
            const bool neutral = next.script == HB_SCRIPT_COMMON || next.script == HB_SCRIPT_INHERITED;
            const auto continues = [&](const Run& run) {
                if (emoji || followsEmoji) return run.font == next.font;
                return neutral ? run.font->has(characters[at])
                               : run.font == next.font && run.script == next.script;
            };
            if (!runs.empty() && runs.back().level == next.level && continues(runs.back())) {
                ++runs.back().last;
            } else {
                runs.push_back(next);
            }
        }
        orderVisually(runs);
        return runs;
    }

    Owned<hb_buffer_t, hb_buffer_destroy> buffer_{hb_buffer_create()};
};

TextShaper::TextShaper() : impl_(std::make_unique<Impl>()) {}

TextShaper::~TextShaper() = default;

int TextShaper::width(std::string_view text, TextStyle style) {
    return impl_->shape(text, style);
}

Bitmap TextShaper::draw(std::string_view text, TextStyle style, int margin) {
    Bitmap line{.size = glm::ivec2(impl_->shape(text, style), style.lineHeight()) + 2 * margin};
    line.coverage.resize(static_cast<std::size_t>(line.size.x) * line.size.y);
    const glm::ivec2 origin(margin, margin + style.pixels);
    for (const Impl::PlacedGlyph& placed : impl_->glyphs) {
        const GlyphImage& glyph =
            placed.font->glyph(placed.index, style.pixels, (placed.pen.x & 63) * Font::subpixels / 64);
        stamp(line, glyph.bitmap,
              origin + glyph.offset + glm::ivec2(placed.pen.x >> 6, (placed.pen.y + 32) >> 6));
    }
    return line;
}

std::string TextShaper::shortened(std::string_view text, TextStyle style, int mostWidth) {
    std::size_t bytes = std::min(text.size(), mostBytes);
    for (;;) {
        std::string line = elided(text, bytes);
        const int lineWidth = width(line, style);
        if (lineWidth <= mostWidth || bytes == 0) return line;
        bytes = std::min(bytes - 1, bytes * std::max(mostWidth, 0) / lineWidth);
    }
}

FontFile TextShaper::fontFor(char32_t character, Weight weight) {
    return impl_->fonts.fontFor(character, weight).file();
}

}  // namespace orrery::engine
