#pragma once

#include <map>
#include <memory>
#include <vector>

#include "engine/film/tour.hpp"
#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// Whether the scene's layout can be played that way.
bool canPlay(const LaidOutGraph& laidOut, Playback play);

/// Plays the making of one scene: a Split&Push run split by split, or a force layout iteration by iteration.
class LayoutPlayer {
public:
    /// Throws Error if the layout cannot be played that way.
    LayoutPlayer(std::shared_ptr<const Scene> scene, Playback play, Progress& progress);

    /// The transition a share of the way to the scene, which `rest` looks at. Moves `camera` so that each
    /// step fills the picture as the scene does.
    Transition at(double share, const Camera& rest, const PictureFormat& format, Camera& camera);

private:
    std::shared_ptr<const Scene> step(std::size_t number);

    std::shared_ptr<const Scene> scene_;
    std::size_t steps_ = 0;  ///< The number of steps before the final scene.
    std::vector<std::shared_ptr<const LaidOutGraph>> drafts_;
    std::shared_ptr<const Scene> traced_;
    /// The scenes of the last few steps that were asked for.
    std::map<std::size_t, std::shared_ptr<const Scene>> built_;
};

}  // namespace orrery::engine
