#include "engine/gpu/frame_queue.hpp"

namespace orrery::engine::gpu {
namespace {

/// Pictures and films never ask for the times, which must not pile up.
constexpr std::size_t mostTimesKept = 16;

double& secondsOf(DeviceTimes& times, Stage stage) {
    return stage == Stage::Scene ? times.scene : times.rest;
}

}  // namespace

FrameQueue::FrameQueue(const Device& device)
    : device_(device),
      timestampBits_(device.physical().getQueueFamilyProperties()[device.queueFamily()].timestampValidBits),
      nanosecondsATick_(device.physical().getProperties().limits.timestampPeriod) {
    for (Frame& frame : frames_)
        frame.pool = device.logical().createCommandPool({.queueFamilyIndex = device.queueFamily()});
}

std::size_t FrameQueue::beginFrame() {
    if (!std::exchange(isOpen_, true)) {
        retire(frames_[slot()]);
        frames_[slot()].times = {FrameNumber{number_}};
    }
    return slot();
}

FrameQueue::Submission& FrameQueue::nextSubmission(Frame& frame) {
    if (frame.used == frame.submissions.size()) {
        const vk::raii::Device& device = device_.logical();
        auto commands = device.allocateCommandBuffers({.commandPool = *frame.pool, .commandBufferCount = 1});
        vk::raii::Fence done = device.createFence({});
        vk::raii::QueryPool timestamps(nullptr);
        if (timestampBits_ > 0)
            timestamps = device.createQueryPool({.queryType = vk::QueryType::eTimestamp, .queryCount = 2});
        frame.submissions.push_back(
            {std::move(commands.front()), UploadBuffer(device_), std::move(done), std::move(timestamps)});
    }
    return frame.submissions[frame.used];
}

void FrameQueue::submit(Stage stage, const Recorder& record, vk::Semaphore wait, vk::Semaphore signal) {
    Frame& frame = frames_[beginFrame()];
    Submission& submission = nextSubmission(frame);
    const Commands& commands = submission.commands;
    const vk::QueryPool timestamps = *submission.timestamps;
    // The start is written once all earlier work and the semaphore are through, so it counts no waiting.
    const auto stamp = [&](std::uint32_t query) {
        if (timestamps) commands.writeTimestamp2(vk::PipelineStageFlagBits2::eAllCommands, timestamps, query);
    };
    submission.stage = stage;
    commands.begin({.flags = vk::CommandBufferUsageFlagBits::eOneTimeSubmit});
    if (timestamps) commands.resetQueryPool(timestamps, 0, 2);
    stamp(0);
    record(commands, submission.upload);
    stamp(1);
    commands.end();

    const vk::PipelineStageFlags waitStage = vk::PipelineStageFlagBits::eAllCommands;
    const vk::SubmitInfo work{.waitSemaphoreCount = wait ? 1U : 0U,
                              .pWaitSemaphores = &wait,
                              .pWaitDstStageMask = &waitStage,
                              .commandBufferCount = 1,
                              .pCommandBuffers = &*commands,
                              .signalSemaphoreCount = signal ? 1U : 0U,
                              .pSignalSemaphores = &signal};
    // A device without a clock is timed from here, one submission at a time. Work that waits for the display
    // cannot be timed so.
    const bool timesHere = !timestamps && !wait;
    if (timesHere) waitIdle();
    const Stopwatch watch;
    device_.queue().submit(work, *submission.done);
    ++frame.used;
    if (!timesHere) return;
    await(submission);
    secondsOf(frame.times, stage) += watch.seconds();
}

FrameNumber FrameQueue::endFrame() {
    beginFrame();
    isOpen_ = false;
    return FrameNumber{number_++};
}

void FrameQueue::finish() {
    if (isOpen_) endFrame();
    for (std::size_t age = 0; age < framesInFlight; ++age) retire(frames_[(number_ + age) % framesInFlight]);
}

void FrameQueue::waitIdle() {
    waitOn([&] { return vkQueueWaitIdle(*device_.queue()); });
}

void FrameQueue::await(const Submission& submission) {
    if (waitOn([&] { return device_.logical().waitForFences(*submission.done, true, UINT64_MAX); }) !=
        vk::Result::eSuccess)
        throw DeviceFailure("the graphics device stopped answering");
}

void FrameQueue::retire(Frame& frame) {
    if (frame.used == 0) return;
    for (const Submission& submission : std::span(frame.submissions).first(frame.used)) {
        await(submission);
        device_.logical().resetFences(*submission.done);
        if (!*submission.timestamps) continue;
        const auto [result, ticks] = submission.timestamps.getResult<std::array<std::uint64_t, 2>>(
            0, 2, sizeof(std::uint64_t), vk::QueryResultFlagBits::e64 | vk::QueryResultFlagBits::eWait);
        secondsOf(frame.times, submission.stage) +=
            secondsBetween(ticks[0], ticks[1], timestampBits_, nanosecondsATick_);
    }
    frame.used = 0;
    frame.pool.reset();
    if (times_.size() == mostTimesKept) times_.erase(times_.begin());
    times_.push_back(frame.times);
}

}  // namespace orrery::engine::gpu
