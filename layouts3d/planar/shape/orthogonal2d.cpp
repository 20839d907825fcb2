#include "layouts3d/planar/shape/orthogonal2d.hpp"

#include "layouts3d/planar/shape/rectangles.hpp"

namespace orrery::planar {
namespace {

/// Spaces the nodes that an edge passes straight through evenly between its turns and junctions.
void evenOutStraightRuns(const Shape& shape, NodeVector<Point>& places) {
    const PlaneGraph& plane = shape.plane;
    const auto passesThrough = [&](Dart dart) {
        return plane.degree(plane.head(dart)) == 2 &&
               shape.heading(plane.straightOn(dart)) == shape.heading(dart);
    };
    std::vector<NodeId> run;
    for (const EdgeId edge : plane.edges()) {
        Dart dart = isIncreasing(shape.headings[edge]) ? forward(edge) : backward(edge);
        if (passesThrough(twin(dart))) continue;
        const Point from = places[plane.origin(dart)];
        for (run.clear(); passesThrough(dart); dart = plane.straightOn(dart)) run.push_back(plane.head(dart));
        const Point span = places[plane.head(dart)] - from;
        const auto parts = static_cast<int>(run.size()) + 1;
        for (int at = 1; at < parts; ++at) places[run[at - 1]] = from + span * at / parts;
    }
}

Point sidesOf(const LineCoordinates& coordinates) {
    const auto extent = [](const std::vector<int>& at) {
        return std::ranges::max(at) - std::ranges::min(at);
    };
    return {extent(coordinates[0]), extent(coordinates[1])};
}

Drawing drawShape(const Graph& graph, const Shape& shape, const GridLines& lines, const LineCoordinates& at,
                  bool transposed) {
    const auto oriented = [&](Point point) { return transposed ? Point(point.y, point.x) : point; };
    PlaneDrawing drawn;
    for (const NodeId node : shape.plane.nodes()) drawn.places.push_back(oriented(lines.place(node, at)));
    evenOutStraightRuns(shape, drawn.places);
    moveToOrigin(drawn);
    Drawing drawing = joinPieces(graph, shape, drawn);
    // Neighbours are one unit apart, and a label has to fit between them.
    std::ranges::fill(drawing.radii, 0.22F);
    for (const GridLines::Box& box : lines.boxes) {
        const Point low = drawn.places[box.node];
        const GridBox grid{{low, 0}, {low + oriented(box.sides(at)), 0}};
        drawing.boxes.resize(graph.nodeCount());
        drawing.boxes[box.node] = grid;
        drawing.positions[box.node] = glm::dvec3(grid.low + grid.high) / 2.0;
    }
    return drawing;
}

/// Lower is neater.
std::int64_t untidiness(const Shape& shape, const GridLines& lines, const LineCoordinates& at) {
    constexpr std::int64_t bendCost = 12;
    const Point sides = sidesOf(at);
    return bendCost * shape.bends + sprawlOf(shape, lines, at) + std::int64_t{sides.x} * sides.y / 2;
}

}  // namespace

CompactedDrawing orthogonal2d(const Job& job, Compactor compactor) {
    const int trials = job.repeats(6'000, static_cast<int>(std::min(48U, 2 * job.graph.edgeCount())));
    CompactedDrawing best;
    Planarisation bestEmbedding;
    std::int64_t least = 0;
    for (int trial = 0; trial < trials; ++trial) {
        // The later trials only look for a better shape of the best embedding.
        const Planarisation embedding = 2 * trial <= trials ? job.embedding(trial) : bestEmbedding;
        job.progress.report("Minimising bends", trial, trials);
        const Shape shape = findShape(embedding, trial > 0 ? &job.random : nullptr);
        const GridLines lines(shape);
        const LineCoordinates first = cutIntoRectangles(shape, lines);
        LineCoordinates compacted = first;
        compact(shape, lines, compactor, compacted, job.progress);
        const std::int64_t cost = untidiness(shape, lines, compacted);
        if (trial > 0 && cost >= least) continue;
        least = cost;
        bestEmbedding = embedding;
        const bool isUpright = sidesOf(compacted).y > sidesOf(compacted).x;
        best = {drawShape(job.graph, shape, lines, first, isUpright),
                drawShape(job.graph, shape, lines, compacted, isUpright)};
    }
    return best;
}

}  // namespace orrery::planar
