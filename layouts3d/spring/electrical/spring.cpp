#include "layouts3d/spring/electrical/spring.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/spring/common/axes.hpp"
#include "layouts3d/spring/electrical/coarsening.hpp"
#include "layouts3d/spring/electrical/repulsion.hpp"

namespace orrery::force {
namespace {

/// A flat layout stays in space until its levels are this large, since twists can undo themselves there.
constexpr std::uint32_t mostNodesInSpace = 40;
constexpr std::uint32_t stepsBetweenPlans = 10;
constexpr float lastTemperature = 0.01F;

/// A level's nodes, and how far each is from those around it.
struct Placement {
    Points points;
    std::vector<float> rooms;
};

/// Sets each node within its parent's room, on the side where its neighbours are.
Placement refined(const Level& fine, const Placement& coarse, const Setting& setting) {
    Placement placement{Points(fine.size()), std::vector<float>(fine.size())};
    parallelChunks(0, fine.size(), [&](std::uint32_t from, std::uint32_t to) {
        for (std::uint32_t node = from; node < to; ++node) {
            setting.pulse.beatAt(node);
            const glm::vec3 home = coarse.points[fine.parents[node]];
            const float room = coarse.rooms[fine.parents[node]];
            glm::vec3 lean{};
            float strength = 0;
            for (const Spring& spring : fine.springs[node]) {
                lean += spring.strength * (coarse.points[fine.parents[spring.node]] - home);
                strength += spring.strength;
            }
            Random random(setting.seed + (std::uint64_t{fine.size()} << 32) + node);
            placement.points[node] = home + clipped(lean * (0.5F / strength), 0.5F * room) +
                                     0.3F * room * randomInBall(random, setting.dimensions);
            placement.rooms[node] = 0.75F * room;
        }
    });
    return placement;
}

void flatten(Points& points) {
    turn(points, principalTurn(points, 3, noTurn), 2);
}

/// Small levels are cheap and decide the overall shape, so they get the most steps.
std::uint32_t stepsOn(const Level& level, bool finest) {
    const double steps = 1500 / std::pow(level.size(), 0.3);
    return static_cast<std::uint32_t>(std::clamp(steps, 24.0, 100.0) * (finest ? 1 : 0.5));
}

/// A level's part in the share that is done: between its cost and how much a watcher sees change.
double weightOf(const Level& level) {
    return std::sqrt(level.size());
}

class SpringSolver final : public Solver {
public:
    SpringSolver(const Network& network, const Setting& setting)
        : setting_(setting),
          levels_(coarsen(network, setting)),
          dimensions_(levels_.size() > 1 ? 3 : setting.dimensions) {
        for (const Level& each : levels_) totalWeight_ += weightOf(each);
        Random random(setting.seed);
        beginLevel(scattered(level().size(), 1, random, dimensions_));
    }

    double step() override {
        if (step_ == steps_) descend();
        const float done = static_cast<float>(step_) / static_cast<float>(steps_);
        if (step_ % stepsBetweenPlans == 0) repulsion_.plan(points_, level().charges, setting_.pulse);
        repulsion_.compute(points_, level().charges, fields_, setting_.pulse);
        // At the start of a level, and once more when the nodes from one parent have parted.
        if (step_ < 3 || step_ == 8) rescale();
        move((1 - done) * (1 - done) + lastTemperature);
        ++step_;
        if (step_ == steps_ && levels_.size() == 1) return 1;
        return (doneWeight_ + weightOf(level()) * step_ / steps_) / totalWeight_;
    }

    Points points() const override {
        if (levels_.size() == 1) return points_;
        Placement spread = placement();
        if (dimensions_ > setting_.dimensions) flatten(spread.points);
        for (std::size_t finer = levels_.size() - 1; finer-- > 0;)
            spread = refined(levels_[finer], spread, setting_);
        return spread.points;
    }

private:
    const Level& level() const { return levels_.back(); }

    Placement placement() const {
        Placement now{points_, std::vector<float>(points_.size())};
        // The stiffness is a sum of charges over cubed distances, so the nearest nodes decide it.
        for (std::uint32_t node = 0; node < level().size(); ++node)
            now.rooms[node] =
                2 * std::cbrt(level().charges[node] / std::max(fields_[node].stiffness, 1e-20F));
        return now;
    }

