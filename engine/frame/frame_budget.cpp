#include "engine/frame/frame_budget.hpp"

#include <algorithm>

namespace orrery {
namespace {

/// Leaves time for the window system, which is not measured.
constexpr double headroom = 0.88;
/// However slow the rest of a frame is, the scene gets this share.
constexpr double leastSceneShare = 0.35;
constexpr double leastCost = 2500;
constexpr double mostCost = 3e6;

double workIn(const ProcessorTimes::Interval& interval) {
    return std::max(interval.elapsed - interval.waiting, 0.0);
}

}  // namespace

FrameBudget::FrameBudget(FrameTarget target)
    : target_(target), firstCost_(std::max(target.preferred, target.longest) * 0.6e6), cost_(firstCost_) {}

void FrameBudget::learn(const DeviceTimes& device) {
    while (!awaited_.empty() && awaited_.front().frame < device.frame) awaited_.pop_front();
    if (awaited_.empty() || awaited_.front().frame != device.frame) return;
    const ProcessorTimes& processor = awaited_.front();
    const double scene = workIn(processor.scene);
    adjust(processor.cost, scene + device.scene,
           std::max(workIn(processor.whole) - scene, 0.0) + device.rest);
    awaited_.pop_front();
}

void FrameBudget::adjust(double spent, double sceneSeconds, double otherSeconds) {
    // The time of a nearly empty frame is all overhead, and says nothing about the cost of marks.
    if (spent < 0.5 * std::min(cost_, firstCost_) || sceneSeconds <= 0) return;
    const auto affordable = [&](double seconds) {
        return spent * std::max(headroom * seconds - otherSeconds, leastSceneShare * seconds) / sceneSeconds;
    };
    const double wanted =
        std::max(affordable(target_.preferred), std::min(adequateCost, affordable(target_.longest)));
    // A picture that needed only a part of the budget matters only if even that was too much.
    if (spent < 0.5 * cost_) {
        if (wanted >= spent) return;
        cost_ = spent;
    }
    // Quick to shrink and slow to grow: equal frames vary by half on a software device, and a budget that
    // followed the fast ones would overrun on the slow ones, and make the level of detail breathe.
    const double change = wanted / cost_;
    if (change < 0.95) cost_ *= std::max(0.4 + 0.6 * change, 0.7);
    if (change > 1.05) cost_ *= change > 2 ? 1.2 : 1.02;
    cost_ = std::clamp(cost_, leastCost, mostCost);
}

}  // namespace orrery
