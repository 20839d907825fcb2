#pragma once

#include "engine/capture/svg_canvas.hpp"
#include "engine/graphics/draw_list.hpp"

// Writes a draw list that was made for vectors as SVG elements.

namespace orrery::engine {

void paintGround(const Ground& ground, SvgCanvas& canvas);
void paintHullOutlines(const DrawList& drawList, SvgCanvas& canvas);

/// Paints the marks shaded and fogged, from the farthest to the nearest.
void paintInDepth(const Style& style, const DrawList& drawList, SvgCanvas& canvas);

/// Paints for editing: a group of edges, each one path, and a group of nodes, each one plain shape with a
/// title.
void paintFlat(const Scene& scene, const DrawList& drawList, SvgCanvas& canvas);

}  // namespace orrery::engine
