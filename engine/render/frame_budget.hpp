#pragma once

#include <algorithm>
#include <deque>
#include <optional>

#include "engine/gpu/frame_status.hpp"

namespace orrery::engine {

/// How long a moving frame may take: the fewest refreshes that allow an adequate picture, up to a limit.
struct FrameTarget {
    double refresh = 1.0 / 60;
    double longest = 0.033;

    /// `fixed` is a budget that the user has set.
    static FrameTarget of(std::optional<double> fixed, double refresh = 1.0 / 60) {
        return fixed ? FrameTarget{*fixed, *fixed}
                     : FrameTarget{refresh, std::max(refresh, FrameTarget().longest)};
    }
};

/// A moving frame by the processor's clock.
struct ProcessorTimes {
    struct Interval {
        double elapsed = 0;
        double waiting = 0;  ///< The part of it spent waiting for the device or the display.
    };

    FrameNumber frame{};
    double cost = 0;  ///< The cost of the marks drawn.
    Interval scene;
    Interval whole;
};

/// Learns how much of a draw list's cost fits in a frame. The rule is the same for every device: the time in
/// which the processor or the device works on a frame stays within the target. Waiting for the display is no
/// work.
class FrameBudget {
public:
    explicit FrameBudget(FrameTarget target);

    double cost() const { return cost_; }

    void note(const ProcessorTimes& times) { awaited_.push_back(times); }
    /// The device's times come some frames later. Those of a frame that was not noted are ignored.
    void learn(const DeviceTimes& device);

private:
    void adjust(double spent, double sceneSeconds, double otherSeconds);
    void chooseRefreshes(double secondsNeeded);

    FrameTarget target_;
    int refreshes_;
    double secondsNeeded_;  ///< The time that an adequate picture takes, averaged over recent frames.
    double firstCost_;
    double cost_;
    std::deque<ProcessorTimes> awaited_;
};

}  // namespace orrery::engine
