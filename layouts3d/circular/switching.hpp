#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "layouts3d/circular/ring.hpp"
#include "layouts3d/graph/adjacency.hpp"

namespace orrery {

/// Ma's trial (2001, 3.3.1.2 and 4.5.1): a run of neighbours on the circle switches places with each other
/// node in turn, and stays where, and facing the way in which, the fewest chords cross. A switch changes only
/// the crossings of the edges at the nodes switched, so a whole trial takes O(n + m).
class Switcher {
public:
    /// Nodes of one group must be side by side in `ring`, and stay so. Those of noCluster are free.
    Switcher(const Graph& graph, const Adjacency& adjacency, const NodeVector<ClusterId>& groups, Ring ring);

    /// Tries the `length` nodes from `first` on, which are part of a group, a whole one, or in none. Of
    /// equally good places it takes the farthest, which lets the search drift across plateaus.
    void tryRun(NodeId first, std::uint32_t length);

    const Ring& ring() const { return ring_; }
    std::uint32_t placeOf(NodeId node) const { return places_[node]; }
    std::uint64_t crossings() const { return crossings_; }

private:
    struct Move {
        std::int64_t change = 0;   ///< In crossings.
        std::uint32_t passed = 0;  ///< Nodes.
        bool reversed = false;
    };

    void turnTo(NodeId first);
    std::int64_t surveyRun(std::uint32_t length);
    std::int64_t changeOnPassing(std::uint32_t place, std::uint32_t length) const;
    Move bestMove(std::uint32_t length);

    const Adjacency& adjacency_;
    const NodeVector<ClusterId>& groups_;
    Ring ring_;  ///< During a trial the run comes first.
    NodeVector<std::uint32_t> places_;
    std::uint64_t crossings_;
    /// The edges that leave the run and end before each place.
    std::vector<std::int32_t> endsBefore_;
    /// How the crossings among those edges change when the run passes each place.
    std::vector<std::int64_t> twists_;
};

}  // namespace orrery
