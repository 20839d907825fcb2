#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

struct TimedDrawing {
    Drawing drawing;
    double seconds = 0;
};

/// layOut() with the time of the layout alone: not of deciding `auto`, of starting threads, or of making and
/// showing drafts for the progress's spectator.
TimedDrawing layOutTimed(const Graph& graph, const Hierarchy& hierarchy, const LayoutChoice& choice,
                         Progress& progress, NodeId focus = noNode, const Clusters* clusters = nullptr);

}  // namespace orrery
