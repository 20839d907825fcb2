#pragma once

#include "engine/film/tour.hpp"
#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// A film of any scene, unaided: an orbit from its best viewpoint, visits to its biggest branches, clusters
/// or hubs with their names, and a return. It takes some 15 seconds; `seconds`, if given, decides how many
/// visits fit.
Tour automaticTour(const Scene& given, double aspect, std::optional<double> seconds, Progress& progress);

/// Once around, with all of the drawing in the picture throughout, ending where it starts.
Tour orbitTour(const Scene& scene, const Camera& start, double aspect);

/// The layout at work, and then a look at its result.
Tour makingTour(const Scene& scene, const Camera& start, double aspect, Playback play);

}  // namespace orrery::engine
