#pragma once

#include <optional>
#include <span>

#include "engine/camera/fitting.hpp"
#include "engine/camera/picture_format.hpp"
#include "engine/graphics/rect.hpp"
#include "engine/scene/scene.hpp"

namespace orrery::engine {

/// About where the legend's card will lie in a picture of this size, in points. Empty if it will not show.
std::optional<Rect> legendArea(const Scene& scene, glm::vec2 picture);

/// Like framed(), with margins as much wider as it takes to keep the balls clear of the legend and the
/// toolbar, and the labels of a small graph inside the picture.
Camera framedWithMargins(const Scene& scene, const Camera& camera, std::span<const Ball> balls,
                         const PictureFormat& format, glm::dvec2 fill);

/// Whether this is a flat tree that hangs down, so that the names of its leaves share a row or two.
bool hasLeavesInRow(const Scene& scene);

/// The side on which the layout would have the node's label. It is never Outward.
LabelSide labelSideOf(const Scene& scene, NodeId node);

}  // namespace orrery::engine
