#pragma once

#include <span>
#include <vector>

#include <glm/vec2.hpp>

// Convex polygons of positive area, with their corners counterclockwise.
namespace orrery::convex {

using Polygon = std::vector<glm::dvec2>;
using Corners = std::span<const glm::dvec2>;

struct Mass {
    glm::dvec2 centroid{};
    double area = 0;
};

Mass massOf(Corners polygon);

/// The distance from a point inside to the nearest side. Outside it is negative, and no farther than the
/// polygon.
double clearance(Corners polygon, glm::dvec2 point);

/// The unit direction of the longest side.
glm::dvec2 longestSide(Corners polygon);

/// Divides the polygon by the shortest of a few straight cuts that leave `share` of its area to `first`.
/// Where there is a choice, `first` lies nearer to `hint`. A part that would be a sliver is cut deeper and
/// then shortened, so a little area can be lost.
void divide(Corners polygon, double share, glm::dvec2 hint, Polygon& first, Polygon& second);

/// Replaces each sharp corner by a curve of about this radius.
void roundCorners(Corners polygon, double radius, Polygon& rounded);

/// A regular polygon that passes for a disc of this area around the origin.
Polygon disc(double area);

}  // namespace orrery::convex
