#pragma once

#include <map>
#include <memory>
#include <vector>

#include "engine/film/tour.hpp"
#include "engine/scene/figure.hpp"

namespace orrery::engine {

/// Whether the scene's layout can be played that way.
bool canPerform(const Subject& subject, Performance play);

/// Plays the making of one scene: a Split&Push run split by split, or a force layout as it unfolds.
class Performer {
public:
    /// Throws Error if the layout cannot be played that way.
    Performer(std::shared_ptr<const Scene> scene, Performance play, Progress& progress);

    /// The figure a share of the way to the scene, which `rest` looks at. Moves `camera` so that each step
    /// fills the picture as the scene does.
    Figure at(double share, const Camera& rest, double aspect, Camera& camera);

private:
    std::shared_ptr<const Scene> step(std::size_t number);

    std::shared_ptr<const Scene> scene_;
    std::size_t steps_ = 0;  ///< Before the scene itself.
    std::vector<std::shared_ptr<const Subject>> drafts_;
    std::shared_ptr<const Scene> traced_;
    std::map<std::size_t, std::shared_ptr<const Scene>> staged_;  ///< The few that were last asked for.
};

}  // namespace orrery::engine
