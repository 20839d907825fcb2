#include "layouts3d/orthogonal/split_and_push.hpp"

#include "layouts3d/orthogonal/compaction/empty_planes.hpp"
#include "layouts3d/orthogonal/split/strategies.hpp"

namespace orrery {
namespace {

SplitResult run(const Skeleton& skeleton, SplitMethod method, std::uint64_t seed, Progress& progress) {
    const auto strategy = method == SplitMethod::Plain ? plainStrategy() : reduceForksStrategy(seed);
    return runPhases(skeleton, *strategy, progress);
}

/// Undoes a split by flattening its new plane onto the old one.
void closePlane(Drawing& drawing, CuttingPlane plane) {
    const auto close = [&](auto& point) {
        const auto [axis, sign] = plane.pushed;
        if ((point[axis] - plane.coordinate) * sign > 0) point[axis] -= sign;
    };
    for (glm::dvec3& bend : drawing.bends.points) close(bend);
    for (const NodeId node : drawing.positions.ids()) close(drawing.positions[node]);
    for (const NodeId node : drawing.boxes.ids()) {
        if (std::optional<GridBox>& box = drawing.boxes[node]) {
            close(box->low);
            close(box->high);
            drawing.positions[node] = glm::dvec3(box->low + box->high) / 2.0;
        }
    }
}

}  // namespace

std::string_view nameOf(SplitPhase phase) {
    constexpr std::array<std::string_view, 6> names{"Start",
                                                    "Vertex scattering",
                                                    "Direction distribution",
                                                    "Vertex-edge overlap removal",
                                                    "Crossing removal",
                                                    "Empty plane removal"};
    return names[static_cast<std::size_t>(phase)];
}

GridDrawing splitAndPush(const Graph& graph, SplitMethod method, std::uint64_t seed, Progress& progress) {
    const Skeleton skeleton(graph);
    return skeleton.fleshedOut(run(skeleton, method, seed, progress).drawing);
}

struct SplitTrace::Record {
    Graph edgesOnly;
    Skeleton skeleton;
    std::vector<PhasedSplit> splits;
    GridPoint start{};  ///< Where the single point is, for the finished drawing to begin at the origin.
};

SplitTrace::SplitTrace(const Graph& graph, SplitMethod method, std::uint64_t seed, Progress& progress) {
    Record record{Graph{.edges = graph.edges}, Skeleton(graph)};
    SplitResult result = run(record.skeleton, method, seed, progress);
    record.splits = std::move(result.splits);
    record.start = -result.drawing.bounds().low;
    record_ = std::make_shared<const Record>(std::move(record));
}

std::size_t SplitTrace::size() const {
    return record_->splits.size() + 2;
}

SplitPhase SplitTrace::phase(std::size_t step) const {
    if (step == 0) return SplitPhase::Start;
    return step + 1 < size() ? record_->splits[step - 1].phase : SplitPhase::EmptyPlaneRemoval;
}

std::optional<CuttingPlane> SplitTrace::plane(std::size_t step) const {
    if (step == 0 || step + 1 >= size()) return std::nullopt;
    const Split& split = record_->splits[step - 1].split;
    return CuttingPlane{split.direction, split.plane + record_->start[split.direction.axis]};
}

Drawing SplitTrace::drawing(std::size_t step) const {
    const auto& [edgesOnly, skeleton, splits, start] = *record_;
    GridDrawing grid = zeroDrawing(skeleton.graph());
    for (std::size_t i = 0; i < std::min(step, splits.size()); ++i)
        applySplit(skeleton.graph(), splits[i].split, grid);
    grid = skeleton.fleshedOut(grid);
    grid.transform([&](GridPoint point) { return point + record_->start; });
    if (phase(step) == SplitPhase::EmptyPlaneRemoval) removeEmptyPlanes(grid);
    return toDrawing(edgesOnly, grid);
}

Drawing SplitTrace::drawingBefore(std::size_t step) const {
    const auto cut = plane(step);
    if (!cut) return drawing(step == 0 ? 0 : step - 1);
    Drawing before = drawing(step);
    closePlane(before, *cut);
    return before;
}

}  // namespace orrery
