#pragma once

#include <memory>
#include <vector>

#include "engine/camera/spline.hpp"
#include "engine/film/layout_player.hpp"
#include "engine/film/tour.hpp"
#include "engine/render/frame_spec.hpp"

namespace orrery::engine {

/// A tour made ready to show at any moment, in any order. The same moment always looks the same.
class Film {
public:
    struct Frame {
        Transition transition;
        Camera camera;
        Titles titles;
        std::size_t keyframe = 0;  ///< The one that is being held or approached.

        FrameSpec spec(glm::uvec2 size, double scale) const {
            return {transition, camera, size, scale, titles};
        }
    };

    /// Builds every keyframe's scene, reusing what it can of the `known` ones, which are of the same graph.
    /// There must be one of each.
    Film(Tour tour, std::vector<std::shared_ptr<const Scene>> known, const PictureFormat& format,
         Progress& progress);

    const Tour& tour() const { return tour_; }
    const std::shared_ptr<const Scene>& sceneOf(std::size_t keyframe) const { return stops_[keyframe].scene; }
    const Camera& cameraOf(std::size_t keyframe) const { return stops_[keyframe].camera; }
    Frame at(double seconds);

private:
    struct Stop {
        std::shared_ptr<const Scene> scene;
        Camera camera;
        double arrival = 0;
        std::vector<std::pair<std::string, std::string>> measures;
        std::shared_ptr<LayoutPlayer> player;  ///< Null if the layout stands still.
    };

    void addStop(const Keyframe& keyframe, const Scene& earlier, Progress& progress);
    Camera heldCamera(std::size_t keyframe, double share) const;
    Frame holding(std::size_t keyframe, double share);
    Frame travelling(std::size_t keyframe, double seconds);
    Camera travellingCamera(std::size_t keyframe, const Camera& from, const Camera& to, double seconds) const;
    bool passesThrough(std::size_t keyframe) const;
    Titles titlesAt(std::size_t keyframe, double seconds) const;

    Tour tour_;
    PictureFormat format_;
    std::vector<Stop> stops_;
};

/// The camera swung about its target. Before a flat drawing it only drifts and nears a little, and
/// comes back within the full turn.
Camera orbited(Camera camera, double degrees);

}  // namespace orrery::engine
