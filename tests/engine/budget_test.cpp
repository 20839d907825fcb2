// The frame budget on simulated clocks.

#include <algorithm>
#include <cmath>
#include <deque>
#include <vector>

#include <gtest/gtest.h>

#include "engine/render/frame_budget.hpp"

namespace orrery::test {
namespace {

using namespace engine;

constexpr double refresh = 1.0 / 60;

/// A processor that feeds a device with two frames in flight. Times are seconds, for a unit of cost or a
/// frame.
struct SimulatedMachine {
    double processorACost;
    double deviceACost;
    double processorOverhead = 0.002;
    double deviceOverhead = 0.001;
    double vsync = 0;                ///< A frame frees its slot only at a multiple of this.
    double wholeScene = 1e12;        ///< The cost of drawing everything.
    std::size_t framesInFlight = 2;  ///< With none, each is finished before the next begins.

    /// The time from each frame's start to the next one's.
    std::vector<double> run(FrameBudget& budget, int frames) {
        std::vector<double> periods;
        for (int count = 0; count < frames; ++count) {
            const double start = now;
            const double cost = std::min(budget.cost(), wholeScene);
            now += cost * processorACost;
            double waiting = 0;
            if (inFlight.size() == std::max<std::size_t>(framesInFlight, 1)) {
                waiting = std::max(inFlight.front().first - now, 0.0);
                budget.learn(inFlight.front().second);
                inFlight.pop_front();
            }
            now += waiting;
            const double sceneElapsed = now - start;
            const DeviceTimes times{FrameNumber{number++}, cost * deviceACost, deviceOverhead};
            double done =
                std::max(now, inFlight.empty() ? 0 : inFlight.back().first) + times.scene + times.rest;
            if (vsync > 0) done = std::ceil(done / vsync) * vsync;
            inFlight.emplace_back(done, times);
            now += processorOverhead;
            const double finishing = framesInFlight == 0 ? std::max(done - now, 0.0) : 0;
            now += finishing;
            budget.note({times.frame, cost, {sceneElapsed, waiting}, {now - start, waiting + finishing}});
            periods.push_back(now - start);
        }
        return periods;
    }

    double now = 0;
    std::uint64_t number = 0;
    std::deque<std::pair<double, DeviceTimes>> inFlight;
};

TEST(FrameBudget, ASlowDeviceTakesTheLongestFrameAndFillsIt) {
    for (const double deviceACost : {1.5e-6, 4e-6}) {
        SimulatedMachine machine{0.15e-6, deviceACost};
        FrameBudget budget({});
        machine.run(budget, 60);
        for (const double period : machine.run(budget, 900)) EXPECT_NEAR(period, 0.029, 0.002);
    }
}

TEST(FrameBudget, ADeviceThatTakesTurnsWithTheProcessorLeavesRoomForIt) {
    SimulatedMachine machine{.processorACost = 0.4e-6, .deviceACost = 1e-6, .framesInFlight = 0};
    FrameBudget budget({});
    machine.run(budget, 60);
    for (const double period : machine.run(budget, 900)) EXPECT_NEAR(period, 0.029, 0.002);
}

TEST(FrameBudget, ADeviceThatDrawsForFreeIsBoundByTheProcessor) {
    SimulatedMachine machine{0.1e-6, 0};
    FrameBudget budget({});
    EXPECT_LT(std::ranges::max(machine.run(budget, 60)), 0.033);
    EXPECT_LT(std::ranges::max(machine.run(budget, 900)), refresh);
    EXPECT_NEAR(machine.run(budget, 1).back(), 0.88 * refresh, 0.001);
}

TEST(FrameBudget, WaitingForTheDisplayCostsNoDetail) {
    SimulatedMachine machine{.processorACost = 0.1e-6, .deviceACost = 0.02e-6, .vsync = refresh};
    FrameBudget budget({});
    machine.run(budget, 300);
    // What fits even if the processor and the device never work at the same time.
    EXPECT_GT(budget.cost(), 0.95 * (0.88 * refresh - 0.003) / 0.12e-6);
    for (const double period : machine.run(budget, 600)) EXPECT_NEAR(period, refresh, 1e-4);
}

TEST(FrameBudget, AFastDisplayIsFollowedOnlyWhileThePictureStaysAdequate) {
    const FrameTarget target{1.0 / 144};
    SimulatedMachine quick{0.02e-6, 0.001e-6, 0.0005, 0.0002};
    SimulatedMachine modest{0.45e-6, 0.01e-6};
    for (const auto& [machine, refreshes] : {std::pair(&quick, 1), std::pair(&modest, 2)}) {
        FrameBudget budget(target);
        machine->run(budget, 200);
        for (const double period : machine->run(budget, 300))
            EXPECT_NEAR(period, 0.88 * refreshes * target.refresh, 0.001);
    }
}

TEST(FrameBudget, FollowsADeviceThatSlowsDownEvenIfTheSceneIsWithinTheBudget) {
    SimulatedMachine machine{0.02e-6, 0.01e-6};
    FrameBudget budget({});
    machine.run(budget, 300);
    machine.wholeScene = budget.cost() / 4;
    machine.deviceACost = 1e-6;
    machine.run(budget, 15);
    EXPECT_LT(std::ranges::max(machine.run(budget, 100)), 0.033);
}

TEST(FrameBudget, LearnsNothingFromANearlyEmptyScene) {
    SimulatedMachine machine{
        .processorACost = 0.1e-6, .deviceACost = 1e-6, .deviceOverhead = 0.1, .wholeScene = 500};
    FrameBudget budget({});
    const double first = budget.cost();
    machine.run(budget, 100);
    EXPECT_EQ(budget.cost(), first);
}

TEST(FrameBudget, KeepsToABudgetThatTheUserSets) {
    SimulatedMachine machine{0.15e-6, 1e-6};
    FrameBudget budget(FrameTarget::of(0.012));
    machine.run(budget, 100);
    EXPECT_NEAR(machine.run(budget, 1).back(), 0.88 * 0.012, 0.0006);
}

TEST(DeviceClock, WrapsAroundAndCountsInItsOwnTicks) {
    EXPECT_DOUBLE_EQ(secondsBetween((std::uint64_t{1} << 36U) - 400, 600, 36, 80), 80e-6);
    EXPECT_DOUBLE_EQ(secondsBetween(5, 2005, 64, 1), 2e-6);
    EXPECT_EQ(secondsBetween(2005, 5, 64, 1), 0);
}

}  // namespace
}  // namespace orrery::test
