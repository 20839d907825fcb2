#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace orrery {

/// A bead on a wire.
struct Bead {
    double place = 0;
    double halfWidth = 0;
    double least = 0;  ///< The bounds of its place.
    double most = 0;
};

/// Slides beads apart, keeping their order, as little as least squares allow (pool adjacent violators; Ayer,
/// Brunk, Ewing, Reid and Silverman 1955), and then into their bounds. Linear time.
class BeadSpreader {
public:
    /// False if they cannot all keep their bounds; the beads are then spoilt.
    bool spread(std::span<Bead> beads);

private:
    /// Neighbours that touch and move as one.
    struct Pool {
        double mean;
        std::uint32_t count;
    };

    void pool(double place);

    std::vector<Pool> pools_;
};

}  // namespace orrery
