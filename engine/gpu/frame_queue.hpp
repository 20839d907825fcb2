#pragma once

#include <array>
#include <functional>
#include <utility>
#include <vector>

#include "engine/gpu/frame_status.hpp"
#include "engine/gpu/resources.hpp"
#include "layouts3d/core/stopwatch.hpp"

namespace orrery::engine::gpu {

/// Which of a frame's DeviceTimes a submission adds to.
enum class Stage : std::uint8_t { Scene, Rest };

/// Submits work without waiting for it, and times it on the device. Each frame in flight has its own command
/// buffers and uploads, so a frame's first submission waits for the frame before last.
class FrameQueue {
public:
    static constexpr std::size_t framesInFlight = 2;
    using Recorder = std::function<void(const Commands&, UploadBuffer&)>;

    explicit FrameQueue(const Device& device);

    /// Waits until the current frame's slot is free, and returns it. What a caller keeps for each slot is
    /// then free too.
    std::size_t beginFrame();
    void submit(Stage stage, const Recorder& record, vk::Semaphore wait = {}, vk::Semaphore signal = {});
    FrameNumber endFrame();
    /// Ends the frame and waits for all.
    void finish();
    /// Waits for all that has been submitted, and leaves the frame open.
    void waitIdle();

    std::vector<DeviceTimes> takeTimes() { return std::exchange(times_, {}); }
    double secondsWaited() const { return secondsWaited_; }
    /// Makes a call that may block on the device or the display, and adds its time to secondsWaited().
    template <class Call>
    auto waitOn(Call call) {
        const Stopwatch watch;
        const auto result = call();
        secondsWaited_ += watch.seconds();
        return result;
    }

private:
    struct Submission {
        Commands commands;
        UploadBuffer upload;
        vk::raii::Fence done;
        vk::raii::QueryPool timestamps;  ///< Its start and end; null if the device has no clock.
        Stage stage = Stage::Rest;
    };
    struct Frame {
        vk::raii::CommandPool pool{nullptr};
        std::vector<Submission> submissions;
        std::size_t used = 0;
        DeviceTimes times;
    };

    std::size_t slot() const { return number_ % framesInFlight; }
    Submission& nextSubmission(Frame& frame);
    void await(const Submission& submission);
    /// Waits for the frame, notes its times and frees its slot.
    void retire(Frame& frame);

    const Device& device_;
    std::uint32_t timestampBits_;
    double nanosecondsATick_;
    std::array<Frame, framesInFlight> frames_;
    std::uint64_t number_ = 0;
    bool isOpen_ = false;
    std::vector<DeviceTimes> times_;
    double secondsWaited_ = 0;
};

}  // namespace orrery::engine::gpu
