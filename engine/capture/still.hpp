#pragma once

#include "engine/render/viewer.hpp"

namespace orrery::engine {

struct StillOptions {
    static constexpr std::uint32_t mostSupersampling = 4;

    std::uint32_t supersampling = 1;  ///< Samples along each side of a pixel.
    bool transparent = false;
};

/// Renders the frame in full detail, with labels and legend. A large one is drawn in tiles, so the device's
/// largest image does not limit it.
Picture takeStill(Viewer& viewer, const FrameSpec& spec, const StillOptions& options = {});

/// The interface scale at which a picture of this size looks like one of 1280×800, only sharper.
double scaleForPicture(glm::uvec2 size);

/// Annotates what the viewer's pane has drawn, `seconds` after its last frame, and reads the frame back.
Picture readAnnotatedFrame(Viewer& viewer, const FrameSpec& spec, double seconds, glm::uvec2 size);

}  // namespace orrery::engine