    void beginLevel(Points points) {
        points_ = std::move(points);
        fields_.assign(points_.size(), {.stiffness = 1});
        velocities_.assign(points_.size(), {});
        step_ = 0;
        steps_ = stepsOn(level(), levels_.size() == 1);
    }

    void descend() {
        Placement coarse = placement();
        if (dimensions_ > setting_.dimensions && (levels_.size() == 2 || level().size() > mostNodesInSpace)) {
            flatten(coarse.points);
            dimensions_ = 2;
        }
        doneWeight_ += weightOf(level());
        levels_.pop_back();
        beginLevel(refined(level(), coarse, {dimensions_, setting_.seed, setting_.pulse}).points);
    }

    /// Jumps to the size at which pull and push balance overall, which single nodes would take long to find.
    void rescale() {
        const glm::vec3 centre = centroid(points_);
        double inward = 0;
        double outward = 0;
        for (std::uint32_t node = 0; node < level().size(); ++node) {
            setting_.pulse.beatAt(node);
            outward += level().charges[node] * glm::dot(fields_[node].push, points_[node] - centre);
            for (const Spring& spring : level().springs[node]) {
                if (spring.node < node) continue;
                const double length = glm::distance(points_[node], points_[spring.node]);
                inward += spring.strength * length * length * length;
            }
        }
        if (outward <= 0 || inward <= 0) return;
        const auto scale = static_cast<float>(std::sqrt(std::sqrt(outward / inward)));
        const float weaker = 1 / (scale * scale);
        for (std::uint32_t node = 0; node < level().size(); ++node) {
            points_[node] = (points_[node] - centre) * scale;
            fields_[node] = {fields_[node].push * weaker, fields_[node].stiffness * weaker / scale};
        }
    }

    /// The force over the stiffness, which is Newton's step for a node alone, plus momentum, which lets large
    /// regions move together. It is at most `temperature` times the length of the node's edges.
    glm::vec3 velocityOf(std::uint32_t node, float temperature) const {
        constexpr float momentum = 0.85F;
        glm::vec3 pull{};
        float tension = 0;
        float strength = 0;

        const RowsOf<Spring>& springs = level().springs;
        const std::size_t last = springs.items.size() - 1;
        for (std::size_t at = springs.starts[node]; at < springs.starts[node + 1]; ++at) {
            // In a large small-world graph nearly every neighbour is a cache miss.
            __builtin_prefetch(&points_[springs.items[std::min(at + 32, last)].node]);
            const Spring spring = springs.items[at];
            const glm::vec3 along = points_[spring.node] - points_[node];
            const float own = spring.strength * glm::length(along);
            pull += own * along;
            tension += own;
            strength += spring.strength;
        }
        const float charge = level().charges[node];
        const glm::vec3 force = pull + charge * fields_[node].push;
        // Both kinds of force are stiffer along their direction than across it; these are means.
        const float stiffness = 1.2F * tension + 0.7F * charge * fields_[node].stiffness + 1e-20F;
        return clipped(momentum * velocities_[node] + force / stiffness, temperature * tension / strength);
    }

    void move(float temperature) {
        parallelChunks(0, level().size(), [&](std::uint32_t from, std::uint32_t to) {
            for (std::uint32_t node = from; node < to; ++node) {
                setting_.pulse.beatAt(node);
                velocities_[node] = velocityOf(node, temperature);
            }
        });
        for (std::size_t node = 0; node < points_.size(); ++node) points_[node] += velocities_[node];
    }

    Setting setting_;
    std::vector<Level> levels_;  ///< The last is being laid out.
    int dimensions_;             ///< Of that level.

    Repulsion repulsion_;
    Points points_;
    Points velocities_;
    std::vector<Field> fields_;
    std::uint32_t step_ = 0;
    std::uint32_t steps_ = 0;
    double doneWeight_ = 0;
    double totalWeight_ = 0;
};

}  // namespace

std::unique_ptr<Solver> startSpring(const Network& network, const Setting& setting) {
    return std::make_unique<SpringSolver>(network, setting);
}

}  // namespace orrery::force
