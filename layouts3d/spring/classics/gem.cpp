// Nodes move one by one along their impulse, each by its own temperature. It rises while a node keeps its
// direction, and falls when it oscillates or circles. The desired edge length is 1.

#include <algorithm>
#include <cmath>

#include "layouts3d/spring/classics/classics.hpp"

namespace orrery::force {
namespace {

class Gem final : public Solver {
public:
    Gem(const Network& network, const Setting& setting)
        : network_(network),
          setting_(setting),
          random_(setting.seed),
          points_(scattered(network.size(), 1, random_, setting.dimensions)),
          motions_(network.size()) {}

    double step() override {
        const auto count = static_cast<float>(network_.size());
        glm::vec3 centre = centroid(points_);
        float temperature = 0;
        for (const std::uint32_t node : shuffledOrder(network_.size(), random_)) {
            if (node % 256 == 0) setting_.pulse.beat();
            const glm::vec3 impulse = impulseOn(node, centre);
            if (squared(impulse) == 0) continue;
            const glm::vec3 direction = glm::normalize(impulse);
            points_[node] += motions_[node].temperature * direction;
            centre += motions_[node].temperature / count * direction;
            adapt(motions_[node], direction);
            temperature += motions_[node].temperature / count;
        }
        const double cooled = std::log(firstTemperature / std::max(temperature, lastTemperature)) /
                              std::log(firstTemperature / lastTemperature);
        share_ = std::max({share_, cooled, static_cast<double>(++round_) / mostRounds});
        return temperature <= lastTemperature ? 1 : share_;
    }

    Points points() const override { return points_; }

private:
    static constexpr int mostRounds = 1000;
    static constexpr float firstTemperature = 1;
    static constexpr float highestTemperature = 2;
    static constexpr float lastTemperature = 0.02F;
    static constexpr float gravity = 1.0F / 16;
    static constexpr float shake = 0.25F;

    struct Motion {
        glm::vec3 direction{};
        glm::vec3 skew{};  ///< A gauge of turning for each coordinate plane.
        float temperature = firstTemperature;
    };

    glm::vec3 impulseOn(std::uint32_t node, const glm::vec3& centre) {
        const glm::vec3 place = points_[node];
        const float mass = 1 + static_cast<float>(network_[node].size()) / 2;
        glm::vec3 impulse =
            gravity * mass * (centre - place) + shake * randomInBall(random_, setting_.dimensions);
        for (const glm::vec3& other : points_)
            impulse += (place - other) * (1 / (squared(place - other) + 1e-9F));
        for (const Link& link : network_[node]) {
            const glm::vec3 along = points_[link.node] - place;
            const float square = link.length * link.length;
            impulse += along * (squared(along) / (square * square * mass));
        }
        return impulse;
    }

    void adapt(Motion& motion, const glm::vec3& direction) const {
        constexpr float oscillationSensitivity = 1.0F / 3;
        constexpr float withinOscillationCone = 0.7F;  // Cosines of the turn.
        constexpr float withinRotationCone = 0.5F;
        const float cosine = glm::dot(direction, motion.direction);
        if (std::abs(cosine) >= withinOscillationCone)
            motion.temperature *= 1 + oscillationSensitivity * cosine;
        if (std::abs(cosine) <= withinRotationCone)
            motion.skew +=
                glm::cross(motion.direction, direction) / (2 * static_cast<float>(network_.size()));
        motion.temperature =
            std::min(motion.temperature * (1 - std::min(glm::length(motion.skew), 0.5F)), highestTemperature);
        motion.direction = direction;
    }

    const Network& network_;
    Setting setting_;
    Random random_;
    Points points_;
    std::vector<Motion> motions_;
    int round_ = 0;
    double share_ = 0;
};

}  // namespace

std::unique_ptr<Solver> startGem(const Network& network, const Setting& setting) {
    return std::make_unique<Gem>(network, setting);
}

}  // namespace orrery::force
