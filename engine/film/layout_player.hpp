#pragma once

#include <map>
#include <memory>
#include <vector>

#include "engine/film/tour.hpp"
#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// Whether the scene's layout can be played that way.
bool canPlay(const LaidOutGraph& laidOut, Playback play);

/// Plays the making of one scene: a Split&Push run split by split, or a force layout as it unfolds.
class LayoutPlayer {
public:
    /// Throws Error if the layout cannot be played that way.
    LayoutPlayer(std::shared_ptr<const Scene> scene, Playback play, Progress& progress);

    /// The figure a share of the way to the scene, which `rest` looks at. Moves `camera` so that each step
    /// fills the picture as the scene does.
    Transition at(double share, const Camera& rest, double aspect, Camera& camera);

private:
    std::shared_ptr<const Scene> step(std::size_t number);

    std::shared_ptr<const Scene> scene_;
    std::size_t steps_ = 0;  ///< Before the scene itself.
    std::vector<std::shared_ptr<const LaidOutGraph>> drafts_;
    std::shared_ptr<const Scene> traced_;
    std::map<std::size_t, std::shared_ptr<const Scene>> built_;  ///< The few that were last asked for.
};

}  // namespace orrery::engine
