#pragma once

#include <cmath>
#include <string_view>

#include "engine/graphics/rect.hpp"
#include "engine/labels/text_atlas.hpp"

namespace orrery::engine {

/// Flat drawing over the scene, in its pixels: on the GPU's frame or into an SVG file.
class Canvas {
public:
    virtual ~Canvas() = default;

    virtual float scale() const = 0;
    virtual glm::vec2 size() const = 0;

    /// `points` and `mostWidth` are multiplied by the scale.
    const TextLine& fit(std::string_view text, float points, Weight weight = Weight::Regular,
                        float mostWidth = 400) {
        return atlas().fit(text, {static_cast<int>(std::lround(points * scale())), weight},
                           static_cast<int>(mostWidth * scale()));
    }

    /// A halo that is not transparent keeps the text legible over a busy picture.
    virtual void text(glm::vec2 topLeft, const TextLine& line, Color color, Color halo) = 0;
    /// The same for text whose left edge must stay in place if a vector file is shown in another font.
    virtual void textFromLeft(glm::vec2 topLeft, const TextLine& line, Color color, Color halo) {
        text(topLeft, line, color, halo);
    }
    virtual void disc(glm::vec2 centre, float radius, Color color) = 0;
    virtual void ring(glm::vec2 centre, float radius, float thickness, Color color) = 0;
    virtual void line(glm::vec2 from, glm::vec2 to, float thickness, Color color) = 0;
    virtual void card(const Rect& rect, float rounding, Color color) = 0;

protected:
    virtual TextAtlas& atlas() = 0;
};

}  // namespace orrery::engine
