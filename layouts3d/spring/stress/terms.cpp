#include "layouts3d/spring/stress/terms.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/spring/common/distances.hpp"

namespace orrery::force {
namespace {

/// All nodes up to about 1,250. Then ever fewer, so that the table of distances grows only gently.
std::uint32_t pivotCount(std::uint32_t nodes) {
    return std::min(nodes, std::max(64U, static_cast<std::uint32_t>(45'000 / std::sqrt(nodes))));
}

/// The nodes in the preorder of a breadth-first tree, in which a run of nodes is a region of the network.
std::vector<std::uint32_t> regionalOrder(const Network& network) {
    // The nodes are numbered breadth first, so the lowest neighbour is the parent.
    std::vector<std::uint32_t> parents(network.size());
    std::vector<std::uint32_t> sizes(network.size(), 1);
    for (std::uint32_t node = network.size() - 1; node > 0; --node) {
        parents[node] = std::ranges::min(network[node], {}, &Link::node).node;
        sizes[parents[node]] += sizes[node];
    }
    std::vector<std::uint32_t> order(network.size());
    std::vector<std::uint32_t> nextPlace(network.size(), 1);
    for (std::uint32_t node = 1; node < network.size(); ++node) {
        const std::uint32_t place = nextPlace[parents[node]];
        order[place] = node;
        nextPlace[node] = place + 1;
        nextPlace[parents[node]] += sizes[node];
    }
    return order;
}

/// One from each of equally large regions. Unlike pivots chosen far apart, they estimate stress without bias.
std::vector<Pivot> choosePivots(const Network& network, std::size_t padded, const Setting& setting) {
    const std::uint32_t count = pivotCount(network.size());
    const auto order = regionalOrder(network);
    const auto regionStart = [&](std::uint64_t region) {
        return static_cast<std::uint32_t>(region * network.size() / count);
    };
    std::vector<Pivot> pivots(count);
    Random random(setting.seed);
    for (std::uint32_t at = 0; at < count; ++at)
        pivots[at].node = order[regionStart(at) + random.below(regionStart(at + 1) - regionStart(at))];

    const PathFinder paths(network);
    parallelChunks(
        0, count,
        [&](std::uint32_t from, std::uint32_t to) {
            for (Pivot& pivot : std::span(pivots).subspan(from, to - from)) {
                setting.pulse.beat();
                pivot.distances.resize(padded);
                const auto nearestFirst = paths.measure(pivot.node, pivot.distances);
                pivot.radius = pivot.distances[nearestFirst[network.size() / count]];
                pivot.farthest = pivot.distances[nearestFirst.back()];
            }
        },
        1 + 16 * parallelGrain / network.size());
    return pivots;
}

/// Dijkstra's search, cut short at a fixed number of nodes. Of a hub's links it follows only a random run.
class NearestNodes {
public:
    NearestNodes(const Network& network, std::uint32_t count) : network_(network), count_(count) {}

    /// Nearest first, without the source.
    std::span<Link> from(std::uint32_t source, Random& random) {
        found_.assign(1, {source, 0});
        hub_ = found_.front();
        for (std::size_t at = 0; at < found_.size(); ++at) {
            const Link here = found_[at];
            if (found_.size() > count_ && here.length >= found_.back().length) break;
            const auto links = network_[here.node];
            if (links.size() > network_[hub_.node].size()) hub_ = here;
            std::size_t next = random.below(static_cast<std::uint32_t>(links.size()));
            for (std::size_t left = std::min<std::size_t>(links.size(), count_); left > 0; --left) {
                offer({links[next].node, here.length + links[next].length});
                if (++next == links.size()) next = 0;
            }
        }
        return std::span(found_).subspan(1);
    }

    /// How many nodes one of those found stands for. Behind a hub they are a sample of its neighbours. The
    /// pivots count for these too, but pull them all alike, so that by pivots alone they would fall into a
    /// few piles.
    float weightOf(const Link& link) const {
        if (link.length <= hub_.length) return 1;
        const auto behind = found_.end() - std::ranges::upper_bound(found_, hub_.length, {}, &Link::length);
        return std::max(1.0F,
                        0.5F * static_cast<float>(network_[hub_.node].size()) / static_cast<float>(behind));
    }

private:
    void offer(const Link& link) {
        if (found_.size() > count_ && link.length >= found_.back().length) return;
        const auto known = std::ranges::find(found_, link.node, &Link::node);
        if (known != found_.end()) {
            if (known->length <= link.length) return;
            found_.erase(known);
        }
        found_.insert(std::ranges::upper_bound(found_, link.length, {}, &Link::length), link);
        if (found_.size() > count_ + 1) found_.pop_back();
    }

    const Network& network_;
    std::uint32_t count_;
    std::vector<Link> found_;
    Link hub_;  ///< Of the nodes whose links were followed, the one with the most.
};

void addNearTerms(const Network& network, StressTerms& terms, const Setting& setting) {
    const std::uint32_t count = network.size() > 200'000 ? 16 : 48;
    NearBlock idle;
    idle.distances.fill(1);
    terms.near.assign(count, std::vector(terms.horizons.size() / blockSize, idle));
    parallelChunks(
        0, network.size(),
        [&](std::uint32_t from, std::uint32_t to) {
            NearestNodes search(network, count);
            for (std::uint32_t node = from; node < to; ++node) {
                if (node % 1024 == 0) setting.pulse.beat();
                Random random(setting.seed + node);
                const auto nearest = search.from(node, random);
                terms.horizons[node] = nearest.back().length;
                const auto order = shuffledOrder(count, random);
                for (std::uint32_t at = 0; at < count; ++at) {
                    NearBlock& block = terms.near[order[at]][node / blockSize];
                    block.partners[node % blockSize] = placeInBlocks(nearest[at].node);
                    block.distances[node % blockSize] = nearest[at].length;
                    block.weights[node % blockSize] = search.weightOf(nearest[at]);
                }
            }
        },
        1024);
}

}  // namespace

StressTerms chooseTerms(const Network& network, const Setting& setting) {
    const std::size_t padded = std::size_t{(network.size() + blockSize - 1) / blockSize} * blockSize;
    StressTerms terms{.pivots = choosePivots(network, padded, setting),
                      .horizons = std::vector(padded, 1e-6F)};
    if (terms.pivots.size() < network.size()) addNearTerms(network, terms, setting);
    return terms;
}

}  // namespace orrery::force
