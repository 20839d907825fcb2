#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>

#include "engine/labels/sprite_sheet.hpp"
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
    bool overflowed() const { return letters_.overflowed() || emoji_.overflowed(); }

    Atlas& texture() { return letters_.texture(); }
    /// Where the texture is solid, for plain shapes.
    glm::vec2 solidUv() { return 1.0F / glm::vec2(texture().size); }
    TextShaper& shaper() { return shaper_; }

private:
    /// Those of one line; a sprite that it does not need is empty.
    struct Sprites {
        Sprite letters;
        Sprite emoji;
        std::optional<Sprite> halo;
    };

    void reserveSolid();

    TextShaper shaper_;
    SpriteSheet letters_;
    SpriteSheet emoji_;
    std::map<std::tuple<std::string, TextStyle, int>, TextLine> lines_;
    std::map<std::pair<std::string, TextStyle>, Sprites> sprites_;
};

}  // namespace orrery::engine
