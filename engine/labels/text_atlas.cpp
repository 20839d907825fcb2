#include "engine/labels/text_atlas.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include <glm/common.hpp>

#include "engine/compat/imgui.hpp"

namespace orrery::engine {
namespace {

constexpr std::uint32_t atlasWidth = 4096;
constexpr std::size_t mostCachedLines = 20'000;
constexpr int solidSide = 2;
constexpr std::array<std::uint8_t, 4> solid{255, 255, 255, 255};

int marginOf(TextStyle style) {
    return 2 + style.pixels / 5;
}

/// The text grown by `radius` pixels, with a soft edge.
Bitmap haloOf(Bitmap bitmap, int radius) {
    const auto size = static_cast<int>(bitmap.coverage.size());
    for (int round = 0; round < radius; ++round) {
        // The margin is empty, so rows may run into each other.
        for (const int step : {1, bitmap.size.x}) {
            const std::vector<std::uint8_t> before = bitmap.coverage;
            for (int at = step; at + step < size; ++at)
                bitmap.coverage[at] = static_cast<std::uint8_t>(
                    std::min((before[at - step] + before[at + step]) / 2 + before[at], 255));
        }
    }
    return bitmap;
}

void addQuad(ImDrawList& list, glm::vec2 low, Atlas& texture, const Sprite& sprite, Color tint) {
    if (tint.a == 0 || sprite.size.x == 0) return;
    const glm::vec2 high = low + glm::vec2(sprite.size);
    const glm::vec2 uvLow = glm::vec2(sprite.corner) / glm::vec2(texture.size);
    const glm::vec2 uvHigh = glm::vec2(sprite.corner + sprite.size) / glm::vec2(texture.size);
    list.AddImage(imgui::textureId(&texture), {low.x, low.y}, {high.x, high.y}, {uvLow.x, uvLow.y},
                  {uvHigh.x, uvHigh.y}, tint.packed());
}

}  // namespace

TextAtlas::TextAtlas() : letters_({atlasWidth, 512}, false), emoji_({atlasWidth, 64}, true) {
    reserveSolid();
}

void TextAtlas::reserveSolid() {
    letters_.add(glm::ivec2(solidSide), std::as_bytes(std::span(solid)));
}

void TextAtlas::startFrame() {
    if (lines_.size() > mostCachedLines) lines_.clear();
    if (!letters_.isFilling() && !emoji_.isFilling()) return;
    letters_.clear();
    emoji_.clear();
    sprites_.clear();
    reserveSolid();
}

const TextLine& TextAtlas::fit(std::string_view text, TextStyle style, int mostWidth) {
    const auto [entry, isNew] = lines_.try_emplace({std::string(text), style, mostWidth});
    if (isNew) {
        std::string line =
            shaper_.shortened(text, style, std::min(mostWidth, int{atlasWidth} - 2 * marginOf(style)));
        const int width = shaper_.width(line, style);
        entry->second = {std::move(line), style, width};
    }
    return entry->second;
}

void TextAtlas::draw(ImDrawList& list, glm::vec2 topLeft, const TextLine& line, Color color, Color halo) {
    if (line.width == 0 || (color.a == 0 && halo.a == 0)) return;
    const int margin = marginOf(line.style);
    const auto [entry, isNew] = sprites_.try_emplace({line.text, line.style});
    Sprites& sprites = entry->second;
    if (const bool lacksHalo = halo.a > 0 && !sprites.halo; isNew || lacksHalo) {
        const Bitmap bitmap = shaper_.draw(line.text, line.style, margin);
        if (isNew) sprites.letters = letters_.add(bitmap.size, std::as_bytes(std::span(bitmap.coverage)));
        if (isNew && !bitmap.colors.empty())
            sprites.emoji = emoji_.add(bitmap.size, std::as_bytes(std::span(bitmap.colors)));
        if (lacksHalo) {
            const Bitmap grown = haloOf(bitmap, margin - 1);
            sprites.halo = letters_.add(grown.size, std::as_bytes(std::span(grown.coverage)));
        }
    }
    const glm::vec2 low = glm::round(topLeft) - static_cast<float>(margin);
    if (sprites.halo) addQuad(list, low, letters_.texture(), *sprites.halo, halo);
    addQuad(list, low, letters_.texture(), sprites.letters, color);
    addQuad(list, low, emoji_.texture(), sprites.emoji, {255, 255, 255, color.a});
}

}  // namespace orrery::engine
