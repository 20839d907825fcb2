#pragma once

#include <optional>
#include <span>

#include "layouts3d/planar/plane_graph.hpp"

namespace orrery::planar {

/// The left-right planarity test (de Fraysseix and Rosenstiehl; Brandes 2009), in linear time and without
/// recursion. Parallel edges are allowed, loops are not.
bool isPlanar(std::uint32_t nodes, std::span<const Edge> edges);

/// A planar embedding, if there is one, in which the edges keep their numbers and directions.
std::optional<PlaneGraph> embed(std::uint32_t nodes, std::span<const Edge> edges);

}  // namespace orrery::planar
