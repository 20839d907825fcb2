#pragma once

#include <array>
#include <cmath>

#include "layouts3d/core/random.hpp"

namespace orrery {

/// The Metropolis rule turned around: draws how much worse a move may make things before it is tried, so that
/// it can be dropped as soon as it is known to cost more.
class Tolerance {
public:
    void setTemperature(double temperature) {
        for (std::size_t i = 0; i < quantiles_.size(); ++i)
            quantiles_[i] = static_cast<int>(-temperature * std::log((static_cast<double>(i) + 0.5) / count));
    }

    int draw(Random& random) const { return quantiles_[random.below(count)]; }

private:
    static constexpr std::uint32_t count = 512;
    std::array<int, count> quantiles_{};
};

/// From `hot` at share 0 to `cold` at share 1, by a constant factor a step.
inline double cooled(double hot, double cold, double share) {
    return hot * std::pow(cold / hot, share);
}

}  // namespace orrery
