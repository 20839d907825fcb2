#include "layouts3d/clustering/sources/leiden.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "layouts3d/clustering/sources/lookahead.hpp"
#include "layouts3d/clustering/sources/sources.hpp"
#include "layouts3d/clustering/sources/tally.hpp"
#include "layouts3d/core/random.hpp"
#include "layouts3d/graph/huge_pages.hpp"

namespace orrery::clustering {
namespace {

/// The paper's theta, in mean edge weights.
constexpr double randomness = 0.01;
/// A move must gain this share of the node's strength, or rounding could keep nodes moving for ever.
constexpr double leastGain = 1e-6;
/// An iteration that adds less than this share to the modularity is the last.
constexpr double leastProgress = 2e-4;

/// What all steps of a run share.
struct LeidenRun {
    /// Two sets of nodes are better together if their tie exceeds this times the product of their strengths.
    double price;
    Random random;
    Progress& progress;
    std::uint64_t visits = 0;
    Network coarse;  ///< The level at hand, above the first.
    Network inner;   ///< Its arcs within communities.

    void countVisit() {
        if (++visits % 16384 == 0) progress.report(findingClusters, visits);
    }
};

void shuffle(std::span<std::uint32_t> values, Random& random) {
    for (auto left = static_cast<std::uint32_t>(values.size()); left > 1; --left)
        std::swap(values[left - 1], values[random.below(left)]);
}

/// Random, but a run of consecutive nodes at a time, whose rows then share the cache.
std::vector<std::uint32_t> visitingOrder(std::uint32_t nodes, Random& random) {
    constexpr std::uint32_t runLength = 1024;
    std::vector<std::uint32_t> runs = Partition::singletons((nodes + runLength - 1) / runLength).ofNode;
    shuffle(runs, random);
    auto order = filled<std::vector<std::uint32_t>>(nodes);
    std::span rest(order);
    for (const std::uint32_t run : runs) {
        const auto part = rest.first(std::min(runLength, nodes - run * runLength));
        std::iota(part.begin(), part.end(), run * runLength);
        shuffle(part, random);
        rest = rest.subspan(part.size());
    }
    return order;
}

/// First in, first out, and no node twice.
class NodeQueue {
public:
    explicit NodeQueue(std::vector<std::uint32_t> all)
        : ring_(std::move(all)), waiting_(ring_.size(), true), count_(ring_.size()) {}

    bool empty() const { return count_ == 0; }
    /// Some of the next nodes.
    std::span<const std::uint32_t> upcoming() const {
        return std::span(ring_).subspan(head_, std::min(count_, ring_.size() - head_));
    }

    std::uint32_t pop() {
        const std::uint32_t node = ring_[head_];
        head_ = wrapped(head_ + 1);
        --count_;
        waiting_[node] = false;
        return node;
    }

    void push(std::uint32_t node) {
        if (waiting_[node]) return;
        waiting_[node] = true;
        ring_[wrapped(head_ + count_++)] = node;
    }

private:
    std::size_t wrapped(std::size_t at) const { return at < ring_.size() ? at : at - ring_.size(); }

    std::vector<std::uint32_t> ring_;
    std::vector<bool> waiting_;
    std::size_t head_ = 0;
    std::size_t count_;
};

std::vector<double> strengthsOfParts(const Network& network, const Partition& partition) {
    auto strength = filled<std::vector<double>>(partition.count);
    for (std::uint32_t node = 0; node < network.size(); ++node)
        strength[partition.ofNode[node]] += network.strength[node];
    return strength;
}

/// The paper's MoveNodesFast: each node goes to its best community, and wakes the neighbours that it left.
class LocalMoving {
public:
    LocalMoving(const Network& network, Partition& communities, LeidenRun& run)
        : network_(network),
          communities_(communities),
          run_(run),
          size_(filled<std::vector<std::uint32_t>>(network.size())),
          ties_(network.size()) {
        for (std::uint32_t unused = network.size(); unused-- > communities.count;) vacant_.push_back(unused);
        communities.count = network.size();
        strength_ = strengthsOfParts(network, communities);
        for (const std::uint32_t community : communities.ofNode) ++size_[community];
    }

