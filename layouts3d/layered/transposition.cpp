#include "layouts3d/layered/transposition.hpp"

#include <algorithm>
#include <utility>

namespace orrery {
namespace {

constexpr int mostTranspositionPasses = 8;
/// How far one vertex may travel in a pass, which keeps a pass linear.
constexpr std::size_t farthestExchange = 64;

/// The crossings between the segments of two neighbours in a layer.
struct PairCrossings {
    std::int64_t now = 0;
    std::int64_t exchanged = 0;

    void add(std::span<const std::uint32_t> left, std::span<const std::uint32_t> right) {
        if (left.size() == 1 && right.size() == 1) {
            now += left[0] > right[0] ? 1 : 0;
            exchanged += left[0] < right[0] ? 1 : 0;
        } else if (left.size() <= right.size()) {
            compare(left, right, now, exchanged);
        } else {
            compare(right, left, exchanged, now);
        }
    }

    static void compare(std::span<const std::uint32_t> few, std::span<const std::uint32_t> many,
                        std::int64_t& less, std::int64_t& greater) {
        for (const std::uint32_t place : few) {
            const auto equal = std::ranges::equal_range(many, place);
            less += equal.begin() - many.begin();
            greater += many.end() - equal.end();
        }
    }
};

}  // namespace

void Transposer::gather(const LayerOrder& order, std::uint32_t layer) {
    std::size_t ends = 0;
    for (const Vertex vertex : order.layers[layer])
        ends += graph_.above[vertex].size() + graph_.below[vertex].size();
    if (places_.size() < ends) places_.resize(ends);
    std::span free(places_);
    const auto placesOf = [&](std::span<const Vertex> neighbours) {
        const auto places = std::exchange(free, free.subspan(neighbours.size())).first(neighbours.size());
        std::ranges::transform(neighbours, places.begin(),
                               [&](Vertex vertex) { return order.place[vertex]; });
        if (places.size() > 1) std::ranges::sort(places);
        return places;
    };
    entries_.clear();
    for (const Vertex vertex : order.layers[layer])
        entries_.push_back({vertex, placesOf(graph_.above[vertex]), placesOf(graph_.below[vertex])});
}

/// Returns the number of crossings removed.
std::uint64_t Transposer::exchange(bool onTies) {
    std::uint64_t removed = 0;
    for (std::size_t next = 1; next < entries_.size(); ++next) {
        for (std::size_t at = next; at > 0 && next - at < farthestExchange; --at) {
            PairCrossings crossings;
            crossings.add(entries_[at - 1].above, entries_[at].above);
            crossings.add(entries_[at - 1].below, entries_[at].below);
            const std::int64_t gain = crossings.now - crossings.exchanged;
            const bool wanted = gain > 0 || (gain == 0 && onTies && crossings.now > 0);
            if (!wanted) break;
            std::swap(entries_[at - 1], entries_[at]);
            removed += gain;
        }
    }
    return removed;
}

void Transposer::run(LayerOrder& order, bool onTies) {
    const std::uint32_t count = order.layers.size();
    // Shifted by one, so that the first and last layers have neighbours to wake.
    std::vector<bool> awake(count + 2, true);
    for (int pass = 0; pass < mostTranspositionPasses; ++pass) {
        for (std::uint32_t layer = 0; layer < count; ++layer) {
            if (!awake[layer + 1]) continue;
            if (layer % 64 == 63 || order.layers[layer].size() > 256)
                progress_.report("Untangling layers", layer, count);
            awake[layer + 1] = false;
            gather(order, layer);
            if (exchange(onTies) > 0) awake[layer] = awake[layer + 1] = awake[layer + 2] = true;
            std::ranges::transform(entries_, order.layers[layer].begin(), &Entry::vertex);
            order.renumber(layer);
        }
    }
}

}  // namespace orrery
