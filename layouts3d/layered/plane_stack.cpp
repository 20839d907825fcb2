#include "layouts3d/layered/plane_stack.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "layouts3d/graph/adjacency.hpp"
#include "layouts3d/layered/plane.hpp"
#include "layouts3d/layered/routing.hpp"

namespace orrery {
namespace {

constexpr int planeSweeps = 24;
constexpr int springRounds = 12;
/// The stack's height over its widest plane's diameter, if the gaps allow.
constexpr double stackAspect = 0.9;
/// An edge pierces a plane no nearer than this to a node's centre.
constexpr double piercingClearance = 1;

class PlaneStack {
public:
    PlaneStack(const Graph& graph, const Layers& layers, double leastGap, Progress& progress)
        : graph_(graph),
          adjacency_(graph),
          layers_(layers),
          progress_(progress),
          members_(std::ranges::max(layers) + 1),
          places_(graph.nodeCount()) {
        for (const NodeId node : graph.nodes()) members_[layers[node]].push_back(node);
        const auto most =
            static_cast<double>(std::ranges::max_element(members_, {}, &std::vector<NodeId>::size)->size());
        // A deep stack is widened, up to threefold, rather than left as thin as a needle.
        const double tight = 0.65 * leastGap * std::sqrt(most);
        const auto count = static_cast<double>(members_.size());
        const double widest = std::clamp(leastGap * (count - 1) / (2 * stackAspect), tight, 3 * tight);
        gap_ = std::max(leastGap, 2 * widest * stackAspect / count);
        for (const auto& nodes : members_) {
            // Small layers are sparser than large ones, so that their nodes can stand over their neighbours.
            const auto size = static_cast<double>(nodes.size());
            const double radius = widest * std::cbrt(size / most);
            seats_.push_back(sunflower(static_cast<std::uint32_t>(nodes.size()), radius));
            discs_.emplace_back(1.2 * radius, 1.25 * radius / std::sqrt(size));
        }
    }

    Drawing run(Random& random) {
        for (glm::dvec2& place : places_) place = {random.unit() - 0.5, random.unit() - 0.5};
        const auto count = static_cast<std::uint32_t>(members_.size());
        for (int sweep = 0; sweep < planeSweeps; ++sweep) {
            const bool down = sweep % 2 == 0;
            Pull pull = down ? Pull::Above : Pull::Below;
            if (sweep >= 2 * planeSweeps / 3) pull = Pull::Both;
            for (std::uint32_t step = 0; step < count; ++step) seat(down ? step : count - 1 - step, pull);
        }
        for (const NodeId node : graph_.nodes()) discs_[layers_[node]].add({places_[node], node});
        for (int round = 0; round < springRounds; ++round)
            for (const NodeId node : graph_.nodes()) relax(node);

        Drawing drawing{.radii = NodeVector<float>(graph_.nodeCount(), layeredRadius)};
        for (const NodeId node : graph_.nodes()) drawing.positions.push_back(inSpace(stopAt(node)));
        for (const Edge& edge : graph_.edges) drawing.bends.append(detours(edge));
        if (drawing.bends.points.empty()) drawing.bends = {};
        return drawing;
    }

private:
    enum class Pull : std::uint8_t { Above, Below, Both };

    /// A point of an edge on a plane.
    struct Stop {
        glm::dvec2 place;
        int layer;
    };

    Stop stopAt(NodeId node) const { return {places_[node], static_cast<int>(layers_[node])}; }
    glm::dvec3 inSpace(const Stop& stop) const { return {stop.place.x, 0 - gap_ * stop.layer, stop.place.y}; }

    void tick() {
        if (++steps_ % 4096 == 0) progress_.report("Arranging planes", steps_);
    }

    /// Long edges pull less. A node's own place counts a little, which keeps siblings in their order.
    glm::dvec2 barycentre(NodeId node, Pull pull) {
        tick();
        double total = 0.02;
        glm::dvec2 sum = total * places_[node];
        for (const Neighbour& neighbour : adjacency_[node]) {
            const double drop = static_cast<double>(layers_[neighbour.node]) - layers_[node];
            if (drop == 0 || pull == (drop > 0 ? Pull::Above : Pull::Below)) continue;
            total += 1 / std::abs(drop);
            sum += places_[neighbour.node] / std::abs(drop);
        }
        return sum / total;
    }

    void seat(std::uint32_t layer, Pull pull) {
        wishes_.clear();
        for (const NodeId node : members_[layer]) wishes_.push_back({barycentre(node, pull), node});
        sortByHalving(wishes_);
        for (std::size_t at = 0; at < wishes_.size(); ++at)
            places_[wishes_[at].node] = seats_[layer][at].place;
    }

    void relax(NodeId node) {
        const glm::dvec2 wish = barycentre(node, Pull::Both);
        for (const double share : {0.6, 0.2, 0.05}) {
            const glm::dvec2 to = glm::mix(places_[node], wish, share);
            if (!discs_[layers_[node]].tryMove({places_[node], node}, to)) continue;
            places_[node] = to;
            return;
        }
    }

    /// A point beside the first node that the line between two stops would hit.
    std::optional<Stop> firstDetour(const Stop& from, const Stop& to) {
        const int step = from.layer < to.layer ? 1 : -1;
        for (int layer = from.layer + step; layer != to.layer; layer += step) {
            tick();
            const glm::dvec2 place = glm::mix(
                from.place, to.place, static_cast<double>(layer - from.layer) / (to.layer - from.layer));
            const Spot* hit = discs_[layer].findNear(place, piercingClearance);
            if (!hit) continue;
            const glm::dvec2 offset = place - hit->place;
            const glm::dvec2 away = glm::length(offset) < 1e-6 ? glm::dvec2(1, 0) : glm::normalize(offset);
            return Stop{hit->place + 1.2 * piercingClearance * away, layer};
        }
        return std::nullopt;
    }

    std::vector<glm::dvec3> detours(const Edge& edge) {
        std::vector<glm::dvec3> bends;
        if (layersPassed(edge, layers_) == 0) return bends;
        Stop reached = stopAt(edge.source);
        for (std::vector ahead{stopAt(edge.target)}; !ahead.empty();) {
            if (const auto detour = firstDetour(reached, ahead.back())) {
                ahead.push_back(*detour);
            } else {
                reached = ahead.back();
                ahead.pop_back();
                bends.push_back(inSpace(reached));
            }
        }
        bends.pop_back();
        return bends;
    }

    const Graph& graph_;
    Adjacency adjacency_;
    const Layers& layers_;
    Progress& progress_;
    std::uint64_t steps_ = 0;
    double gap_ = 0;
    std::vector<std::vector<NodeId>> members_;
    std::vector<std::vector<Spot>> seats_;
    std::vector<SpacedDisc> discs_;
    NodeVector<glm::dvec2> places_;
    std::vector<Spot> wishes_;
};

}  // namespace

Drawing stackPlanes(const Graph& graph, const Layers& layers, double leastGap, Random& random,
                    Progress& progress) {
    return PlaneStack(graph, layers, leastGap, progress).run(random);
}

}  // namespace orrery
