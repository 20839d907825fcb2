#pragma once

#include <optional>

#include "engine/graphics/draw_list.hpp"
#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// The plane that the style cuts an orthogonal drawing open at, facing the camera. Empty if there is none.
std::optional<Plane> cutawayOf(const Scene& scene, const Projection& projection);

/// Draws the outline of the plane's section through the drawing's box.
void drawCutawayOutline(const Scene& scene, DrawList& drawList);

}  // namespace orrery::engine
