#pragma once

#include <optional>
#include <span>
#include <vector>

#include "engine/camera/camera.hpp"

namespace orrery::engine {

struct TimedCamera {
    double seconds = 0;
    Camera camera;
};

/// A piece of a Catmull-Rom spline from one camera to the next. An end that has a neighbour beyond it is
/// passed at speed, and one that has none is at rest. Vantages are not interpolated.
Camera alongSpline(const std::optional<TimedCamera>& before, const TimedCamera& from, const TimedCamera& to,
                   const std::optional<TimedCamera>& after, double seconds);

/// A flight by hand without its jitter, as cameras about `interval` apart.
std::vector<TimedCamera> smoothed(std::span<const TimedCamera> flight, double interval);

}  // namespace orrery::engine
