#pragma once

#include <optional>
#include <utility>

#include "engine/camera/flight.hpp"

namespace orrery::engine::gui {

/// Holds a pane's camera and advances its flight, if there is one.
class CameraAnimator {
public:
    const Camera& now() const { return camera_; }
    /// Where the camera is, or will be at the end of its flight.
    const Camera& atRest() const { return flight_ ? flight_->goal() : camera_; }
    bool isFlying() const { return flight_.has_value(); }

    /// Ends any flight.
    void jumpTo(const Camera& camera) {
        hasMoved_ = std::exchange(camera_, camera) != camera || hasMoved_ || flight_;
        flight_.reset();
    }

    void start(Flight flight) {
        flight_ = std::move(flight);
        elapsed_ = 0;
    }

    void advance(double seconds) {
        if (!flight_) return;
        hasMoved_ = true;
        camera_ = flight_->at(elapsed_ += seconds);
        if (elapsed_ >= flight_->seconds()) flight_.reset();
    }

    void setFisheye(const std::optional<glm::dvec3>& centre) {
        hasMoved_ = std::exchange(camera_.fisheye, centre) != centre || hasMoved_;
    }

    /// Whether the camera has changed since the last call.
    bool takeMovement() { return std::exchange(hasMoved_, false); }

private:
    Camera camera_;
    std::optional<Flight> flight_;
    double elapsed_ = 0;
    bool hasMoved_ = false;
};

}  // namespace orrery::engine::gui
