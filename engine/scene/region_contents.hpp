#pragma once

#include <cstdint>
#include <vector>

#include "engine/scene/appearance.hpp"
#include "engine/scene/visible_geometry.hpp"

namespace orrery::engine {

/// What the regions of a map hold where that is not all their nodes at the layout's sizes.
struct RegionContents {
    struct Content {
        std::uint32_t shownCount = 0;
        /// As in Appearance::nodeSizes. If all its leaves on show were this large, they would have about the
        /// same ink.
        float leafSize = 0;
    };

    /// In the order of SubtreeRegions::all. Empty unless nodes are hidden or have sizes.
    std::vector<Content> all;
    /// False if a node is on show without its parent, and so may lie in no region on show.
    bool holdAllShown = true;
};

RegionContents findRegionContents(const Hierarchy& tree, const Appearance& appearance,
                                  const VisibleGeometry& visible);

}  // namespace orrery::engine
