#pragma once

#include <cstdint>
#include <vector>

#include <glm/mat3x3.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "engine/graphics/color.hpp"

// What the renderer draws. Coordinates are in pixels or in view space (see shaders/common.glsl), so floats
// are precise enough however large the drawing is.

namespace orrery::engine {

inline constexpr float fullFog = 0.74F;

struct ScreenPoint {
    glm::vec2 pixel;
    float inverseZ;
    float radius;  ///< In pixels.
};

struct Dot {
    ScreenPoint place;
    Color color;
};

struct Line {
    ScreenPoint from;
    ScreenPoint to;
    Color fromColor;
    Color toColor;
};

/// A shaded capsule wholly ahead of the camera; a sphere if its ends coincide.
struct Solid {
    glm::vec3 from;
    glm::vec3 to;
    float radius;
    Color fromColor;
    Color toColor;
};

struct Corner {
    glm::vec3 position;
    Color color;
};

/// A copy of the node shape.
struct Shape {
    glm::vec3 centre;
    float radius;
    Color color;
};

struct ShapeCorner {
    glm::vec3 position;
    glm::vec3 normal;
};

struct Marks {
    std::vector<Solid> solids;
    std::vector<Shape> shapes;
    std::vector<Corner> opaqueTriangles;
    std::vector<Corner> translucentTriangles;
    std::vector<Line> lines;
    std::vector<Dot> dots;

    bool empty() const {
        return solids.empty() && shapes.empty() && opaqueTriangles.empty() && translucentTriangles.empty() &&
               lines.empty() && dots.empty();
    }
    void clear() {
        solids.clear();
        shapes.clear();
        opaqueTriangles.clear();
        translucentTriangles.clear();
        lines.clear();
        dots.clear();
    }
};

/// Tells apart the scenes that are on show at once: panes, and eyes.
enum class SceneSlot : std::uint8_t {};

/// A rectangle of whole pixels.
struct PixelArea {
    glm::ivec2 corner{};
    glm::uvec2 size{};

    bool operator==(const PixelArea&) const = default;
};

/// What all marks of a picture share.
struct Backdrop {
    PixelArea tile;  ///< The part of the picture that is drawn.
    glm::vec2 centre{};
    float focal = 1;
    Color background;
    float fogStrength = 0;
    glm::mat3 worldToView{1};
    bool isClear = false;  ///< Leaves the background transparent, and colours multiplied by their alpha.
};

}  // namespace orrery::engine
