#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/panel/widgets.hpp"

namespace orrery::engine::gui {

/// A small map of the whole drawing that marks where the camera is. A click on it flies there.
class Overview {
public:
    /// Shows only while the camera sees a part of the whole. Returns the area covered.
    std::optional<Rect> draw(Ui& ui, glm::vec2 lowerRight);

private:
    void chart(const Scene& scene);
    void drawCamera(Ui& ui, glm::vec2 corner) const;
    void drawFocus(Ui& ui, glm::vec2 corner);

    std::weak_ptr<const VisibleGeometry> charted_;
    Camera whole_;
    /// With their places on the map, in points.
    std::vector<std::pair<NodeId, glm::vec2>> nodes_;
    std::pair<NodeId, glm::vec2> focus_{noNode, {}};
};

}  // namespace orrery::engine::gui
