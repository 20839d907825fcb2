#pragma once

#include <deque>
#include <optional>

#include "engine/gpu/frame_status.hpp"

namespace orrery {

/// How long a moving frame may take.
struct FrameTarget {
    double preferred = 1.0 / 60;  ///< The display's refresh.
    double longest = 0.033;       ///< For a device on which `preferred` would show too little.

    /// `fixed` is a budget that the user has set.
    static FrameTarget of(std::optional<double> fixed, double refresh = 1.0 / 60) {
        return fixed ? FrameTarget{*fixed, *fixed} : FrameTarget{refresh};
    }
};

/// A moving frame by the processor's clock.
struct ProcessorTimes {
    struct Interval {
        double elapsed = 0;
        double waiting = 0;  ///< The part of it spent waiting for the device or the display.
    };

    FrameNumber frame{};
    double cost = 0;  ///< Of the marks drawn.
    Interval scene;
    Interval whole;
};

/// Learns how much of a sketch's cost fits in a frame. The rule is the same for every device: the processor's
/// work and the device's together, without any waiting, stay within the target. That sum also bounds the time
/// from input to picture, and holds whether the two overlap or share the same cores.
class FrameBudget {
public:
    /// Enough for a picture whose shape is clear; the refresh rate is given up only to reach this.
    static constexpr double adequateCost = 50'000;

    explicit FrameBudget(FrameTarget target);

    double cost() const { return cost_; }

    void note(const ProcessorTimes& times) { awaited_.push_back(times); }
    /// The device's times come some frames later. Those of a frame that was not noted are ignored.
    void learn(const DeviceTimes& device);

private:
    void adjust(double spent, double sceneSeconds, double otherSeconds);

    FrameTarget target_;
    double firstCost_;
    double cost_;
    std::deque<ProcessorTimes> awaited_;
};

}  // namespace orrery
