#include "layouts3d/orthogonal/weave.hpp"

#include <cmath>

#include "layouts3d/orthogonal/compaction/empty_planes.hpp"
#include "layouts3d/orthogonal/weave/annealing.hpp"
#include "layouts3d/orthogonal/weave/negotiation.hpp"
#include "layouts3d/orthogonal/weave/spreading.hpp"

namespace orrery {
namespace {

// Work follows the number of edges between these two counts, and its square root beyond.
constexpr double workAnEdge = 500'000;
constexpr std::uint32_t fewestEdgesCharged = 20;
constexpr std::uint32_t mostEdgesCharged = 1'000;
constexpr std::uint64_t workASeatingMove = 80;

/// A small graph settles quickly, and one plane is much of its volume, so its work is shared among several
/// boxes.
constexpr std::uint32_t edgesAllTrials = 100;

constexpr double growth = 1.3;
constexpr int mostRepairs = 6;
/// If more of the edges than this are loose after warming up, the box is tested at once, not at the end.
constexpr double mostLooseShare = 0.35;

/// What a drawing's bends an edge may rise by for its volume to fall by a factor of e, when room is 1.
constexpr double bendsForVolume = 0.3;

double pointsIn(GridPoint sides) {
    return static_cast<double>(sides.x) * sides.y * sides.z;
}

/// The largest box within a volume whose sides differ by one at most.
GridPoint sidesFor(double volume) {
    GridPoint sides(1);
    for (int axis = 0; pointsIn(sides + Direction{axis}.step()) <= volume; axis = (axis + 1) % 3)
        ++sides[axis];
    return sides;
}

/// The mean length of the edges when a seating is scaled up to a volume.
double meanLength(const Graph& graph, const Seating& seating, double volume) {
    const double scale = std::cbrt(volume / pointsIn(seating.sides));
    return std::max(1.0, scale * static_cast<double>(seating.totalLength) / std::max(graph.edgeCount(), 1U));
}

/// Long edges are the hard ones to route. They need a box with more of its points left free, less of a pull
/// to the crowded middle, and less heat, since they take longer to settle. The laws are fitted to random
/// graphs.
struct Tuning {
    explicit Tuning(double meanLength)
        : fill(std::clamp(1 / (1.9 + 0.13 * meanLength), 0.2, 0.4)),
          stepPrice(static_cast<int>(std::clamp(60 / meanLength, 2.0, 16.0))),
          fineRise(static_cast<int>(std::min(1.3 * meanLength, 100.0))),
          hot(std::min(1.1, 3 * std::pow(meanLength, -0.6))),
          cold(0.3 * hot) {}

    double fill;
    int stepPrice;
    int fineRise;
    double hot;  ///< In bends.
    double cold;
};

/// The volume that the nodes and edges fill to the right share. Each depends on the other, hence the loop.
double volumeNeeded(const Graph& graph, const Seating& seating) {
    double solid = 0;
    for (const std::uint32_t degree : degrees(graph)) solid += pointsIn(nodeSides(degree));
    double volume = solid;
    for (int step = 0; step < 20; ++step) {
        const double length = meanLength(graph, seating, volume);
        volume = (solid + graph.edgeCount() * (length - 1)) / Tuning(length).fill;
    }
    return volume;
}

class Weaver {
public:
    Weaver(const Graph& graph, const WeaveOptions& options, std::uint64_t seed, Progress& progress)
        : graph_(graph), adjacency_(graph), room_(options.room), random_(seed), progress_(progress) {
        const std::uint32_t charged = std::clamp(graph.edgeCount(), fewestEdgesCharged, mostEdgesCharged);
        const double beyond = std::sqrt(std::max(1.0, static_cast<double>(graph.edgeCount()) / charged));
        const auto work = static_cast<std::uint64_t>(options.effort * workAnEdge * charged * beyond);
        trials_ = std::max(edgesAllTrials / charged, 1U);
        workATrial_ = work / trials_;
        seating_ = seatNodes(graph, work / workASeatingMove, random_, progress);
    }

    /// Each trial after the first takes a plane off the best box so far, on the next side if it last failed.
    GridDrawing run() {
        GridDrawing best = growUntilRouted();
        for (std::uint32_t trial = 1, misses = 0; trial < trials_; ++trial) {
            const GridPoint found = sidesOf(best.bounds());
            std::array sides{found.x, found.y, found.z};
            std::ranges::sort(sides, std::greater());
            sides[misses % 3] = std::max(1, sides[misses % 3] - 1);
            std::optional<GridDrawing> rival = weaveIn({sides[0], sides[1], sides[2]});
            const bool better = rival && score(*rival) < score(best);
            misses = better ? 0 : misses + 1;
            if (better) best = std::move(*rival);
        }
        return best;
    }

private:
    double score(const GridDrawing& drawing) const {
        return static_cast<double>(drawing.bendCount()) / std::max(graph_.edgeCount(), 1U) +
               bendsForVolume / room_ * std::log(pointsIn(sidesOf(drawing.bounds())));
    }

    GridDrawing growUntilRouted() {
        for (double volume = room_ * volumeNeeded(graph_, seating_);; volume *= growth)
            if (auto drawing = weaveIn(sidesFor(volume))) return std::move(*drawing);
    }

    /// Empty if the box proves too small.
    std::optional<GridDrawing> weaveIn(GridPoint sides) {
        auto nodes = spreadNodes(graph_, seating_, sides, random_);
        if (!nodes) return std::nullopt;
        const Tuning tuning(meanLength(graph_, seating_, pointsIn(sides)));
        const double hot = tuning.hot;
        const double cold = tuning.cold;
        const int fineRise = tuning.fineRise;
        Loom loom(graph_, adjacency_, sides, std::move(*nodes), tuning.stepPrice);
        const Schedule brief{cold, cold, workATrial_ / 25, fineRise};

        anneal(loom, {hot, hot, brief.work}, random_, progress_);
        const bool crowded =
            static_cast<double>(loom.looseEdges().size()) > mostLooseShare * graph_.edgeCount() + 5;
        if (crowded && !negotiate(loom, random_, progress_)) return std::nullopt;
        anneal(loom, {hot, cold, workATrial_, fineRise}, random_, progress_);
        for (int repairs = 0; !negotiate(loom, random_, progress_); ++repairs) {
            if (repairs == mostRepairs) return std::nullopt;
            if (repairs % 2 == 0) {
                moveStuckNodes(loom, random_);
            } else {
                anneal(loom, brief, random_, progress_);
            }
        }
        loom.raiseFines(Loom::prohibitiveFine, 0);
        anneal(loom, {cold, cold / 10, 2 * brief.work}, random_, progress_);

        GridDrawing drawing = loom.drawing();
        removeEmptyPlanes(drawing);
        return drawing;
    }

    const Graph& graph_;
    Adjacency adjacency_;
    double room_;
    Random random_;
    Progress& progress_;
    std::uint32_t trials_ = 1;
    std::uint64_t workATrial_ = 0;
    Seating seating_;
};

}  // namespace

GridDrawing weave(const Graph& graph, const WeaveOptions& options, std::uint64_t seed, Progress& progress) {
    if (graph.nodeCount() == 0) return {};
    return Weaver(graph, options, seed, progress).run();
}

}  // namespace orrery
