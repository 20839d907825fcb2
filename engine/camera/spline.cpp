#include "engine/camera/spline.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <valarray>

namespace orrery::engine {
namespace {

using CameraNumbers = std::valarray<double>;

/// Numbers that can be mixed. Angles are taken on the side nearest to `near`.
CameraNumbers numbersOf(const Camera& camera, const Camera& near) {
    const glm::dquat basis = glm::dot(camera.basis, near.basis) < 0 ? -camera.basis : camera.basis;
    return {camera.target.x,
            camera.target.y,
            camera.target.z,
            std::log(camera.distance),
            near.yaw + std::remainder(camera.yaw - near.yaw, 2 * std::numbers::pi),
            camera.pitch,
            camera.flatness,
            basis.w,
            basis.x,
            basis.y,
            basis.z,
            std::log(camera.stretch.x),
            std::log(camera.stretch.y)};
}

Camera cameraOf(const CameraNumbers& numbers, const Vantage& vantage) {
    return {.target = {numbers[0], numbers[1], numbers[2]},
            .distance = std::exp(numbers[3]),
            .yaw = numbers[4],
            .pitch = numbers[5],
            .vantage = vantage,
            .basis = glm::normalize(glm::dquat(numbers[7], numbers[8], numbers[9], numbers[10])),
            .flatness = std::clamp(numbers[6], 0.0, 1.0),
            .stretch = {std::exp(numbers[11]), std::exp(numbers[12])}};
}

/// The mean of the cameras around one, weighted by a bell curve in time.
Camera blurredAt(std::span<const TimedCamera> flight, const TimedCamera& middle, double width) {
    CameraNumbers sum = 0.0 * numbersOf(middle.camera, middle.camera);
    double weights = 0;
    const auto first =
        std::ranges::lower_bound(flight, middle.seconds - 3 * width, {}, &TimedCamera::seconds);
    for (auto sample = first; sample != flight.end() && sample->seconds < middle.seconds + 3 * width;
         ++sample) {
        const double weight = std::exp(-0.5 * std::pow((sample->seconds - middle.seconds) / width, 2));
        sum += weight * numbersOf(sample->camera, middle.camera);
        weights += weight;
    }
    Camera camera = cameraOf(sum / weights, middle.camera.vantage);
    camera.basis = middle.camera.basis;
    return camera;
}

}  // namespace

Camera alongSpline(const std::optional<TimedCamera>& before, const TimedCamera& from, const TimedCamera& to,
                   const std::optional<TimedCamera>& after, double seconds) {
    const double span = to.seconds - from.seconds;
    const auto pace = [&](const TimedCamera& earlier, const TimedCamera& middle,
                          const TimedCamera& later) -> CameraNumbers {
        const Camera near = cameraOf(numbersOf(middle.camera, from.camera), {});
        return (numbersOf(later.camera, near) - numbersOf(earlier.camera, near)) *
               (span / (later.seconds - earlier.seconds));
    };
    const double t = (seconds - from.seconds) / span;
    const CameraNumbers start = numbersOf(from.camera, from.camera);
    CameraNumbers numbers = start + (numbersOf(to.camera, from.camera) - start) * (t * t * (3 - 2 * t));
    if (before) numbers += pace(*before, from, to) * (t * (1 - t) * (1 - t));
    if (after) numbers += pace(from, to, *after) * (t * t * (t - 1));
    return cameraOf(numbers, to.camera.vantage);
}

std::vector<TimedCamera> smoothed(std::span<const TimedCamera> flight, double interval) {
    std::vector<TimedCamera> kept;
    for (const TimedCamera& sample : flight) {
        const bool isEnd = kept.empty() || &sample == &flight.back();
        if (isEnd) {
            kept.push_back(sample);
        } else if (sample.seconds >= kept.back().seconds + interval &&
                   sample.seconds <= flight.back().seconds - interval / 2) {
            kept.push_back({sample.seconds, blurredAt(flight, sample, 0.6 * interval)});
        }
    }
    return kept;
}

}  // namespace orrery::engine
