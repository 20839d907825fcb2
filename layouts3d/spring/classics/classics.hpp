#pragma once

#include "layouts3d/spring/common/solver.hpp"

// The well-known force layouts in their plain forms, for comparison. Each step takes quadratic time or more.

namespace orrery::force {

/// Fruchterman and Reingold 1991, with repulsion between all pairs and no frame.
std::unique_ptr<Solver> startFruchtermanReingold(const Network& network, const Setting& setting);

/// Kamada and Kawai 1989.
std::unique_ptr<Solver> startKamadaKawai(const Network& network, const Setting& setting);

/// Frick, Ludwig and Mehldau 1995; in three dimensions Bruß and Frick 1996.
std::unique_ptr<Solver> startGem(const Network& network, const Setting& setting);

/// Davidson and Harel 1996; in three dimensions Cruz and Twarog 1996.
std::unique_ptr<Solver> startAnnealing(const Network& network, const Setting& setting);

}  // namespace orrery::force
