#include "layouts3d/spring/communities/community_solver.hpp"

#include <algorithm>
#include <cmath>

#include <glm/vec4.hpp>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/spring/communities/community_levels.hpp"
#include "layouts3d/spring/electrical/repulsion.hpp"

namespace orrery::force {
namespace {

// Inverse-square repulsion against a pull that is linear in distance spreads nodes evenly, at a density in
// proportion to the pull's stiffness. So these stiffnesses, each for one node, decide how much denser a
// subcommunity is than its community and a community than the whole, and with that how wide the gaps are.
namespace stiffness {
constexpr glm::vec3 ofWhole{0.12F, 0.21F, 0};  ///< Less in x, for the shape of a screen.
constexpr glm::vec3 ofCommunity{0.17F, 0.17F, 0.45F};
constexpr float ofSubcommunity = 0.12F;
constexpr float ofLayer = 0.5F;  ///< Draws a subcommunity as a whole to z = 0.
constexpr float ofInnerEdges = 9;
constexpr float ofOuterEdges = 1.9F;
/// While whole communities are placed, the edges between them are all that matters.
constexpr float ofMergedOuterEdges = 7;
}  // namespace stiffness

/// The layer is bent into a dome, whose height is this share of its radius.
constexpr float domeHeight = 0.3F;

/// The centre of charge of each community, or of each subcommunity.
Points centresOf(const CommunityLevel& level, const Points& points,
                 std::uint32_t CommunityMembership::*kind) {
    std::vector<glm::dvec4> sums(std::ranges::max(level.memberships, {}, kind).*kind + 1);
    for (std::uint32_t node = 0; node < level.size(); ++node)
        sums[level.memberships[node].*kind] += glm::dvec4(points[node], 1) * double{level.charges[node]};
    Points centres;
    centres.reserve(sums.size());
    for (const glm::dvec4& sum : sums) centres.emplace_back(glm::dvec3(sum) / std::max(sum.w, 1.0));
    return centres;
}

/// Sets each node within the room of its parent's charge, on the side where its neighbours are.
Points spreadOver(const CommunityLevel& fine, const CommunityLevel& coarse, const Points& homes,
                  const Setting& setting) {
    constexpr float outerWeight = 0.1F;
    Points points(fine.size());
    parallelChunks(0, fine.size(), [&](std::uint32_t from, std::uint32_t to) {
        for (std::uint32_t node = from; node < to; ++node) {
            setting.pulse.beatAt(node);
            const glm::vec3 home = homes[fine.parents[node]];
            const float room = 0.5F * std::cbrt(coarse.charges[fine.parents[node]] - fine.charges[node]);
            glm::vec3 lean{};
            float strength = 0;
            for (const Spring& spring : fine.springs[node]) {
                const bool inner =
                    fine.memberships[spring.node].community == fine.memberships[node].community;
                const float weight = inner ? spring.strength : outerWeight * spring.strength;
                lean += weight * (homes[fine.parents[spring.node]] - home);
                strength += weight;
            }
            Random random(setting.seed + (std::uint64_t{fine.size()} << 32) + node);
            points[node] = home + clipped(lean * (0.5F / strength), room) +
                           room * randomInBall(random, setting.dimensions);
        }
    });
    return points;
}

/// Moves each community along z as a whole, which changes nothing as seen from the front. The edges between
/// far communities then pass behind the others.
void bendIntoDome(const CommunityLevel& level, Points& points) {
    const Points centres = centresOf(level, points, &CommunityMembership::community);
    float squaredRadius = 0;
    for (const glm::vec3& point : points) squaredRadius = std::max(squaredRadius, squared(point));
    const float curvature = domeHeight / std::sqrt(squaredRadius);
    for (std::uint32_t node = 0; node < level.size(); ++node)
        points[node].z -= curvature * squared(centres[level.memberships[node].community]);
}

class CommunitySolver final : public Solver {
public:
    CommunitySolver(const Network& network, std::span<const CommunityMembership> memberships,
                    const Setting& setting)
        : setting_(setting),
          levels_(coarsenCommunities(network, memberships, setting)),
          levelCount_(levels_.size()),
          outerReach_(std::cbrt(static_cast<float>(network.size()) / 20)) {
        for (const Level& each : levels_) totalWork_ += std::sqrt(each.size());
        Random random(setting.seed);
        const float meanSize = static_cast<float>(network.size()) / static_cast<float>(level().size());
        beginLevel(scattered(level().size(), 3 * std::cbrt(meanSize), random, 3));
    }

    double step() override {
        constexpr std::uint32_t stepsInPlan = 10;
        if (step_ == steps_) descend();
        if (step_ % stepsInPlan == 0) repulsion_.plan(points_, level().charges, setting_.pulse);
        repulsion_.compute(points_, level().charges, fields_, setting_.pulse);
        const float left = 1 - static_cast<float>(step_) / static_cast<float>(steps_);
        move(left * left + 0.01F);
        ++step_;
        if (step_ == steps_ && levels_.size() == 1) return 1;
        return (doneWork_ + std::sqrt(level().size()) * step_ / steps_) / totalWork_;
    }

