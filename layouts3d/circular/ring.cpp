#include "layouts3d/circular/ring.hpp"

#include <algorithm>
#include <utility>

#include "layouts3d/core/tally.hpp"

namespace orrery {

NodeVector<std::uint32_t> placesIn(std::span<const NodeId> ring) {
    NodeVector<std::uint32_t> places(ring.size());
    for (std::uint32_t place = 0; place < ring.size(); ++place) places[ring[place]] = place;
    return places;
}

std::uint64_t chordCrossings(const Graph& graph, std::span<const NodeId> ring) {
    const auto places = placesIn(ring);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> chords;
    for (const Edge& edge : graph.edges)
        if (edge.source != edge.target)
            chords.emplace_back(std::minmax(places[edge.source], places[edge.target]));
    // A chord crosses the earlier ones that end strictly inside it; of those with one start the longest is
    // first.
    std::ranges::sort(chords, {}, [](const auto& chord) { return std::pair(chord.first, ~chord.second); });
    Tally ends(ring.size());
    std::uint64_t crossings = 0;
    for (const auto& [start, end] : chords) {
        crossings += ends.below(end) - ends.below(start + 1);
        ends.add(end);
    }
    return crossings;
}

}  // namespace orrery
