#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/scene/view.hpp"

namespace orrery::engine {

/// What the layout does while a keyframe is held.
enum class Playback : std::uint8_t { None, Splits, Iterations };
inline constexpr std::array<std::string_view, 3> playbackNames{"nothing", "splits", "unfolding"};

struct Keyframe {
    SceneSettings settings;
    std::optional<Camera> camera;  ///< By default it frames the selection, or else the whole.
    double travel = 2;             ///< Seconds from the keyframe before; the first has none.
    double hold = 1;               ///< Seconds here. With none, the camera passes without stopping.
    double orbit = 0;              ///< Degrees by which the camera swings meanwhile.
    Playback play = Playback::None;
    std::string caption;

    bool operator==(const Keyframe&) const = default;
};

/// A timed list of views of one graph.
struct Tour {
    static constexpr std::size_t mostKeyframes = 10'000;
    static constexpr double mostSeconds = 3600;

    std::string title;  ///< On a card at the start, if there is one.
    std::string subtitle;
    bool showsMeasures = false;
    bool loops = false;  ///< Orbits turn at an even pace, so that the end meets the start.
    std::vector<Keyframe> keyframes;
    /// Whether a keyframe without a camera may zoom a flat tree's axes separately to frame its selection.
    bool stretchesTrees = true;

    /// When the camera arrives at a keyframe.
    double arrival(std::size_t keyframe) const;
    double seconds() const {
        return keyframes.empty() ? 0 : arrival(keyframes.size() - 1) + keyframes.back().hold;
    }
    void stretchTo(double wantedSeconds);

    bool operator==(const Tour&) const = default;
};

}  // namespace orrery::engine