    Points points() const override {
        Points spread = layerPoints();
        for (std::size_t finer = levels_.size() - 1; finer-- > 0;)
            spread = spreadOver(levels_[finer], levels_[finer + 1], spread, setting_);
        if (setting_.dimensions == 3) bendIntoDome(levels_.front(), spread);
        return spread;
    }

private:
    const CommunityLevel& level() const { return levels_.back(); }
    /// Each node is a whole community. They start in space, where they can pass one another, and are pressed
    /// flat as they cool.
    bool placesCommunities() const { return levels_.size() == levelCount_; }

    Points layerPoints() const {
        Points points = points_;
        if (placesCommunities())
            for (glm::vec3& point : points) point.z = 0;
        return points;
    }

    void beginLevel(Points points) {
        points_ = std::move(points);
        fields_.assign(points_.size(), {});
        velocities_.assign(points_.size(), {});
        const double steps = std::clamp(1500 / std::pow(level().size(), 0.3), 24.0, 100.0);
        const double factor = levels_.size() == 1 ? 1 : 0.5;
        steps_ = static_cast<std::uint32_t>(steps * (placesCommunities() ? 3 : factor));
        step_ = 0;
    }

    void descend() {
        Points finer = spreadOver(levels_[levels_.size() - 2], level(), layerPoints(), setting_);
        doneWork_ += std::sqrt(level().size());
        levels_.pop_back();
        beginLevel(std::move(finer));
    }

    /// A sum of linear pulls on one node.
    struct Pull {
        glm::vec3 force{};
        float stiffness = 0;
    };

    /// For a unit charge.
    Pull gravityOn(std::uint32_t node, float temperature) const {
        using namespace stiffness;
        const glm::vec3 point = points_[node];
        Pull pull{-ofWhole * point, ofWhole.y + ofCommunity.y};
        if (placesCommunities()) {
            const float pressure = ofWhole.x / (temperature * temperature);
            return {pull.force - glm::vec3(0, 0, pressure * point.z), pull.stiffness + pressure};
        }
        const CommunityMembership membership = level().memberships[node];
        const glm::vec3 subcentre = subcentres_[membership.subcommunity];
        pull.force += ofCommunity * (centres_[membership.community] - point) +
                      ofSubcommunity * (subcentre - point) - glm::vec3(0, 0, ofLayer * subcentre.z);
        pull.stiffness += ofSubcommunity + ofLayer / 2;
        return pull;
    }

    /// The pull of an edge between communities levels off with its length. It turns its ends to face each
    /// other, and does not draw them out.
    Pull springsOn(std::uint32_t node) const {
        const float outer =
            outerReach_ * (placesCommunities() ? stiffness::ofMergedOuterEdges : stiffness::ofOuterEdges);
        const std::uint32_t community = level().memberships[node].community;
        Pull pull;
        for (const Spring& spring : level().springs[node]) {
            const glm::vec3 along = points_[spring.node] - points_[node];
            const bool inner = level().memberships[spring.node].community == community;
            const float own = spring.strength *
                              (inner ? stiffness::ofInnerEdges : outer / (outerReach_ + glm::length(along)));
            pull.force += own * along;
            pull.stiffness += own;
        }
        return pull;
    }

    /// The force over the stiffness, plus momentum. It is at most `temperature` times the node's room.
    glm::vec3 velocityOf(std::uint32_t node, float temperature) const {
        constexpr float momentum = 0.8F;
        const float charge = level().charges[node];
        const Pull gravity = gravityOn(node, temperature);
        const Pull springs = springsOn(node);
        const glm::vec3 force = springs.force + charge * (gravity.force + fields_[node].push);
        const float total =
            1.2F * springs.stiffness + charge * (gravity.stiffness + 0.7F * fields_[node].stiffness);
        const float room = levels_.size() == 1 ? 1 : std::cbrt(charge) * (placesCommunities() ? 3.0F : 1.0F);
        return clipped(momentum * velocities_[node] + force / total, temperature * room);
    }

    void move(float temperature) {
        centres_ = centresOf(level(), points_, &CommunityMembership::community);
        subcentres_ = centresOf(level(), points_, &CommunityMembership::subcommunity);
        parallelChunks(0, level().size(), [&](std::uint32_t from, std::uint32_t to) {
            for (std::uint32_t node = from; node < to; ++node) {
                setting_.pulse.beatAt(node);
                velocities_[node] = velocityOf(node, temperature);
            }
        });
        for (std::uint32_t node = 0; node < level().size(); ++node) {
            points_[node] += velocities_[node];
            if (!placesCommunities()) points_[node].z -= centres_[level().memberships[node].community].z;
        }
    }

    Setting setting_;
    std::vector<CommunityLevel> levels_;  ///< The last is being laid out.
    std::size_t levelCount_;
    float outerReach_;  ///< The length at which an outer edge has half its greatest pull.

    Repulsion repulsion_;
    Points points_;
    Points velocities_;
    std::vector<Field> fields_;
    Points centres_;
    Points subcentres_;
    std::uint32_t step_ = 0;
    std::uint32_t steps_ = 0;
    double doneWork_ = 0;
    double totalWork_ = 0;
};

}  // namespace

std::unique_ptr<Solver> startCommunities(const Network& network,
                                         std::span<const CommunityMembership> memberships,
                                         const Setting& setting) {
    return std::make_unique<CommunitySolver>(network, memberships, setting);
}

}  // namespace orrery::force
