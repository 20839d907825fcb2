#pragma once

#include <functional>
#include <span>
#include <vector>

#include <glm/vec2.hpp>

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/subgraph.hpp"

namespace orrery {

/// The upper left corners of rectangles set in rows, tallest first, in a block shaped like a screen (next-fit
/// decreasing height; Coffman, Garey, Johnson and Tarjan 1980). The block runs right and down from the
/// origin. Whole sizes give whole corners.
std::vector<glm::dvec2> packRectangles(std::span<const glm::dvec2> sizes);

/// Draws each component alone and sets the drawings side by side in x and y, `gap` apart. They are moved by
/// whole units, so grid drawings stay on the grid. `draw` is called in order, on the caller's thread.
Drawing drawByComponent(const Graph& graph, double gap, const std::function<Drawing(const Subgraph&)>& draw);

}  // namespace orrery
