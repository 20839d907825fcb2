// Simulated annealing of an energy for node distribution, borderlines, edge lengths and crossings, followed
// by fine tuning that also keeps nodes off edges. In space, where edges hardly ever cross, they repel
// instead.

#include <algorithm>
#include <cmath>

#include "layouts3d/spring/classics/classics.hpp"
#include "layouts3d/spring/common/box_tree.hpp"

namespace orrery::force {
namespace {

struct Segment {
    glm::vec3 from;
    glm::vec3 to;
};

bool crossInPlane(const Segment& a, const Segment& b) {
    const auto separates = [](const Segment& line, const Segment& ends) {
        const glm::vec3 along = line.to - line.from;
        return glm::cross(along, ends.from - line.from).z * glm::cross(along, ends.to - line.from).z < 0;
    };
    return separates(a, b) && separates(b, a);
}

glm::vec3 nearestOn(const Segment& segment, const glm::vec3& point) {
    const glm::vec3 along = segment.to - segment.from;
    return segment.from +
           along * std::clamp(glm::dot(point - segment.from, along) / (squared(along) + 1e-12F), 0.0F, 1.0F);
}

float squaredGap(const Segment& a, const Segment& b) {
    const glm::vec3 along = a.to - a.from;
    const glm::vec3 other = b.to - b.from;
    const glm::vec3 normal = glm::cross(along, other);
    const float onLine = glm::dot(glm::cross(b.from - a.from, other), normal) / (squared(normal) + 1e-12F);
    const glm::vec3 onB = nearestOn(b, a.from + along * std::clamp(onLine, 0.0F, 1.0F));
    return squared(nearestOn(a, onB) - onB);
}

/// The inverse square of a distance, which is taken to be at least a fifth of an edge.
float closeness(float squaredDistance) {
    return 1 / std::max(squaredDistance, 0.04F);
}

class Annealing final : public Solver {
public:
    Annealing(const Network& network, const Setting& setting)
        : network_(network),
          setting_(setting),
          random_(setting.seed),
          points_(scattered(network.size(), 1, random_, setting.dimensions)),
          border_(3 * std::sqrt(static_cast<float>(network.size()))) {
        for (std::uint32_t node = 0; node < network.size(); ++node)
            for (const Link& link : network[node])
                if (node < link.node) edges_.push_back({node, link.node});
    }

    /// One trial for each node.
    double step() override {
        const int stage = step_ / trialsInStage;
        const bool fineTuning = stage >= stages;
        const float temperature =
            fineTuning ? 0 : firstTemperature * std::pow(cooling, static_cast<float>(stage));
        const float stride = 2 * std::pow(0.85F, static_cast<float>(stage));
        for (const std::uint32_t node : shuffledOrder(network_.size(), random_)) {
            setting_.pulse.beat();
            const glm::vec3 place = points_[node] + stride * randomDirection(random_, setting_.dimensions);
            if (std::max({std::abs(place.x), std::abs(place.y), std::abs(place.z)}) >= border_) continue;
            const float rise = energyOf(node, place, fineTuning) - energyOf(node, points_[node], fineTuning);
            if (rise < -temperature * std::log(1 - random_.unit())) points_[node] = place;
        }
        return static_cast<double>(++step_) / ((stages + fineStages) * trialsInStage);
    }

    Points points() const override { return points_; }

private:
    static constexpr int stages = 16;
    static constexpr int fineStages = 3;
    static constexpr int trialsInStage = 30;
    static constexpr float firstTemperature = 4;
    static constexpr float cooling = 0.75F;
    // The weights of the criteria, beside 1 for node distribution and borderlines.
    static constexpr float lengthWeight = 0.6F;
    static constexpr float crossingWeight = 1.5F;
    static constexpr float edgeEdgeWeight = 0.05F;
    static constexpr float nodeEdgeWeight = 0.1F;
    static constexpr float edgeEdgeRange = 0.6F;  ///< Edges farther apart do not repel.

    /// The part of the energy that depends on where the node is.
    float energyOf(std::uint32_t node, const glm::vec3& place, bool fineTuning) const {
        float energy = 0;
        for (std::uint32_t other = 0; other < network_.size(); ++other)
            if (other != node) energy += 1 / (squared(place - points_[other]) + 1e-6F);
        for (int axis = 0; axis < setting_.dimensions; ++axis)
            for (const float gap : {border_ - place[axis], border_ + place[axis]})
                energy += closeness(gap * gap);
        for (const Link& link : network_[node]) {
            const float square = link.length * link.length;
            energy += lengthWeight * squared(place - points_[link.node]) / (square * square) +
                      conflictsOf(node, link.node, place);
        }
        return fineTuning ? energy + nodeEdgeWeight * nodeEdgeCloseness(node, place) : energy;
    }

    float conflictsOf(std::uint32_t node, std::uint32_t neighbour, const glm::vec3& place) const {
        const Segment own{place, points_[neighbour]};
        const float range = setting_.dimensions == 3 ? edgeEdgeRange : 0;
        Box around;
        around.cover(own.from, range);
        around.cover(own.to, range);
        float energy = 0;
        for (const Tie& edge : edges_) {
            const Segment other{points_[edge.a], points_[edge.b]};
            if (!around.meets({glm::min(other.from, other.to), glm::max(other.from, other.to)})) continue;
            if (edge.a == node || edge.b == node || edge.a == neighbour || edge.b == neighbour) continue;
            if (setting_.dimensions == 3) {
                energy += edgeEdgeWeight *
                          std::max(closeness(squaredGap(own, other)) - closeness(range * range), 0.0F);
            } else if (crossInPlane(own, other)) {
                energy += crossingWeight;
            }
        }
        return energy;
    }

    float nodeEdgeCloseness(std::uint32_t node, const glm::vec3& place) const {
        const auto between = [](const glm::vec3& point, const Segment& edge) {
            return closeness(squared(nearestOn(edge, point) - point));
        };
        float sum = 0;
        for (const Tie& edge : edges_)
            if (edge.a != node && edge.b != node) sum += between(place, {points_[edge.a], points_[edge.b]});
        for (const Link& link : network_[node])
            for (std::uint32_t other = 0; other < network_.size(); ++other)
                if (other != node && other != link.node)
                    sum += between(points_[other], {place, points_[link.node]});
        return sum;
    }

    const Network& network_;
    Setting setting_;
    Random random_;
    Points points_;
    std::vector<Tie> edges_;
    float border_;  ///< Half the side of the frame.
    int step_ = 0;
};

}  // namespace

std::unique_ptr<Solver> startAnnealing(const Network& network, const Setting& setting) {
    return std::make_unique<Annealing>(network, setting);
}

}  // namespace orrery::force
