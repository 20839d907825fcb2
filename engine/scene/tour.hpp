#pragma once

#include <vector>

#include "engine/camera/flight.hpp"
#include "engine/scene/scene.hpp"

namespace orrery {

/// A flight that shows a scene unaided: around the whole, into its largest branches, down to a leaf, and
/// back.
class Tour {
public:
    Tour(const Scene& scene, double aspect);

    double seconds() const;
    Camera at(double elapsedSeconds) const;

private:
    std::vector<Flight> flights_;
};

}  // namespace orrery
