#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "engine/camera/fitting.hpp"
#include "layouts3d/core/progress.hpp"
#include "layouts3d/drawing/drawing.hpp"

namespace orrery::engine {

/// Some nodes of a drawing in a k-d tree, so that a frame can put one dot for all that lie close together and
/// still miss none that lies apart. A cell's first node is also the first of one of its halves, so finer
/// cells only add dots.
class MatchTree {
public:
    /// The drawing's values are copied, because looking them up would miss the cache for every dot.
    struct Match {
        glm::dvec3 place;
        float radius;
        NodeId node;
    };

    struct Cell {
        Ball bounds;
        std::uint32_t first = 0;
        std::uint32_t count = 0;
        std::uint32_t halves = 0;  ///< The number of the first of the two; 0 if there are none.
    };

    MatchTree() = default;
    /// The first of the nodes stands for them all. O(n log n).
    MatchTree(std::span<const NodeId> nodes, const Drawing& drawing, Progress& progress);

    /// The first holds all the others.
    std::span<const Cell> cells() const { return cells_; }
    std::span<const Match> matchesIn(const Cell& cell) const {
        return std::span(matches_).subspan(cell.first, cell.count);
    }

private:
    std::vector<Cell> cells_;
    std::vector<Match> matches_;
};

}  // namespace orrery::engine
