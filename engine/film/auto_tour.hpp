#pragma once

#include "engine/film/tour.hpp"
#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// Makes a tour of any scene: an orbit from its best viewpoint, visits to its biggest branches, clusters or
/// hubs with their names, and a return. It takes some 15 seconds; `seconds`, if given, decides how many
/// visits fit.
Tour automaticTour(const Scene& given, const PictureFormat& format, std::optional<double> seconds,
                   Progress& progress);

/// Makes one full orbit that keeps all of the drawing in the picture and ends where it starts.
Tour orbitTour(const Scene& scene, const Camera& start, const PictureFormat& format);

/// Makes a tour that plays the layout's steps and then shows its result.
Tour makingTour(const Scene& scene, const Camera& start, const PictureFormat& format, Playback play);

}  // namespace orrery::engine
