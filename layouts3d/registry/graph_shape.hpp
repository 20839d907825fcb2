#pragma once

#include <cstdint>

#include "layouts3d/graph/graph.hpp"

// The tests by which `auto` tells hierarchies from networks. Stored files rely on their results.
namespace orrery {

/// Past this, the labels of a layered drawing no longer fit on a screen.
inline constexpr std::uint32_t mostLayeredNodes = 150;

/// A declared tree, a forest, or a directed graph with few more edges than a forest.
bool isHierarchy(const Graph& graph);

/// Whether most nodes are left out of every directed cycle, so that the arrows can point one way.
bool flowsOneWay(const Graph& graph);

/// An ontology and the like: nearly every node has a parent, many have just one, and many are leaves.
bool hasSeveralParents(const Graph& graph);

}  // namespace orrery
