#pragma once

#include <span>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/density/ink.hpp"
#include "engine/graphics/marks.hpp"

namespace orrery::engine {

/// The cells of a field: those under a tile, and a margin. They lie alike for every tile of a picture.
struct FieldGrid {
    FieldGrid() = default;
    FieldGrid(const PixelArea& tile, float scale);

    /// Whole numbers are the centres of cells.
    glm::vec2 cellAt(glm::vec2 pixel) const { return (pixel - corner) * cellsAPixel - 0.5F; }
    std::size_t cellCount() const { return static_cast<std::size_t>(size.x) * size.y; }

    float cellsAPixel = 1;
    glm::vec2 corner{};  ///< In pixels of the picture.
    glm::ivec2 size{};
};

/// A coarse picture of four numbers a cell: first the sums of the marks, then what fieldCell() makes of them.
class Field {
public:
    /// Sets all cells to zero.
    void reset(const FieldGrid& grid);

    /// Spreads an amount over the four nearest cells. Places outside are ignored.
    void add(glm::vec2 pixel, Ink amount);
    /// Adds an edge whose ink for a pixel runs from the one end to the other. `phase`, from 0 to 1, shifts
    /// the places at which it is sampled.
    void addLine(glm::vec2 from, glm::vec2 to, Ink fromInk, Ink toInk, float phase);
    /// Becomes the mean for a pixel of the parts' sums.
    void gather(std::span<const Field> parts);
    /// Turns the means into the field. The coverage of `haze`, if there is one, counts as that of edges.
    void derive(const Field* haze);

    const FieldGrid& grid() const { return grid_; }
    /// Interpolates between the cells.
    Ink at(glm::vec2 pixel) const;

private:
    FieldGrid grid_;
    std::vector<Ink> cells_;
    std::vector<Ink> spare_;
};

}  // namespace orrery::engine
