#include "layouts3d/spring/stress/stress.hpp"

#include <algorithm>
#include <cmath>

#include "layouts3d/core/parallel.hpp"
#include "layouts3d/spring/stress/pivot_mds.hpp"

namespace orrery::force {
namespace {

/// An epoch uses every term once, in this many steps. Within a step each node sees the others where they were
/// at its start, so nodes can be moved in any order and many at once.
constexpr std::uint32_t stepsInEpoch = 16;
constexpr std::uint32_t epochs = 40;
/// So many blocks stay in the fastest cache while all the terms of a step pass over them.
constexpr std::uint32_t blocksInRun = 64;

/// The part of an epoch's order that belongs to one of its steps.
std::span<const std::uint32_t> sliceOf(std::span<const std::uint32_t> order, std::size_t step,
                                       std::size_t steps) {
    const std::size_t first = step * order.size() / steps;
    return order.subspan(first, (step + 1) * order.size() / steps - first);
}

glm::vec3 pointIn(std::span<const PointBlock> blocks, std::uint32_t node) {
    const PointBlock& block = blocks[node / blockSize];
    return {block.x[node % blockSize], block.y[node % blockSize], block.z[node % blockSize]};
}

class StressSolver final : public Solver {
public:
    StressSolver(const Network& network, const Setting& setting)
        : setting_(setting),
          nodes_(network.size()),
          terms_(chooseTerms(network, setting)),
          random_(setting.seed),
          blocks_(terms_.horizons.size() / blockSize),
          epochSteps_(std::min(nodes_, stepsInEpoch)) {
        const Points start = pivotMds(terms_.pivots, nodes_, setting);
        for (std::uint32_t node = 0; node < nodes_; ++node) {
            // Nodes with the same distances to all pivots start in one place, and would never part.
            const glm::vec3 point = start[node] + 0.3F * randomInBall(random_, setting.dimensions);
            PointBlock& block = blocks_[node / blockSize];
            block.x[node % blockSize] = point.x;
            block.y[node % blockSize] = point.y;
            block.z[node % blockSize] = point.z;
        }
        const float diameter = std::ranges::max(terms_.pivots, {}, &Pivot::farthest).farthest;
        // At this rate the far terms together move a node all the way once an epoch; at 1 an edge alone does.
        const float farRate = diameter * diameter / static_cast<float>(nodes_);
        firstRate_ = std::max(10.0F, 100 * farRate);
        lastRate_ = std::min(0.03F, 0.05F * farRate);
    }

    double step() override {
        const std::uint32_t inEpoch = step_ % epochSteps_;
        if (inEpoch == 0) {
            pivotOrder_ = shuffledOrder(static_cast<std::uint32_t>(terms_.pivots.size()), random_);
            nearOrder_ = shuffledOrder(static_cast<std::uint32_t>(terms_.near.size()), random_);
        }
        const double steps = epochs * epochSteps_;
        const auto rate = static_cast<float>(firstRate_ * std::pow(lastRate_ / firstRate_, step_ / steps));
        before_ = blocks_;
        parallelChunks(
            0, static_cast<std::uint32_t>(blocks_.size()),
            [&](std::uint32_t from, std::uint32_t to) {
                for (std::uint32_t first = from; first < to; first += blocksInRun)
                    moveRun(first, std::min(blocksInRun, to - first), inEpoch, rate);
            },
            8 * blocksInRun);
        return ++step_ / steps;
    }

    Points points() const override {
        Points points(nodes_);
        for (std::uint32_t node = 0; node < nodes_; ++node) points[node] = pointIn(blocks_, node);
        return points;
    }

private:
    void moveRun(std::size_t first, std::size_t count, std::uint32_t inEpoch, float rate) {
        const std::span run = std::span(blocks_).subspan(first, count);
        const float pivotRate = rate * static_cast<float>(nodes_) / static_cast<float>(terms_.pivots.size());
        for (const std::uint32_t at : sliceOf(pivotOrder_, inEpoch, epochSteps_)) {
            const Pivot& pivot = terms_.pivots[at];
            const glm::vec3 place = pointIn(before_, pivot.node);
            // From within its region a pivot is a poor stand-in, and at full weight would dent the drawing.
            const float radius = terms_.near.empty() ? 1e-3F : pivot.radius;
            const float mostRate = std::min(0.5F, pivotRate / (radius * radius));
            pullTowardsPivot(run, std::span(terms_.horizons).subspan(first * blockSize),
                             {place.x, place.y, place.z, pivotRate, mostRate,
                              std::span(pivot.distances).subspan(first * blockSize)});
        }
        for (const std::uint32_t at : sliceOf(nearOrder_, inEpoch, epochSteps_))
            pullTowardsPartners(run, std::span(terms_.near[at]).subspan(first), before_, rate);
    }

    Setting setting_;
    std::uint32_t nodes_;
    StressTerms terms_;
    Random random_;
    std::vector<PointBlock> blocks_;
    std::vector<PointBlock> before_;
    std::vector<std::uint32_t> pivotOrder_;
    std::vector<std::uint32_t> nearOrder_;
    std::uint32_t epochSteps_;
    std::uint32_t step_ = 0;
    float firstRate_ = 0;
    float lastRate_ = 0;
};

}  // namespace

std::unique_ptr<Solver> startStress(const Network& network, const Setting& setting) {
    return std::make_unique<StressSolver>(network, setting);
}

}  // namespace orrery::force
