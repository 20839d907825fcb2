#pragma once

#include <string>
#include <vector>

#include "engine/camera/projection.hpp"
#include "engine/geometry/match_marks.hpp"
#include "engine/scene/transition.hpp"

namespace orrery::engine {

/// The words that a film lays over its picture.
struct Titles {
    struct Text {
        std::string words;
        double opacity = 0;
    };

    Text title;
    std::string subtitle;
    Text caption;
    std::vector<std::pair<std::string, std::string>> measures;
};

/// All that decides a picture of a scene.
struct FrameSpec {
    const Transition& transition;
    Camera camera;
    glm::uvec2 size;
    double scale = 1;  ///< Pixels for one point of the user interface.
    Titles titles;

    Stereo stereo() const { return transition.scene().style().stereo; }
    /// What one eye sees.
    glm::uvec2 eyeSize() const { return sizeForAnEye(size, stereo()); }

    static glm::uvec2 sizeForAnEye(glm::uvec2 whole, Stereo stereo) {
        return {stereo == Stereo::SideBySide ? (whole.x + 1) / 2 : whole.x, whole.y};
    }
};

/// The marks of the frame, for `drawList`. The spec's transition must outlive the stream.
inline std::unique_ptr<MarkStream> streamOf(const FrameSpec& spec, DrawList& drawList) {
    drawMatches(spec.transition, spec.camera, drawList);
    return spec.transition.geometry().traverse(spec.transition, spec.camera, drawList);
}

/// What one eye sees of a picture of `size` pixels, at `scale` pixels a point.
inline PictureFormat formatOf(glm::uvec2 size, double scale, Stereo stereo = Stereo::Off) {
    return {static_cast<double>(FrameSpec::sizeForAnEye(size, stereo).x) / size.y, size.y / scale};
}

}  // namespace orrery::engine
