#pragma once

#include <map>
#include <string>
#include <string_view>
#include <tuple>

#include "engine/graphics/pictures.hpp"
#include "engine/labels/text_shaper.hpp"

struct ImDrawList;

namespace orrery::engine {

/// A line of text as it will be drawn.
struct TextLine {
    std::string text;
    TextStyle style;
    int width = 0;

    glm::vec2 size() const { return {width, style.lineHeight()}; }
};

/// Draws whole shaped lines as single quads, pixel for pixel, from a texture that fills as they are needed.
class TextAtlas {
public:
    TextAtlas();

    /// Shortens the text to the width. The result is valid until the next startFrame().
    const TextLine& fit(std::string_view text, TextStyle style, int mostWidth);

    void draw(ImDrawList& list, glm::vec2 topLeft, const TextLine& line, Color color,
              Color halo = transparent);

    /// Makes room if the texture or the cache is getting full.
    void startFrame();
    /// Whether some text of this frame found no room, so that the frame should be drawn again.
    bool overflowed() const { return overflowed_; }

    Atlas& texture() { return atlas_; }
    /// Where the texture is solid, for plain shapes.
    glm::vec2 solidUv() const { return 1.0F / glm::vec2(atlas_.size); }
    TextShaper& shaper() { return shaper_; }

private:
    struct Sprite {
        glm::ivec2 corner{};
        glm::ivec2 size{};
    };

    void clear(glm::uvec2 size);
    Sprite store(const Bitmap& bitmap);

    TextShaper shaper_;
    Atlas atlas_;
    glm::ivec2 pen_{};
    int shelfHeight_ = 0;
    bool overflowed_ = false;
    std::map<std::tuple<std::string, TextStyle, int>, TextLine> lines_;
    std::map<std::tuple<std::string, TextStyle, bool>, Sprite> sprites_;
};

}  // namespace orrery::engine
