#include "engine/camera/zoom_path.hpp"

#include <algorithm>
#include <cmath>

#include "engine/camera/camera.hpp"

namespace orrery::engine {
namespace {

constexpr double rho = 1.42;

double viewWidth(double distance) {
    return 2 * distance * halfViewSlope;
}

}  // namespace

ZoomPath::ZoomPath(double from, double to, double pan) : from_(from), to_(to), pan_(pan) {
    const double w0 = viewWidth(from);
    const double w1 = viewWidth(to);
    if (pan_ < 1e-6 * std::min(w0, w1)) {
        pan_ = 0;
        length_ = std::abs(std::log(w1 / w0)) / rho;
    } else {
        const double spread = rho * rho * pan_;
        startAngle_ = -std::asinh((w1 * w1 - w0 * w0 + spread * spread) / (2 * w0 * spread));
        const double endAngle = -std::asinh((w1 * w1 - w0 * w0 - spread * spread) / (2 * w1 * spread));
        length_ = (endAngle - startAngle_) / rho;
    }
}

ZoomPath::Point ZoomPath::along(double share) const {
    if (pan_ == 0) return {share, from_ * std::pow(to_ / from_, share)};
    // The paper's u(s) as one quotient; its own form is a difference of two huge terms on a long zoom.
    const double travelled = rho * share * length_;
    const double panned =
        viewWidth(from_) / (rho * rho) * std::sinh(travelled) / std::cosh(startAngle_ + travelled);
    return {panned / pan_, from_ * std::cosh(startAngle_) / std::cosh(startAngle_ + travelled)};
}

}  // namespace orrery::engine