    void settle() {
        NodeQueue queue(visitingOrder(network_.size(), run_.random));
        while (!queue.empty()) {
            run_.countVisit();
            const std::uint32_t node = queue.pop();
            lookAhead(network_, queue.upcoming(), communities_.ofNode, [&](std::uint32_t community) {
                ties_.prefetch(community);
                __builtin_prefetch(&strength_[community]);
            });
            const std::uint32_t best = bestCommunity(node);
            if (best == communities_.ofNode[node]) continue;
            move(node, best);
            for (const Arc& arc : network_[node])
                if (communities_.ofNode[arc.to] != best) queue.push(arc.to);
        }
        communities_.numberByFirstNode();
    }

private:
    std::uint32_t bestCommunity(std::uint32_t node) {
        for (const Arc& arc : network_[node]) ties_.add(communities_.ofNode[arc.to], arc.weight);
        const double strength = network_.strength[node];
        const double price = run_.price * strength;
        const std::uint32_t own = communities_.ofNode[node];
        std::uint32_t best = own;
        double bestGain = ties_[own] - price * (strength_[own] - strength) + leastGain * strength;
        for (const std::uint32_t other : ties_.keys()) {
            const double gain = ties_[other] - price * strength_[other];
            best = gain > bestGain ? other : best;
            bestGain = std::max(gain, bestGain);
        }
        ties_.clear();
        return bestGain < 0 && size_[own] > 1 ? vacant_.back() : best;
    }

    void move(std::uint32_t node, std::uint32_t to) {
        const std::uint32_t from = std::exchange(communities_.ofNode[node], to);
        strength_[from] -= network_.strength[node];
        strength_[to] += network_.strength[node];
        if (size_[to]++ == 0) vacant_.pop_back();
        if (--size_[from] == 0) vacant_.push_back(from);
    }

    const Network& network_;
    Partition& communities_;
    LeidenRun& run_;
    std::vector<double> strength_;
    std::vector<std::uint32_t> size_;
    std::vector<std::uint32_t> vacant_;
    Tally ties_;
};

/// The paper's RefinePartition: within each community, nodes that are still alone join pieces that are well
/// connected to the rest of it. A piece only ever gains a neighbour, so it is connected.
class Refinement {
public:
    Refinement(const Network& network, const Partition& communities, LeidenRun& run)
        : inner_(run.inner),
          community_(communities.ofNode),
          run_(run),
          communityStrength_(strengthsOfParts(network, communities)),
          result_(Partition::singletons(network.size())),
          pieces_(filled<std::vector<Piece>>(network.size())),
          joined_(network.size()),
          ties_(network.size()) {
        for (std::uint32_t node = 0; node < network.size(); ++node)
            pieces_[node] = {network.strength[node], inner_.strength[node]};
    }

    Partition pieces() && {
        const std::vector<std::uint32_t> order = visitingOrder(inner_.size(), run_.random);
        for (std::span<const std::uint32_t> rest = order; !rest.empty(); rest = rest.subspan(1)) {
            run_.countVisit();
            lookAhead(inner_, rest, result_.ofNode, [&](std::uint32_t piece) {
                ties_.prefetch(piece);
                __builtin_prefetch(&pieces_[piece]);
            });
            if (!joined_[rest.front()]) joinPiece(rest.front());
        }
        result_.numberByFirstNode();
        return std::move(result_);
    }

private:
    struct Piece {
        double strength = 0;
        double outward = 0;  ///< Its tie to the rest of its community.
    };

    struct Candidate {
        std::uint32_t piece;
        double gain;
        double oddsSoFar = 0;
    };

    bool isWellConnected(const Piece& piece, double whole) const {
        return piece.outward >= run_.price * piece.strength * (whole - piece.strength);
    }

