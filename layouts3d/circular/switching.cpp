#include "layouts3d/circular/switching.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "layouts3d/core/tally.hpp"

namespace orrery {

Switcher::Switcher(const Graph& graph, const Adjacency& adjacency, const NodeVector<ClusterId>& groups,
                   Ring ring)
    : adjacency_(adjacency),
      groups_(groups),
      ring_(std::move(ring)),
      places_(placesIn(ring_)),
      crossings_(chordCrossings(graph, ring_)) {}

void Switcher::turnTo(NodeId first) {
    std::ranges::rotate(ring_, ring_.begin() + places_[first]);
    for (std::uint32_t place = 0; place < ring_.size(); ++place) places_[ring_[place]] = place;
}

/// Fills the tables of a trial. Returns the change in crossings from reversing the run where it stands.
std::int64_t Switcher::surveyRun(std::uint32_t length) {
    endsBefore_.assign(ring_.size() + 1, 0);
    twists_.assign(ring_.size(), 0);
    std::vector<std::vector<std::uint32_t>> ends(length);
    std::int64_t later = 0;
    for (std::uint32_t member = 0; member < length; ++member) {
        for (const Neighbour& neighbour : adjacency_[ring_[member]])
            if (places_[neighbour.node] >= length) ends[member].push_back(places_[neighbour.node]);
        later += std::ssize(ends[member]);
    }
    // Two edges from different members cross if their far ends come in the members' order.
    Tally seen(length > 1 ? ring_.size() : 0);
    std::int64_t earlier = 0;
    std::int64_t reversal = 0;
    for (const auto& own : ends) {
        later -= std::ssize(own);
        for (const std::uint32_t end : own) {
            ++endsBefore_[end + 1];
            twists_[end] += earlier - later;
            if (earlier > 0) reversal += earlier - seen.below(end + 1) - seen.below(end);
        }
        if (later > 0)
            for (const std::uint32_t end : own) seen.add(end);
        earlier += std::ssize(own);
    }
    std::partial_sum(endsBefore_.begin(), endsBefore_.end(), endsBefore_.begin());
    return reversal;
}

/// An edge of the node passed crossed the run's edges that end clockwise between its own ends. Afterwards it
/// crosses those that end on its other side.
std::int64_t Switcher::changeOnPassing(std::uint32_t place, std::uint32_t length) const {
    const auto balance = [&](std::uint32_t at) { return endsBefore_[at] + endsBefore_[at + 1]; };
    const std::int32_t all = endsBefore_.back();
    const std::int32_t own = balance(place);
    std::int64_t change = 0;
    for (const Neighbour& neighbour : adjacency_[ring_[place]]) {
        const std::uint32_t end = places_[neighbour.node];
        const std::int32_t step = own - balance(end) + (end > place ? all : -all);
        change += end < length || end == place ? 0 : step;
    }
    return change;
}

Switcher::Move Switcher::bestMove(std::uint32_t length) {
    const auto count = static_cast<std::uint32_t>(ring_.size());
    const auto groupAt = [&](std::uint32_t place) { return groups_[ring_[place]]; };
    const ClusterId group = groupAt(0);
    const bool confined = group != noCluster && (groupAt(length) == group || groupAt(count - 1) == group);
    const auto mayFollow = [&](std::uint32_t place) {
        const ClusterId before = groupAt(place);
        const ClusterId after = groupAt(place + 1);
        return confined ? before == group || after == group : before != after || before == noCluster;
    };

    std::int64_t forward = 0;
    std::int64_t backward = surveyRun(length);
    Move best = backward < 0 ? Move{backward, 0, true} : Move{};
    for (std::uint32_t place = length; place + 1 < count; ++place) {
        const std::int64_t change = changeOnPassing(place, length);
        forward += change + twists_[place];
        backward += change - twists_[place];
        if (std::min(forward, backward) <= best.change && mayFollow(place))
            best = {std::min(forward, backward), place + 1 - length, backward < forward};
    }
    return best;
}

void Switcher::tryRun(NodeId first, std::uint32_t length) {
    if (length + 1 >= ring_.size()) return;
    turnTo(first);
    const Move move = bestMove(length);
    const auto moved = std::span(ring_).first(length + move.passed);
    if (move.reversed) std::ranges::reverse(moved.first(length));
    std::ranges::rotate(moved, moved.begin() + length);
    for (std::uint32_t place = 0; place < moved.size(); ++place) places_[moved[place]] = place;
    crossings_ += move.change;
}

}  // namespace orrery
