#include "engine/labels/text_atlas.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include <glm/common.hpp>

#include "engine/compat/imgui.hpp"

namespace orrery::engine {
namespace {

constexpr std::uint32_t atlasWidth = 4096;
constexpr std::size_t mostCachedLines = 20'000;
constexpr int solidSide = 2;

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

}  // namespace

TextAtlas::TextAtlas() {
    clear({atlasWidth, 512});
}

void TextAtlas::clear(glm::uvec2 size) {
    atlas_.size = size;
    atlas_.pixels.resize(std::size_t{size.x} * size.y);
    sprites_.clear();
    pen_ = {};
    shelfHeight_ = 0;
    store({glm::ivec2(solidSide), std::vector<std::uint8_t>(solidSide * solidSide, 255)});
}

void TextAtlas::startFrame() {
    if (lines_.size() > mostCachedLines) lines_.clear();
    if (std::exchange(overflowed_, false)) {
        clear({atlasWidth, std::min(2 * atlas_.size.y, 2 * atlasWidth)});
    } else if (2 * static_cast<std::uint32_t>(pen_.y) > atlas_.size.y) {
        clear(atlas_.size);
    }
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

TextAtlas::Sprite TextAtlas::store(const Bitmap& bitmap) {
    const glm::ivec2 room(atlas_.size);
    if (pen_.x + bitmap.size.x > room.x) pen_ = {0, pen_.y + std::exchange(shelfHeight_, 0)};
    if (pen_.y + bitmap.size.y > room.y) {
        overflowed_ = true;
        return {};
    }
    for (int row = 0; row < bitmap.size.y; ++row)
        std::copy_n(bitmap.coverage.begin() + row * bitmap.size.x, bitmap.size.x,
                    atlas_.pixels.begin() + (pen_.y + row) * room.x + pen_.x);
    atlas_.touch(pen_.y, pen_.y + bitmap.size.y);
    shelfHeight_ = std::max(shelfHeight_, bitmap.size.y);
    return {std::exchange(pen_, pen_ + glm::ivec2(bitmap.size.x, 0)), bitmap.size};
}

void TextAtlas::draw(ImDrawList& list, glm::vec2 topLeft, const TextLine& line, Color color, Color halo) {
    const int margin = marginOf(line.style);
    for (const bool isHalo : {true, false}) {
        const Color tint = isHalo ? halo : color;
        if (tint.a == 0 || line.width == 0) continue;
        const auto [entry, isNew] = sprites_.try_emplace({line.text, line.style, isHalo});
        if (isNew) {
            const Bitmap bitmap = shaper_.draw(line.text, line.style, margin);
            entry->second = store(isHalo ? haloOf(bitmap, margin - 1) : bitmap);
        }
        const glm::vec2 low = glm::round(topLeft) - static_cast<float>(margin);
        const glm::vec2 high = low + glm::vec2(entry->second.size);
        const glm::vec2 uvLow = glm::vec2(entry->second.corner) / glm::vec2(atlas_.size);
        const glm::vec2 uvHigh =
            glm::vec2(entry->second.corner + entry->second.size) / glm::vec2(atlas_.size);
        list.AddImage(imgui::textureId(&atlas_), {low.x, low.y}, {high.x, high.y}, {uvLow.x, uvLow.y},
                      {uvHigh.x, uvHigh.y}, tint.packed());
    }
}

}  // namespace orrery::engine
