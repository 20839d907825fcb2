#pragma once

#include <array>
#include <optional>

#include "engine/camera/camera.hpp"
#include "engine/camera/zoom_path.hpp"

namespace orrery::engine {

/// An easing curve that starts and ends at rest. `share` is clamped to 0..1.
double eased(double share);

/// The way from one camera to another along a ZoomPath. If either is stretched, x and y each have a path.
class Flight {
public:
    /// With `h3`, the ball's contents glide to the goal's vantage.
    Flight(const Camera& from, const Camera& to, const H3Tree* h3 = nullptr);

    double seconds() const { return seconds_; }
    const Camera& goal() const { return to_; }
    Camera at(double elapsedSeconds) const { return along(eased(elapsedSeconds / seconds_)); }
    /// The camera a share of the way along, from 0 to 1, at an even pace.
    Camera along(double share) const;

private:
    Camera from_;
    Camera to_;
    std::optional<Glide> glide_;
    std::array<ZoomPath, 2> paths_;  ///< For x and y. They are the same unless a camera is stretched.
    double seconds_ = 0;
};

}  // namespace orrery::engine
