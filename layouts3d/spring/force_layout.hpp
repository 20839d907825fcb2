#pragma once

#include <cstdint>

#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/graph/graph.hpp"
#include "layouts3d/spring/common/solver.hpp"

namespace orrery::force {

/// Where the components other than the largest go.
enum class ComponentPlacement : std::uint8_t { Around, Aside };

struct ForceOptions {
    int dimensions = 3;
    std::uint64_t seed = 1;
    bool weighted = true;
    float clustering = 0;                ///< From 0, which ignores clusters, to 1, which parts them fully.
    const Clusters* clusters = nullptr;  ///< Null for the graph's own.
    ComponentPlacement components = ComponentPlacement::Around;
};

/// What all force layouts share: runs `method` on each component, gives the nodes radii and room, and gathers
/// the components. The progress's spectator sees the largest ones take shape side by side.
Drawing layOutByForces(const Graph& graph, Method method, const ForceOptions& options, Progress& progress);

}  // namespace orrery::force
