#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "layouts3d/core/progress.hpp"
#include "layouts3d/orthogonal/grid_drawing.hpp"

namespace orrery {

/// How the splits of Split&Push are chosen.
enum class SplitMethod : std::uint8_t {
    Plain,        ///< As in the proofs that each phase can be done.
    ReduceForks,  ///< By the heuristics of Reduce-Forks.
};

/// What holds at the end of each phase holds from then on.
enum class SplitPhase : std::uint8_t {
    Start,                     ///< Everything is at one point.
    VertexScattering,          ///< Nodes have places of their own.
    DirectionDistribution,     ///< No two edges leave a node the same way.
    VertexEdgeOverlapRemoval,  ///< No edge passes through a node.
    CrossingRemoval,           ///< No two edges meet.
    EmptyPlaneRemoval,         ///< Every plane holds a node or a bend.
};

/// "Vertex scattering".
std::string_view nameOf(SplitPhase phase);

/// Split&Push (Di Battista, Patrignani and Vargiu 2000): starts with the whole graph at one point, and cuts
/// it with one plane after another, pushing the two sides apart. Takes any graph, in time quadratic in its
/// size.
GridDrawing splitAndPush(const Graph& graph, SplitMethod method, std::uint64_t seed, Progress& progress);

/// Everything beyond the plane, and some of what is in it, moves one step in the direction `pushed`.
struct CuttingPlane {
    Direction pushed;
    int coordinate = 0;  ///< On that direction's axis.
};

/// A run of Split&Push, step by step. It holds the splits alone and replays them for each drawing asked for.
/// All steps share one frame of coordinates. Cheap to copy, and safe to read from several threads.
class SplitTrace {
public:
    SplitTrace(const Graph& graph, SplitMethod method, std::uint64_t seed, Progress& progress);

    /// Step 0 is the single point, the last step removes the empty planes, and each one between is a split.
    std::size_t size() const;
    SplitPhase phase(std::size_t step) const;
    /// Empty for the first and last steps.
    std::optional<CuttingPlane> plane(std::size_t step) const;

    /// The graph after a step. Until the last phases, nodes and edges overlap.
    Drawing drawing(std::size_t step) const;
    /// The picture of the step before, but with as many bends on each edge as drawing(step), so that
    /// interpolating between the two, point by point, shows the step happen.
    Drawing drawingBefore(std::size_t step) const;

private:
    struct Record;
    std::shared_ptr<const Record> record_;
};

}  // namespace orrery
