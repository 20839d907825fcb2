#include "layouts3d/circular/ordering.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "layouts3d/circular/long_paths.hpp"
#include "layouts3d/circular/switching.hpp"

namespace orrery {
namespace {

/// Rounds in a row that may bring no gain.
constexpr int ringPatience = 8;

/// Gathers each group where its first node is.
Ring gatherGroups(Ring ring, const NodeVector<ClusterId>& groups) {
    NodeVector<std::pair<std::uint32_t, std::uint32_t>> keys(ring.size());
    std::map<ClusterId, std::uint32_t> firsts;
    for (std::uint32_t place = 0; place < ring.size(); ++place) {
        const ClusterId group = groups[ring[place]];
        keys[ring[place]] = {group == noCluster ? place : firsts.emplace(group, place).first->second, place};
    }
    std::ranges::sort(ring, {}, [&](NodeId node) { return keys[node]; });
    return ring;
}

class RingSearch {
public:
    RingSearch(const Graph& graph, const NodeVector<ClusterId>& groups, Progress& progress)
        : adjacency_(graph),
          groups_(groups),
          progress_(progress),
          switcher_(graph, adjacency_, groups, gatherGroups(longPathRing(graph, adjacency_), groups)) {}

    OrderedRing run(double mostTrials, Random& random) {
        const std::uint64_t atFirst = switcher_.crossings();
        const auto sameGroup = [&](NodeId a, NodeId b) { return groups_[a] == groups_[b]; };
        const auto sameCluster = [&](NodeId a, NodeId b) {
            return sameGroup(a, b) && groups_[a] != noCluster;
        };
        const auto joined = [&](NodeId a, NodeId b) {
            return sameGroup(a, b) && std::ranges::count(adjacency_[a], b, &Neighbour::node) > 0;
        };
        for (int stalled = 0; stalled < ringPatience && switcher_.crossings() > 0 && trials_ < mostTrials;) {
            const std::uint64_t before = switcher_.crossings();
            switchVertices(random);
            switchRuns(joined);
            switchRuns(sameCluster);
            stalled = switcher_.crossings() < before ? 0 : stalled + 1;
        }
        return {switcher_.ring(), atFirst, switcher_.crossings()};
    }

private:
    void trial(NodeId first, std::uint32_t length) {
        progress_.report("Switching nodes on the circle", static_cast<std::uint64_t>(++trials_));
        switcher_.tryRun(first, length);
    }

    void switchVertices(Random& random) {
        Ring waiting = switcher_.ring();
        for (auto left = static_cast<std::uint32_t>(waiting.size()); left > 0; --left)
            trial(std::exchange(waiting[random.below(left)], waiting[left - 1]), 1);
    }

    /// Tries each longest run in which every node is `linked` to the next. A move changes the runs, so each
    /// is found when its turn comes.
    void switchRuns(const auto& linked) {
        const Ring& ring = switcher_.ring();
        const auto count = static_cast<std::uint32_t>(ring.size());
        NodeVector<bool> tried(count);
        for (const NodeId node : tried.ids()) {
            if (tried[node]) continue;
            const auto at = [&](std::uint32_t place) { return ring[place % count]; };
            std::uint32_t first = switcher_.placeOf(node) + count;
            std::uint32_t length = 1;
            for (; length < count && linked(at(first - 1), at(first)); ++length) --first;
            while (length < count && linked(at(first + length - 1), at(first + length))) ++length;
            for (std::uint32_t member = 0; member < length; ++member) tried[at(first + member)] = true;
            if (length > 1) trial(at(first), length);
        }
    }

    Adjacency adjacency_;
    const NodeVector<ClusterId>& groups_;
    Progress& progress_;
    Switcher switcher_;
    double trials_ = 0;
};

}  // namespace

OrderedRing orderRing(const Graph& graph, const NodeVector<ClusterId>& groups, double budget, Random& random,
                      Progress& progress) {
    return RingSearch(graph, groups, progress)
        .run(budget / (graph.nodeCount() + 2.0 * graph.edgeCount()), random);
}

}  // namespace orrery
