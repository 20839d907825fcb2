#pragma once

#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"
#include "layouts3d/trees/hierarchy.hpp"

namespace orrery {

struct TidyOptions {
    bool sideways = false;  ///< The root at the left instead of the top.
    double height = 1;      ///< Stretches the distances between levels.
};

/// The tidy tree of Reingold and Tilford (1981), for any number of children (Walker 1990), in linear time
/// (Buchheim, Jünger and Leipert 2002). Each level is a line, children keep their order, a parent is midway
/// between its first and last child, and no tree edges cross.
Drawing tidyTree(const Hierarchy& forest, const TidyOptions& options, Progress& progress);

}  // namespace orrery
