#pragma once

#include <span>

#include "engine/graphics/ground.hpp"
#include "engine/graphics/marks.hpp"

namespace orrery::engine {

/// Paints the ground with smooth edges on at most bandRows rows of the picture. `pixels` are those of `area`,
/// with blue first.
void fillGround(const Ground& ground, const PixelArea& area, std::span<Color> pixels);

}  // namespace orrery::engine
