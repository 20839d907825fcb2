// Nodes repel by k²/d and edges pull by d²/k, with k = 1. All nodes move at once, each by no more than a
// temperature that falls to zero.

#include <algorithm>
#include <cmath>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/spring/classics/classics.hpp"

namespace orrery::force {
namespace {

class FruchtermanReingold final : public Solver {
public:
    FruchtermanReingold(const Network& network, const Setting& setting)
        : network_(network), pulse_(setting.pulse) {
        Random random(setting.seed);
        points_ = scattered(network.size(), 2, random, setting.dimensions);
    }

    double step() override {
        const float cooling = 1 - static_cast<float>(step_) / steps;
        const float temperature =
            0.3F * std::sqrt(static_cast<float>(network_.size())) * cooling * cooling * cooling;
        Points moved(points_.size());
        parallelChunks(
            0, network_.size(),
            [&](std::uint32_t from, std::uint32_t to) {
                pulse_.beat();
                for (std::uint32_t node = from; node < to; ++node)
                    moved[node] = points_[node] + clipped(forceOn(node), temperature);
            },
            256);
        points_ = std::move(moved);
        return static_cast<double>(++step_) / steps;
    }

    Points points() const override { return points_; }

private:
    static constexpr int steps = 500;

    glm::vec3 forceOn(std::uint32_t node) const {
        glm::vec3 force{};
        for (const glm::vec3& other : points_) {
            const glm::vec3 away = points_[node] - other;
            force += away * (1 / (squared(away) + 1e-9F));
        }
        for (const Link& link : network_[node]) {
            const glm::vec3 along = points_[link.node] - points_[node];
            force += along * (glm::length(along) / (link.length * link.length * link.length));
        }
        return force;
    }

    const Network& network_;
    const Pulse& pulse_;
    Points points_;
    int step_ = 0;
};

}  // namespace

std::unique_ptr<Solver> startFruchtermanReingold(const Network& network, const Setting& setting) {
    return std::make_unique<FruchtermanReingold>(network, setting);
}

}  // namespace orrery::force
