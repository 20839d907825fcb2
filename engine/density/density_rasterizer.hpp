#pragma once

#include <array>
#include <span>
#include <vector>

#include "engine/density/band.hpp"

namespace orrery::engine {

/// Sums and tone-maps a Density on the processor, which a software device would take many times as long for.
/// The result does not depend on the number of threads, and tiles join if they start at multiples of 8
/// pixels. It keeps its buffers from frame to frame.
class DensityRasterizer {
public:
    /// Fills `tile` with the backdrop's tile, four bytes a pixel with blue first. Returns the pixels of edges
    /// that the picture took.
    double draw(const Density& density, const Backdrop& backdrop, std::span<std::byte> tile);

private:
    static constexpr std::size_t shares = 4;

    struct Layer {
        std::array<ScreenMarks, shares> marks;
        Field field;
        Field haze;
        bool hasHaze = false;
    };

    double prepare(const DensityLayer& given, const Density& density, const Backdrop& backdrop, Layer& layer);

    std::vector<Layer> layers_;
    std::array<Field, shares> sums_;
    std::array<Field, shares> hazes_;
    std::vector<Band> bands_;  ///< One for each thread that takes part.
};

}  // namespace orrery::engine
