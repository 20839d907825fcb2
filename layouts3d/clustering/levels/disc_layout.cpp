#include "layouts3d/clustering/levels/disc_layout.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/graph/generators.hpp"
#include "layouts3d/spring/electrical/spring.hpp"
#include "layouts3d/spring/finish/overlaps.hpp"
#include "layouts3d/spring/force_layout.hpp"

namespace orrery::clustering {
namespace {

/// Lets a cancellation through to a part's layout, whose pictures and progress are not the whole's.
class BeatRelay final : public Spectator {
public:
    explicit BeatRelay(const std::function<void()>& beat) : beat_(beat) {}

    bool wants(double /*share*/) override {
        beat_();
        return false;
    }
    void show(Drawing /*drawing*/, double /*share*/) override {}

private:
    const std::function<void()>& beat_;
};

/// Then no order of the discs is much better than another.
bool shareAnEnd(std::span<const Edge> edges) {
    const auto allAt = [&](NodeId hub) {
        return std::ranges::all_of(edges,
                                   [hub](Edge edge) { return edge.source == hub || edge.target == hub; });
    };
    return edges.empty() || allAt(edges.front().source) || allAt(edges.front().target);
}

/// Repeated edges become one, with their number as its weight.
Graph graphOfDiscs(std::size_t discs, std::vector<Edge> edges) {
    for (Edge& edge : edges)
        if (edge.target < edge.source) std::swap(edge.source, edge.target);
    std::ranges::sort(edges, {}, [](Edge edge) { return std::pair(edge.source, edge.target); });
    EdgeVector<Edge> distinct;
    NumberColumn counts;
    for (const Edge edge : edges) {
        if (distinct.empty() || distinct.back() != edge) {
            distinct.push_back(edge);
            counts.push_back(0);
        }
        ++counts.back();
    }
    Graph graph = numberedGraph(static_cast<std::uint32_t>(discs), std::move(distinct));
    graph.edgeAttributes.push_back({std::string(weightAttribute), std::move(counts)});
    return graph;
}

/// The points, scaled until they spread as far as the discs would if they filled a circle loosely.
force::Figure figureToFit(std::span<const glm::dvec3> points, std::span<const Circle> discs) {
    constexpr double density = 0.5;
    const auto count = static_cast<double>(points.size());
    glm::dvec3 middle(0);
    for (const glm::dvec3& point : points) middle += point / count;
    double variance = 0;
    for (const glm::dvec3& point : points) variance += glm::dot(point - middle, point - middle) / count;
    double wantedVariance = 0;
    for (const Circle& disc : discs) wantedVariance += disc.radius * disc.radius / (2 * density);

    const double scale = std::sqrt(wantedVariance / variance);
    force::Figure figure;
    for (const glm::dvec3& point : points) figure.points.emplace_back(scale * (point - middle));
    for (const Circle& disc : discs) figure.radii.push_back(static_cast<float>(disc.radius));
    return figure;
}

}  // namespace

void layOutDiscs(std::span<Circle> discs, std::vector<Edge> edges, std::uint64_t seed,
                 const std::function<void()>& beat) {
    if (discs.size() <= 3 || shareAnEnd(edges)) {
        CirclePacker().arrange(discs);
        return;
    }
    BeatRelay relay(beat);
    Progress progress;
    progress.setSpectator(&relay);
    const Drawing ofPoints =
        force::layOutByForces(graphOfDiscs(discs.size(), std::move(edges)), force::startSpring,
                              {.dimensions = 2, .seed = seed}, progress);
    force::Figure figure = figureToFit(ofPoints.positions, discs);
    const force::Pulse pulse(progress);
    force::separateRigidSpheres(figure, {.dimensions = 2, .seed = seed, .pulse = pulse});
    for (std::size_t at = 0; at < discs.size(); ++at) discs[at].centre = glm::dvec2(figure.points[at]);
}

}  // namespace orrery::clustering
