#pragma once

#include <span>
#include <vector>

#include "engine/density/screen_marks.hpp"

namespace orrery::engine {

/// The sums of a few rows of a tile, and the picture that they give.
class Band {
public:
    /// Moves to the tile's band with this number, and fills its picture with the background and the ground.
    void start(const Backdrop& backdrop, const Ground& ground, std::size_t number);
    /// Adds what the marks have in this band.
    void add(const ScreenMarks& marks, const Field& field);
    /// Lays the sums over the picture, and clears them. `haze` may be null.
    void resolve(const Field& field, const Field* haze, float opacity, Color glow);
    /// Writes the band's rows of the tile, four bytes a pixel with blue first.
    void store(std::span<std::byte> tile) const;

private:
    /// Pixels beyond each side that may be written, which spares the inner loops their tests.
    static constexpr int margin = 3;
    static constexpr int blockWidth = 32;

    std::ptrdiff_t indexOf(int x, int y) const { return (y + margin) * stride_ + x + margin; }
    void add(const ScreenSplat& splat, const Field& field);
    /// After Wu (1991): each step along the longer axis shares its ink between two pixels.
    void add(const ScreenSegment& segment);
    /// Notes that these columns have ink.
    void touch(float left, float right);
    void addDisc(glm::vec2 place, float radius, Ink ink);
    void resolveRow(int y, const Field& field, const Field* haze, float opacity, Ink glow);

    float fogStrength_ = 0;
    Ink background_{};
    std::ptrdiff_t stride_ = 0;
    std::size_t number_ = 0;
    glm::vec2 corner_{};  ///< The centre of its first pixel, in the picture.
    glm::ivec2 size_{};
    std::vector<Ink> nodes_;
    std::vector<Ink> edges_;
    std::vector<std::uint8_t> touched_;  ///< For each block of columns, whether it may have ink.
    std::vector<Color> picture_;         ///< Multiplied by alpha, with blue first.
};

}  // namespace orrery::engine
