#pragma once

#include "layouts3d/formats/builder/graph_builder.hpp"

namespace orrery::formats {

/// Gives a meaning to the attributes that programs agree on, in any letter case: label or name, weight or
/// value, color, r/g/b and x/y/z. Labels and positions go to the builder, the rest get their standard names.
void applyConventions(Graph& graph, GraphBuilder& builder, Source& source);

/// Removes x, y, z, radius and bends, once a drawing has taken their place.
void dropGeometryAttributes(Graph& graph, const Drawing& drawing);

}  // namespace orrery::formats