    void joinPiece(std::uint32_t node) {
        const Piece own = pieces_[node];
        const double whole = communityStrength_[community_[node]];
        if (!isWellConnected(own, whole)) return;
        for (const Arc& arc : inner_[node]) ties_.add(result_.ofNode[arc.to], arc.weight);
        candidates_.clear();
        for (const std::uint32_t piece : ties_.keys()) {
            const double gain = ties_[piece] - run_.price * own.strength * pieces_[piece].strength;
            if (gain >= 0 && isWellConnected(pieces_[piece], whole)) candidates_.push_back({piece, gain});
        }
        if (!candidates_.empty()) {
            const std::uint32_t chosen = drawCandidate();
            result_.ofNode[node] = chosen;
            joined_[chosen] = true;
            pieces_[chosen].strength += own.strength;
            pieces_[chosen].outward += own.outward - 2 * ties_[chosen];
        }
        ties_.clear();
    }

    /// With odds of exp(gain / theta).
    std::uint32_t drawCandidate() {
        if (candidates_.size() == 1) return candidates_.front().piece;
        constexpr double hopeless = -20;
        const double best = std::ranges::max(candidates_, {}, &Candidate::gain).gain;
        double odds = 0;
        for (Candidate& candidate : candidates_) {
            const double exponent = (candidate.gain - best) / randomness;
            if (exponent > hopeless) odds += std::exp(static_cast<float>(exponent));
            candidate.oddsSoFar = odds;
        }
        return std::ranges::lower_bound(candidates_, odds * (1 - run_.random.unit()), {},
                                        &Candidate::oddsSoFar)
            ->piece;
    }

    const Network& inner_;
    const std::vector<std::uint32_t>& community_;
    LeidenRun& run_;
    std::vector<double> communityStrength_;
    Partition result_;
    std::vector<Piece> pieces_;
    std::vector<bool> joined_;  ///< Pieces that another node has joined.
    Tally ties_;
    std::vector<Candidate> candidates_;
};

/// With every node as a community, times the sum of all strengths.
double qualityOfSingletons(const Network& network, double price) {
    double quality = 0;
    for (const double strength : network.strength) quality += strength - price * strength * strength;
    for (const Arc& arc : network.arcs) quality -= arc.weight;
    return quality;
}

/// One iteration: move, refine and contract until nothing merges. Returns the quality.
double iterate(const Network& network, Partition& result, LeidenRun& run) {
    Partition communities = std::exchange(result, Partition::singletons(network.size()));
    const Network* level = &network;
    while (true) {
        LocalMoving(*level, communities, run).settle();
        if (communities.count == level->size()) break;
        run.inner = withinParts(*level, communities, std::move(run.inner));
        const Partition pieces = Refinement(*level, communities, run).pieces();
        if (pieces.count == level->size()) break;

        std::vector<std::uint32_t> communityOfPiece(pieces.count);
        for (std::uint32_t node = 0; node < level->size(); ++node)
            communityOfPiece[pieces.ofNode[node]] = communities.ofNode[node];
        communities.ofNode = std::move(communityOfPiece);
        for (std::uint32_t& part : result.ofNode) part = pieces.ofNode[part];
        result.count = pieces.count;
        run.inner = std::exchange(run.coarse, contracted(*level, pieces, std::move(run.inner)));
        level = &run.coarse;
    }
    return qualityOfSingletons(*level, run.price);
}

}  // namespace

Communities leiden(const Network& network, const LeidenOptions& options, Progress& progress) {
    Communities found{Partition::singletons(network.size())};
    const double total = std::accumulate(network.strength.begin(), network.strength.end(), 0.0);
    if (total == 0) return found;
    LeidenRun run{options.resolution / total, Random(options.seed), progress};
    for (std::uint32_t iteration = 0; iteration < options.mostIterations; ++iteration) {
        const double before = std::exchange(found.modularity, iterate(network, found.partition, run) / total);
        if (iteration > 0 && found.modularity - before <= leastProgress * std::abs(before)) break;
    }
    return found;
}

}  // namespace orrery::clustering
