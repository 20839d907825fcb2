#include "engine/render/frame_budget.hpp"

#include <algorithm>
#include <cmath>

namespace orrery::engine {
namespace {

/// Leaves time for the window system, which is not measured.
constexpr double headroom = 0.88;
/// However slow the rest of a frame is, the scene gets this share.
constexpr double leastSceneShare = 0.35;
/// About ten thousand nodes with their edges, which show the shape of any drawing.
constexpr double adequateCost = 17'000;
constexpr double leastCost = 2500;
constexpr double mostCost = 3e6;

double workIn(const ProcessorTimes::Interval& interval) {
    return std::max(interval.elapsed - interval.waiting, 0.0);
}

}  // namespace

FrameBudget::FrameBudget(FrameTarget target)
    : target_(target),
      refreshes_(static_cast<int>(std::ceil(target.longest / target.refresh))),
      secondsNeeded_(target.longest),
      firstCost_(target.longest * 0.6e6),
      cost_(firstCost_) {}

void FrameBudget::learn(const DeviceTimes& device) {
    while (!awaited_.empty() && awaited_.front().frame < device.frame) awaited_.pop_front();
    if (awaited_.empty() || awaited_.front().frame != device.frame) return;
    const ProcessorTimes& processor = awaited_.front();
    const double scene = workIn(processor.scene) + device.scene;
    const double both = workIn(processor.whole) + device.scene + device.rest;
    // What the two did side by side counts once.
    const double whole = std::max(device.scene + device.rest, std::min(both, processor.whole.elapsed));
    if (scene > 0) adjust(processor.cost, whole * scene / both, whole * std::max(1 - scene / both, 0.0));
    awaited_.pop_front();
}

void FrameBudget::chooseRefreshes(double secondsNeeded) {
    secondsNeeded_ += 0.1 * (secondsNeeded - secondsNeeded_);
    // The margins keep a device that is near a step from changing its frame rate to and fro.
    const double seconds = refreshes_ * target_.refresh;
    if (secondsNeeded_ > 1.25 * seconds && seconds < target_.longest) ++refreshes_;
    if (secondsNeeded_ < 0.85 * (seconds - target_.refresh)) --refreshes_;
}

void FrameBudget::adjust(double spent, double sceneSeconds, double otherSeconds) {
    // The time of a nearly empty frame is all overhead, and says nothing about the cost of marks.
    if (spent < 0.5 * std::min(cost_, firstCost_)) return;
    chooseRefreshes((adequateCost * sceneSeconds / spent + otherSeconds) / headroom);
    const double seconds = std::min(refreshes_ * target_.refresh, target_.longest);
    const double wanted =
        spent * std::max(headroom * seconds - otherSeconds, leastSceneShare * seconds) / sceneSeconds;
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

}  // namespace orrery::engine
