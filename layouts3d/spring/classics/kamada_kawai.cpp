// Every pair of nodes is joined by a spring as long as their distance d in the graph, with strength 1/d². The
// node with the steepest energy gradient is moved by Newton's method, again and again.

#include <algorithm>
#include <cmath>

#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>

#include "layouts3d/spring/classics/classics.hpp"
#include "layouts3d/spring/common/distances.hpp"

namespace orrery::force {
namespace {

bool isPositiveDefinite(const glm::dmat3& matrix) {
    return matrix[0][0] > 0 && matrix[0][0] * matrix[1][1] > matrix[0][1] * matrix[1][0] &&
           glm::determinant(matrix) > 0;
}

class KamadaKawai final : public Solver {
public:
    KamadaKawai(const Network& network, const Setting& setting)
        : count_(network.size()),
          pulse_(setting.pulse),
          flat_(setting.dimensions == 2),
          distances_(count_, std::vector<float>(count_)),
          gradients_(count_) {
        const PathFinder paths(network);
        float diameter = 0;
        for (std::uint32_t node = 0; node < count_; ++node) {
            pulse_.beat();
            diameter = std::max(diameter, distances_[node][paths.measure(node, distances_[node]).back()]);
        }
        Random random(setting.seed);
        for (std::uint32_t node = 0; node < count_; ++node)
            points_.emplace_back(diameter / 2 * randomDirection(random, setting.dimensions));
        for (std::uint32_t node = 0; node < count_; ++node) addGradientsFrom(node, 1);
    }

    double step() override {
        for (std::uint32_t move = 0; move < (count_ + 3) / 4; ++move) {
            const auto steepest = std::ranges::max_element(
                gradients_, {}, [](const glm::dvec3& slope) { return glm::dot(slope, slope); });
            if (glm::length(*steepest) < level) return 1;
            pulse_.beat();
            relax(static_cast<std::uint32_t>(steepest - gradients_.begin()));
        }
        // Most of the change comes early.
        return std::sqrt(static_cast<double>(++step_) / mostSteps);
    }

    Points points() const override { return {points_.begin(), points_.end()}; }

private:
    static constexpr int mostSteps = 240;
    static constexpr int mostNewtonSteps = 2;
    static constexpr double level = 5e-3;  ///< A gradient that counts as none.

    /// Adds the part of each other node's gradient that is due to this node, or takes it away.
    void addGradientsFrom(std::uint32_t node, double sign) {
        for (std::uint32_t other = 0; other < count_; ++other) {
            if (other == node) continue;
            const glm::dvec3 away = points_[other] - points_[node];
            const double wanted = distances_[node][other];
            const double drawn = glm::length(away) + 1e-9;
            gradients_[other] += away * (sign * (drawn - wanted) / (drawn * wanted * wanted));
        }
    }

    /// Renews the node's gradient, and returns the step to take against it.
    glm::dvec3 newtonStep(std::uint32_t node) {
        glm::dvec3 gradient{};
        glm::dmat3 hessian(0);
        double diagonal = 0;
        double strengths = 0;
        for (std::uint32_t other = 0; other < count_; ++other) {
            if (other == node) continue;
            const glm::dvec3 away = points_[node] - points_[other];
            const double wanted = distances_[node][other];
            const double inverse = 1 / (glm::length(away) + 1e-9);
            const double strength = 1 / (wanted * wanted);
            const double stretch = strength * (1 - wanted * inverse);
            gradient += stretch * away;
            hessian += glm::outerProduct(away, away * (strength * wanted * inverse * inverse * inverse));
            diagonal += stretch;
            strengths += strength;
        }
        gradients_[node] = gradient;
        hessian += glm::dmat3(diagonal);
        if (flat_) hessian[2][2] = 1;
        // Away from a minimum Newton's step may climb or overshoot. This one always descends.
        const glm::dvec3 safe = gradient / strengths;
        if (!isPositiveDefinite(hessian)) return safe;
        const glm::dvec3 newton = glm::inverse(hessian) * gradient;
        return glm::length(newton) < 10 * glm::length(safe) ? newton : safe;
    }

    void relax(std::uint32_t node) {
        addGradientsFrom(node, -1);
        glm::dvec3 step = newtonStep(node);
        for (int round = 0; round < mostNewtonSteps && glm::length(gradients_[node]) >= level; ++round) {
            points_[node] -= step;
            step = newtonStep(node);
        }
        addGradientsFrom(node, 1);
    }

    std::uint32_t count_;
    const Pulse& pulse_;
    bool flat_;
    std::vector<std::vector<float>> distances_;
    std::vector<glm::dvec3> points_;
    std::vector<glm::dvec3> gradients_;
    int step_ = 0;
};

}  // namespace

std::unique_ptr<Solver> startKamadaKawai(const Network& network, const Setting& setting) {
    return std::make_unique<KamadaKawai>(network, setting);
}

}  // namespace orrery::force
