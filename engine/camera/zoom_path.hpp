#pragma once

namespace orrery::engine {

/// The zoom-and-pan path of van Wijk and Nuij (2003), which pulls back just enough to keep the motion on
/// screen even.
class ZoomPath {
public:
    struct Point {
        double panned;  ///< The share of the pan that is done.
        double distance;
    };

    /// From one distance of the camera to another, while its target moves by `pan`.
    ZoomPath(double from, double to, double pan);

    /// S in the paper.
    double length() const { return length_; }
    /// The point a share of the way along, from 0 to 1, at an even pace.
    Point along(double share) const;

private:
    double from_;
    double to_;
    double pan_;             ///< u1
    double startAngle_ = 0;  ///< r0
    double length_ = 0;
};

}  // namespace orrery::engine
